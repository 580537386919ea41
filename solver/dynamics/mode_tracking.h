// Following modes from one speed to the next by the modal assurance criterion, so that a branch of a Campbell
// diagram keeps its mode through a crossing. All the modes must be of the same reduced shaft.
#pragma once
#include "solver/dynamics/modes.h"

enum { NO_MODE = -1 };

// It starts with `speeds` alone.
typedef struct {
  int speeds;
  ARRAY(int *) list; // [branch][speed]: the index of its mode among those of that speed, or NO_MODE
} Branches;

// Continues the branches from the modes at one speed to those at another. A mode that continues none starts
// one.
void branches_extend(Branches *branches, const Reduction *shaft, int from, const Modes *from_modes, int to,
                     const Modes *to_modes);
// Those after it move up.
void branches_remove(Branches *branches, int branch);
void branches_free(Branches *branches);

// The mode that continues `wanted`; NULL if none is like it.
const Mode *best_match(const Reduction *shaft, const Mode *wanted, const Modes *modes);
