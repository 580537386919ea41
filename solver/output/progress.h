// Progress of a long run, on standard error: a bar on a terminal, and plain lines in a log.
#pragma once
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  int64_t total, done_before;
  double started, shown; // in seconds
  bool is_on_terminal, has_bar;
} Progress;

// `done_before` of the total were done by an earlier run.
Progress progress_start(int64_t total, int64_t done_before);
void progress_show(Progress *progress, int64_t done_now);
void progress_end(Progress *progress);
