// Where a long run keeps what it needs to go on.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

typedef struct Checkpoints {
  // Collective.
  void (*save)(void *context, const Doubles *numbers, double time, double duration);
  // What an earlier run saved, if it is to be resumed; otherwise nothing.
  Doubles saved;
  void *context;
} Checkpoints;
