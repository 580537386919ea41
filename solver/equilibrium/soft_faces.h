// Newton's steps for faces so soft that they snap open under their film's pressure. Private to this folder.
//
// From rest, the wider gap of such a face at first raises the pressure on its lands, by more than the face
// resists. Newton's method then heads for a closed gap. So the faces' shapes are damped, as in
// pseudo-transient continuation: a step follows the way in which they would creep.
#pragma once
#include "solver/equilibrium/scaled_system.h"

// Factors the Jacobian for a step from x at a fixed t, damped as far as is needed. Near a balance that is not
// at all. `residual` is that of the step.
Error soft_faces_factor(Equilibrium *equilibrium, const double *x, const double *residual);
// Soft faces may pinch a thin gap before they have opened elsewhere. This lets them open round a centred
// part, and then moves that to its given position. It fails at once without such faces or such a position.
Error soft_faces_solve_from_centre(Equilibrium *equilibrium);
