// The dynamic analyses of a spindle, about a balanced state. The equations are in docs/dynamics.md.
#pragma once
#include "solver/machine/state.h"

// Collective. Adds to the results what the case asks for, if anything, and leaves the state as it is.
void dynamics_analyse(const State *state, bool wants_fields, Results *results);
