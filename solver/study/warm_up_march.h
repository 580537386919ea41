// Where a warm-up has got to, and its steps in time. Calls that solve are collective.
#pragma once
#include "solver/dynamics/checkpoints.h"
#include "solver/numerics/bdf.h"
#include "solver/study/warm_up_log.h"

// What a step was solved from, so that it can be solved again by itself.
typedef struct {
  int stage;
  double time, solved_at; // the first step of a stage takes an instant, and is logged as taking none
  double rate, contraction;
  double *guess, *past; // as in a Bdf; owned
  double *expected;     // the guess of the balance; owned
} KeptStep;

typedef struct {
  State *state;
  const WarmUp *spec;
  const ScheduleStage *stage;
  double start, total; // the stage's, and the schedule's length
  int tries;           // of steps, in this stage
  double wanted;       // the length of the next step
  double contraction;  // to expect of it; see OperatingPoint
  Bdf bdf;
  Bdf balances; // of the equilibrium's unknowns, only for its guesses
  WarmUpLog log;
  int frame, frames; // the next, and the last
  bool draws_frames; // the steps end at their times either way, so that the results do not depend on this

  // Only with checkpoints: the first step, which names the columns, and that of each later frame. They take
  // much less room than the frames, and do not depend on the ranks.
  ARRAY(KeptStep) kept;
} March;

March march_create(State *state, bool wants_fields, Results *results);
void march_free(March *march);

static inline double march_time(const March *march) { return march->bdf.times[0]; }
static inline int march_stage_index(const March *march) {
  return (int)(march->stage - march->spec->schedule.at);
}
// NULL if it has none.
static inline const Checkpoints *march_checkpoints(const March *march) {
  return march->state->solve.warm_up_checkpoints;
}

OperatingPoint march_point(const March *march, const ScheduleStage *stage, Temperatures regime);
// These move its state, but not its time.
Error march_go_to(March *march, const double *temperatures);
Error march_solve_step(March *march, const KeptStep *step);
// A stage's first step lets the oil jump to the new speed, and takes no time.
Error march_enter_stage(March *march);
Error march_through_stage(March *march);
// A warm-up that stops short ends with a frame of its last good step. Only a fatal error comes back.
Error march_draw_last_step(March *march);

// warm_up_snapshot.c. Collective. The numbers are the same on any ranks, and are to be freed.
Doubles march_snapshot(const March *march);
// Restores all of a new march but its state, the log's columns and its frames. False if the numbers are of
// other grids; the march is then only to be freed.
bool march_restore(March *march, const Doubles *numbers);
