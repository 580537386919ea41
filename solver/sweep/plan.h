// The designs of a sweep. Any one of them can be made from its number, so none is stored.
#pragma once
#include "solver/sweep/variable.h"

// A swept key. Its values come from the first of `list`, `texts`, `shares` and `bounds` that it has.
typedef struct {
  Variable variable;
  int count;
  int64_t stride; // the designs from one of its values to the next
  const Node *list;
  char **texts;
  double *shares; // of the bounds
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

// Gives a file's bytes, to be freed, or NULL with errno set.
typedef struct {
  char *(*read)(const void *context, const char *name, char **path, size_t *size);
  const void *context;
} FileSource;

// One design and no columns. The tree must outlive the plan, which is to be freed even after a fault.
Plan plan_start(const Node *root);
bool plan_read(const Reader *reader, FileSource files, Plan *plan);
// Crosses the designs so far with the columns from `first` on, which change together.
bool plan_cross(const Reader *reader, const Node *where, int first, Plan *plan);
// A new column for the key, or NULL after a fault. It is valid until the next one is added.
Column *plan_add_column(const Reader *reader, const Node *where, const char *path, Plan *plan);
void plan_free(Plan *plan);

// Both are to be destroyed. The second is NULL after a fault.
Node *plan_value(const Column *column, int64_t design);
Node *plan_tree(const Plan *plan, int64_t design, Fault *fault);

// design_file.c: adds the columns of a CSV file, whose text it cuts up.
bool plan_add_file(const Reader *reader, const char *path, char *text, Plan *plan);
