// The frequency response at the nose and the tool point: its table, the least dynamic stiffness, and chatter.
#pragma once
#include "solver/dynamics/analysis.h"
#include "solver/dynamics/linear_model.h"

// The linear model's pencil must have its Schur form.
Error report_response(const Analysis *analysis, const LinearModel *linear, const Roots *roots);
