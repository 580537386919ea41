// The dynamic analyses of a spindle, about a balanced state. The equations are in docs/dynamics.md.
//
// rotor.h reduces the shaft to a few coordinates, and system.h writes its equations of motion on its
// supports. Linearised (linear_model.h), those give the modes, the stability, the unbalance response, the
// frequency response and the Campbell diagram. Integrated as they are (stepper.h), they give a transient.
#pragma once
#include "solver/machine/state.h"

// Collective. Adds to the results what the case asks for, if anything. The state keeps its equilibrium, but
// its supports are evaluated again, and a solid shaft's basis grows.
void dynamics_analyse(const State *state, bool wants_fields, Results *results);
