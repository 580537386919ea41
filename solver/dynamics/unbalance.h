// The unbalance response: the steady orbits that an unbalance drives at the speed of a linear model's state.
#pragma once
#include "solver/dynamics/analysis.h"

// The largest radius of a point's orbit; NAN if the spindle has no such point. The pencil must have its Schur
// form.
double unbalance_orbit(const Rotor *rotor, const LinearModel *linear, OutputPoint point);
// Warns of orbits too large for a film to be linear, and of the shaft's slope and stress in a revolution. The
// pencil must have its Schur form.
void unbalance_check_range(const Rotor *rotor, const LinearModel *linear, WarningList *of_films,
                           WarningList *of_shaft);
// Between two models' orbits and forces, as a share.
Error unbalance_difference(const Rotor *rotor, const LinearModel *linear, const LinearModel *other,
                           double *difference);
// Collective.
Error report_unbalance(Analysis *analysis);
