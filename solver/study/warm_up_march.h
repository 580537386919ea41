// Where a warm-up has got to; for warm_up.c, and for warm_up_snapshot.c, which saves and restores it.
#pragma once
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

// Collective. The numbers are the same on any ranks, and are to be freed.
Doubles march_snapshot(const March *march);
// Restores all of a new march but its state, the log's columns and its frames. False if the numbers are of
// other grids; the march is then only to be freed.
bool march_restore(March *march, const Doubles *numbers);
