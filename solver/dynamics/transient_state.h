// The state that a transient starts from: that of the case, on grids of its own.
#pragma once
#include "solver/coupling/survey.h"
#include "solver/machine/state.h"
#include "solver/support/film/film_grids.h"

typedef struct {
  GridLock lock;
  State *state;
} TransientState;

// Collective. Its bodies' bases are also for the survey's pressures, unless that is NULL. It must stay in its
// place, and is to be freed even if it fails.
Error transient_state_solve(const State *fine, const Survey *survey, TransientState *coarse);
void transient_state_free(TransientState *coarse);
