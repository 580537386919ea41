// What one descent is after, and how designs are ranked by it. `values` are those of one design's aims.
#pragma once
#include "solver/optimize/search.h"

#include <math.h>

// An objective, the problem's constraints, and perhaps a bound on the other objective.
typedef struct {
  int objective;
  double other_bound; // NAN for none
} Goal;

static inline Goal goal_of(int objective) { return (Goal){.objective = objective, .other_bound = NAN}; }

// The objective, with the sign that makes less better.
double goal_cost(const Search *search, Goal goal, const double *values);
// How far an aim is past its bound, as a share of that: positive if it is violated, and -1 if it has none.
double goal_violation(const Search *search, Goal goal, int aim, const double *values);
bool goal_is_feasible(const Search *search, Goal goal, const double *values);

enum { NO_CANDIDATE = -1 };
// The feasible one of least cost, or else the least infeasible. There is none if none has an answer.
int goal_best_candidate(const Search *search, Goal goal);
