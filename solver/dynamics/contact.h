// Faces that rest on each other, by a penalty without friction. Wherever the gap h is under the contact gap
// g, a point bears a force that goes as (g / h - 1)^2. That keeps the gap a little under g, and never lets it
// close.
#pragma once
#include "solver/dynamics/mount.h"

// Adds what the faces bear to a film's forces. Both those and `modes`, the gap's, are dual numbers by gap
// mode. The mount's `min_gap` must belong to them.
void contact_add_forces(const Mount *mount, const Equations *equations, double *modes, double *forces);
