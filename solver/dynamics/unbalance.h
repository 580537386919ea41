// The unbalance response: the steady orbits that an unbalance drives at the speed of a linear model's state.
// That model's pencil must have its Schur form.
#pragma once
#include "solver/dynamics/analysis.h"
#include "solver/dynamics/linear_model.h"

// The largest radius of a point's orbit; NAN if the spindle has no such point.
double unbalance_orbit(const Rotor *rotor, const LinearModel *linear, OutputPoint point);
void report_unbalance(const Analysis *analysis, const LinearModel *linear);
