// The dynamic analyses of a spindle, about its solved equilibrium. The equations are in docs/dynamics.md.
#pragma once
#include "solver/machine/spindle.h"

// Collective. Does what the case asks for, if anything, and leaves the supports at the equilibrium.
void study_dynamics(const SolveContext *solve, const Spindle *spindle, bool wants_fields, Results *results);
