// A machine's temperatures in time, from cold, through a schedule of speeds.
#pragma once
#include "solver/machine/state.h"

// Collective. It takes a state that has been solved for its steady temperatures, and leaves it at the end.
// Only a fatal error comes back.
Error warm_up(State *state, bool wants_fields, Results *results);
