// A quantity that a model asks of the case file, described without any knowledge of that file's format.
#pragma once
#include "solver/base/dimension.h"

#include <stdbool.h>

typedef enum { ANY_SIGN, POSITIVE, NOT_NEGATIVE, BETWEEN } Range;

typedef struct {
  const char *name; // its key
  const char *help; // its meaning, for the case reference
  Dimension dimension;
  Range range;
  double low, high;     // for BETWEEN, in SI; both are excluded
  const char *fallback; // its default, as it would be typed; or NULL
  bool is_required;
} Parameter;
