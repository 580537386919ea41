// A warm-up's results as they come: its table, its frames and its summary.
#pragma once
#include "solver/machine/state.h"
#include "solver/results/warning_log.h"

typedef struct {
  char *path;
  Dimension dimension;
} LogColumn;

typedef struct {
  double time, drift[3];
} LogStep;

// It starts as zeros but for the first two members.
typedef struct {
  Results *results; // of the case
  WarningLog warnings;
  double cold_nose[3]; // where the nose of the cold machine is at the present speed
  ARRAY(LogStep) steps;
  ARRAY(LogColumn) columns; // after the time and the speed
  Doubles cells;            // [step][time, speed and column]
  Doubles gaps;             // of each film at each step

  int frames;
} WarmUpLog;

// Each takes the state that has just been solved. The last two are collective, and fail if a solid's solver
// does.
void log_step(WarmUpLog *log, State *state, double time);
Error log_stresses(WarmUpLog *log, State *state, double time);
Error log_frame(WarmUpLog *log, State *state, double time);
// For a log that has been restored without them, from its first step. False if they do not fit its cells.
bool log_name_columns(WarmUpLog *log, State *state);
// Fills in the results of the warm-up.
void log_finish(WarmUpLog *log, const State *state, WarmUpResult *result);
void log_free(WarmUpLog *log);
