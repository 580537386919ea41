// A local optimum, by sequential quadratic programming from the best candidate.
#pragma once
#include "solver/optimize/goal.h"

// How far an optimum can be trusted.
typedef struct {
  bool is_converged;
  bool borders_on_failure; // designs beside it have no answer
} Convergence;

typedef struct {
  int candidate; // NO_CANDIDATE if none has an answer
  bool is_feasible;
  Convergence convergence;
} Optimum;

// The design at which it ends becomes a candidate.
Optimum descend(Search *search, Goal goal);
