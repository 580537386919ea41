// Results as a tree of names and numbers, for whatever reads them by their dotted paths, such as
// `bearings.front.pockets.0.pressure`. A value borrows from its record.
#pragma once
#include "solver/results/quantity.h"

typedef enum {
  VALUE_ABSENT,
  VALUE_NUMBER, // NAN if it is not defined
  VALUE_INTEGER,
  VALUE_ANSWER, // its number is 1, 0 or NAN
  VALUE_TEXT,   // NULL if there is none
  VALUE_LIST,
  VALUE_OBJECT,
} ValueType;

typedef struct {
  ValueType type;
  double number; // NAN for all but the first three types
  const char *text;
  Dimension dimension;
  const Quantity *quantity; // that it is, or is an entry of; NULL at the root

  // Where its members are.
  const Record *record; // NULL unless it is one
  const void *data;
  int row; // of a matrix; otherwise -1
} Value;

Value value_of(const Record *record, const void *data);
// A name that differs only in case counts, if just one does.
Value value_find(Value root, const char *path);

typedef void ValueVisit(void *context, const char *name, Value value);
// Calls `visit` with each member of an object and its name, or of a list and its index, in order.
void value_visit_members(Value parent, ValueVisit *visit, void *context);
// Likewise with the dotted path of each value that is neither a list nor an object.
void value_visit_leaves(Value root, ValueVisit *visit, void *context);

// Of the number that a record would have at a path, whatever the case; DIMENSIONS if the table has none.
Dimension path_dimension(const Record *record, const char *path);
