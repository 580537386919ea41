// The Pareto set of two objectives: the designs that no other betters in both.
#pragma once
#include "solver/optimize/descent.h"

typedef struct {
  int candidate;
  double costs[MAX_OBJECTIVES]; // less is better
} ParetoMember;

// Sorts them by their first cost, drops those that are dominated, and returns how many are left.
int pareto_sort(ParetoMember *members, int count);

// Their points, best in the first objective first; to be freed. `worst` is of all the descents together.
Doubles pareto_search(Search *search, Convergence *worst);
