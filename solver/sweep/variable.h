// A case key that a sweep or an optimisation changes.
#pragma once
#include "solver/input/keys/reader.h"

typedef struct {
  char *path; // owned
  const Key *key;
  bool is_number; // whether the path ends at one quantity or whole number
} Variable;

// Looks the dotted path up in the table of keys, and copies it. Errors point at `where`.
bool variable_find(const Reader *reader, const Node *root, const Node *where, const char *path,
                   Variable *variable);
// Refuses a variable that would undo one that is set before it.
bool variable_check_apart(const Reader *reader, const Node *where, const Variable *earlier,
                          const Variable *later);

// A key such as a viscosity takes values of two dimensions.
typedef struct {
  double si; // NAN if the text is no such value
  Dimension dimension;
} Amount;

// `complaint` may be NULL. Otherwise it gets NULL, or what is wrong with the text, to be freed.
Amount variable_read(Units *units, const Variable *variable, const char *text, char **complaint);
