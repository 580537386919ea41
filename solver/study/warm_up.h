// What the files of a warm-up share.
#pragma once
#include "solver/machine/heat_state.h"

// A warm-up's results as they come.
typedef struct {
  Heat *heat;
  Results *results;
  json_t *rows;     // each is like a summary
  json_t *warnings; // of the state that had the most
  double cold_nose[3];
  int frames;
} WarmUpLog;

// warm_up_log.c. The first two take the present state. The last frees the log.
void log_row(WarmUpLog *log, double time);
void log_frame(WarmUpLog *log, double time);
void log_finish(WarmUpLog *log);
