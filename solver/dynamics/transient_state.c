#include "solver/dynamics/transient_state.h"

#include "solver/support/film/film_support.h"

// Graded as the state's own grids are, but as coarse as the transient asks.
static GridLock coarser_grids(const State *state) {
  const Structure *structure = &state->structure;
  GridLock lock = {.count = structure->supports.count,
                   .bearings = NEW(LockedGrid, structure->supports.count)};
  for (int s = 0; s < lock.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->spec->film) continue;
    const FilmSupport *film = support->state;
    lock.bearings[s] = (LockedGrid){.is_set = true,
                                    .grading.thin = film->grids.grading.thin,
                                    .refinement = state->spec->dynamics.transient.grid_refinement};
  }
  return lock;
}

Error transient_state_solve(const State *fine, const Survey *survey, TransientState *coarse) {
  *coarse = (TransientState){.lock = coarser_grids(fine)};
  const SolveContext solve = {.comm = fine->solve.comm, .spec = fine->spec, .lock = &coarse->lock};
  TRY(state_create(fine->machine, &solve, &coarse->state));
  if (survey) TRY(survey_enrich(survey, coarse->state->bodies));
  return state_solve(coarse->state, fine->point, DETAIL_CHECKS);
}

void transient_state_free(TransientState *coarse) {
  state_destroy(coarse->state);
  grid_lock_free(&coarse->lock);
}
