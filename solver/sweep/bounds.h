// The range of a variable, from one value to another, in the user's own unit.
#pragma once
#include "solver/sweep/variable.h"

typedef struct {
  double from, to;
  const char *unit; // borrowed from the tree
  bool is_logarithmic;
  bool is_whole;
} Bounds;

// Reads {from, to, scale}, and `count` too unless that is NULL.
bool bounds_read(const Reader *reader, const Node *map, const Variable *variable, Bounds *bounds, int *count);
// The value at a share of the way, with its unit; to be freed.
char *bounds_text(const Bounds *bounds, double share);
// The share of the way at which a value lies, or NAN if it is none of this kind.
double bounds_share(Units *units, const Variable *variable, const Bounds *bounds, const char *text);
