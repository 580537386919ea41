#include "solver/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, MINUTE = 60, HOUR = 60 * MINUTE };
#define CLEAR_TO_END_OF_LINE "\033[K"

// In seconds. A log gets its lines ever more seldom: after a share of the time spent, within two limits.
static const double BAR_INTERVAL = 0.1;
static const double MIN_LOG_INTERVAL = 2, MAX_LOG_INTERVAL = 300;
static const double LOG_INTERVAL_SHARE = 0.2;

Throttle throttle_start(void) { return (Throttle){.last = MPI_Wtime()}; }

bool throttle_is_due(Throttle *throttle, double interval) {
  const double now = MPI_Wtime();
  if (now - throttle->last < interval) return false;
  throttle->last = now;
  return true;
}

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

// Under mpirun a rank writes to a pipe, so what counts is where mpirun itself writes.
static bool is_on_terminal(void) {
  if (!getenv("OMPI_COMM_WORLD_SIZE")) return isatty(STDERR_FILENO);
  char link[64];
  char target[16] = "";
  snprintf(link, sizeof link, "/proc/%d/fd/%d", (int)getppid(), STDERR_FILENO);
  if (readlink(link, target, sizeof target - 1) <= 0) return false;
  return starts_with(target, "/dev/pts/") || starts_with(target, "/dev/tty");
}

Progress progress_start(int64_t total, int64_t done_before) {
  return (Progress){.total = total,
                    .done_before = done_before,
                    .started = MPI_Wtime(),
                    .throttle = throttle_start(),
                    .is_on_terminal = is_on_terminal()};
}

void progress_show(Progress *progress, int64_t done_now) {
  const double spent = MPI_Wtime() - progress->started;
  const double log_interval = fmin(fmax(MIN_LOG_INTERVAL, LOG_INTERVAL_SHARE * spent), MAX_LOG_INTERVAL);
  const double interval = progress->is_on_terminal ? BAR_INTERVAL : log_interval;
  if (done_now <= 0 || !throttle_is_due(&progress->throttle, interval)) return;

  const int64_t done = progress->done_before + done_now;
  const int64_t seconds_left = (int64_t)ceil(spent * (double)(progress->total - done) / (double)done_now);
  char line[128];
  snprintf(line, sizeof line, "%" PRId64 " of %" PRId64 " designs, %" PRId64 ":%02d:%02d left", done,
           progress->total, seconds_left / HOUR, (int)(seconds_left % HOUR / MINUTE),
           (int)(seconds_left % MINUTE));
  if (!progress->is_on_terminal) {
    fprintf(stderr, "%s\n", line);
    return;
  }
  char bar[BAR_WIDTH + 1] = "";
  memset(bar, '#', (size_t)(BAR_WIDTH * done / progress->total));
  fprintf(stderr, "\r[%-*s] %s" CLEAR_TO_END_OF_LINE, BAR_WIDTH, bar, line);
  progress->has_bar = true;
}

void progress_end(Progress *progress) {
  if (progress->has_bar) fputs("\r" CLEAR_TO_END_OF_LINE, stderr);
  progress->has_bar = false;
}
