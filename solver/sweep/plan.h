// The designs of a sweep. Any one of them can be made from its number, so none is stored.
#pragma once
#include "solver/sweep/bounds.h"

// A swept key. Its values come from the first of these that it has: `list`, `texts`, `shares` of its
// bounds, and equal steps between its bounds.
typedef struct {
  Variable variable;
  int count;
  int64_t stride; // the designs from one of its values to the next
  const Node *list;
  char **texts;   // owned
  double *shares; // owned
  Bounds bounds;
} Column;

typedef struct {
  const Node *root;
  Node *base; // the case without its sweep
  ARRAY(Column) columns;
  int64_t designs;
  bool wants_fields;
  uint64_t fingerprint; // of all that the results depend on
} Plan;

// One design and no columns. The tree must outlive the plan, which is to be freed even after a fault.
Plan plan_start(const Node *root);
void plan_free(Plan *plan);
// A new column for the key, or NULL after a fault. It is valid until the next one is added.
Column *plan_add_column(const Reader *reader, const Node *where, const char *path, Plan *plan);
// Crosses the designs so far with the columns from `first` on, which change together.
bool plan_cross(const Reader *reader, const Node *where, int first, Plan *plan);

// Gives a file's bytes and its path, both to be freed. The bytes are NULL, with errno set, if it is unread.
typedef struct {
  char *(*read)(const void *context, const char *name, char **path, size_t *size);
  const void *context;
} FileSource;

// Adds the columns of the case's `sweep` block.
bool plan_read(const Reader *reader, FileSource files, Plan *plan);

// Both are to be destroyed. The second is the design's whole case, or NULL after a fault.
Node *plan_value(const Column *column, int64_t design);
Node *plan_tree(const Plan *plan, int64_t design, Fault *fault);
// Of a column of numbers. It is NAN for a design that leaves the key out.
Amount plan_amount(Units *units, const Column *column, int64_t design);
