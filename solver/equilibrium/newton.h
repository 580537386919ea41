// Newton's method on the scaled equations, under SNES with the options prefix -equilibrium_.
#pragma once
#include "solver/equilibrium/scaled_system.h"

Error newton_create(Equilibrium *equilibrium);
// Each moves x, and on success leaves the supports evaluated there. The first keeps to the present plane, and
// gives up below that gap ratio. The second solves at t = 1, and fails if faces touch.
Error newton_correct(Equilibrium *equilibrium, int max_steps, double min_gap_ratio);
Error newton_solve(Equilibrium *equilibrium);
