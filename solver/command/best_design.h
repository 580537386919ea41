// The end of a search with one objective: the best design's full results, with what the search found.
#pragma once
#include "solver/command/input.h"
#include "solver/optimize/descent.h"
#include "solver/results/warning.h"

#define NO_FEASIBLE_DESIGN "no design was found that meets the constraints; relax them, or widen the bounds"

// Collective. Returns the exit code. It sets the problem's plan to that design.
int deliver_best_design(const Input *input, Problem *problem, const Search *search, Optimum optimum);
// Adds whatever casts doubt on a search's answer.
void warn_of_convergence(Convergence convergence, WarningList *list);
