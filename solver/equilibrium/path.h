// Pseudo-arclength continuation, for loads that Newton's method does not reach in one go. It passes folds
// and flat stretches, where the load cannot serve as the parameter.
#pragma once
#include "solver/equilibrium/scaled_system.h"

// Collective. Raises the load along the path of balanced states until it is carried, or the faces touch.
// The verdict means nothing after a failure.
Error follow_path(Equilibrium *equilibrium, Verdict *verdict);
