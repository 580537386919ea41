#include "solver/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

// Under mpirun a rank writes to a pipe, so what counts is where mpirun itself writes.
static bool is_on_terminal(void) {
  if (!getenv("OMPI_COMM_WORLD_SIZE")) return isatty(STDERR_FILENO);
  char link[64], target[16] = "";
  snprintf(link, sizeof link, "/proc/%d/fd/2", (int)getppid());
  return readlink(link, target, sizeof target - 1) > 0 &&
         (strncmp(target, "/dev/pts/", 9) == 0 || strncmp(target, "/dev/tty", 8) == 0);
}

Progress progress_start(int64_t total, int64_t done_before) {
  return (Progress){total, done_before, MPI_Wtime(), MPI_Wtime(), is_on_terminal()};
}

void progress_show(Progress *progress, int64_t done_now) {
  const double now = MPI_Wtime(), spent = now - progress->started;
  // A log gets its lines ever more seldom, down to one in five minutes.
  const double interval = progress->is_on_terminal ? 0.1 : fmin(fmax(2, spent / 5), 300);
  if (done_now <= 0 || now - progress->shown < interval) return;
  progress->shown = now;
  const int64_t done = progress->done_before + done_now;
  const int64_t left = (int64_t)ceil(spent * (double)(progress->total - done) / (double)done_now);
  char bar[BAR_WIDTH + 5] = "";
  if (progress->is_on_terminal) {
    snprintf(bar, sizeof bar, "\r[%*s] ", BAR_WIDTH, "");
    memset(bar + 2, '#', (size_t)(BAR_WIDTH * done / progress->total));
    progress->has_bar = true;
  }
  fprintf(stderr, "%s%" PRId64 " of %" PRId64 " designs, %" PRId64 ":%02d:%02d left%s", bar, done,
          progress->total, left / 3600, (int)(left / 60 % 60), (int)(left % 60),
          progress->is_on_terminal ? "\033[K" : "\n");
}

void progress_end(Progress *progress) {
  if (progress->has_bar) fputs("\r\033[K", stderr);
  progress->has_bar = false;
}
