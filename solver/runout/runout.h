// The error motion that the passing waves of the shaft's form cause, about a balanced state. The equations
// are in docs/run-out.md.
#pragma once
#include "solver/machine/state.h"

// Collective. Does nothing unless waves pass one of its films. `results` has the state's own already.
void runout_analyse(const State *state, bool wants_fields, Results *results);
