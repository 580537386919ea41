// Whether the equilibrium is stable, and the stability margins of each control loop.
#pragma once
#include "solver/dynamics/analysis.h"
#include "solver/dynamics/linear_model.h"

// Sets the analysis's `is_unstable` too. The linear model's pencil must have its Schur form.
void report_stability(Analysis *analysis, const LinearModel *linear, const Roots *roots);
