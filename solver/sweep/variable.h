// A case key that a sweep or an optimisation changes, and the values that it takes.
#pragma once
#include "solver/input/keys/reader.h"

typedef struct {
  char *path;
  const Key *key;
  bool is_number; // whether the path ends at one quantity or whole number
} Variable;

// Looks the dotted path up in the table of keys, and copies it. Errors point at `where`.
bool variable_find(const Reader *reader, const Node *root, const Node *where, const char *path,
                   Variable *variable);
// Refuses a variable that would undo one that is set before it.
bool variable_check_apart(const Reader *reader, const Node *where, const Variable *earlier,
                          const Variable *later);
// Reads a number's text into SI. Returns NULL, or what is wrong, to be freed. `dimension` may be NULL.
char *variable_to_si(Units *units, const Variable *variable, const char *text, double *value,
                     Dimension *dimension);

// From one value to another, in the user's own unit.
typedef struct {
  double from, to;
  const char *unit; // in the tree
  bool is_logarithmic, is_whole;
} Bounds;

// Reads {from, to, scale}, and `count` too unless that is NULL.
bool bounds_read(const Reader *reader, const Node *map, const Variable *variable, Bounds *bounds, int *count);
// The value at a share of the way, with its unit; to be freed.
char *bounds_text(const Bounds *bounds, double share);
// The share of the way at which a value lies, or NAN if it is none of this kind.
double bounds_share(Units *units, const Variable *variable, const Bounds *bounds, const char *text);
