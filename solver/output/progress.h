// Progress of a long run, on standard error: a bar on a terminal, and plain lines in a log.
#pragma once
#include <stdbool.h>
#include <stdint.h>

// Lets something be done no more often than once in an interval.
typedef struct {
  double last; // s, by MPI_Wtime
} Throttle;

Throttle throttle_start(void);
// Whether that many seconds have passed since it started, or since it last said so.
bool throttle_is_due(Throttle *throttle, double interval);

typedef struct {
  int64_t total;
  int64_t done_before; // by an earlier run
  double started;      // s, by MPI_Wtime
  Throttle throttle;
  bool is_on_terminal;
  bool has_bar; // on the screen now
} Progress;

Progress progress_start(int64_t total, int64_t done_before);
void progress_show(Progress *progress, int64_t done_now);
void progress_end(Progress *progress);
