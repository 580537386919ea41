// Solves one case: each of its machines at the case's own point, and then the analyses that it asks for.
#pragma once
#include "solver/results/results.h"
#include "solver/support/support.h"

// Collective. Fields are drawn only if asked for. The results borrow the case's names for their parts.
Results *study_run(const SolveContext *solve, bool wants_fields);
