#include "solver/numerics/anderson.h"

#include "solver/base/array.h"
#include "solver/numerics/dense.h"

#include <string.h>

enum { DEPTH = 5 };
static const double RIDGE = 1e-8; // keeps nearly parallel differences from mattering

struct Anderson {
  MPI_Comm comm;
  int count, known; // of the values, and of the earlier points
  const double *weights;
  double *x[DEPTH], *f[DEPTH]; // the latest first
};

Anderson *anderson_create(MPI_Comm comm, int count, const double *weights) {
  Anderson *anderson = NEW(Anderson, 1);
  *anderson = (Anderson){comm, count, 0, weights};
  for (int k = 0; k < DEPTH; k++) anderson->x[k] = NEW(double, count), anderson->f[k] = NEW(double, count);
  return anderson;
}

void anderson_destroy(Anderson *anderson) {
  for (int k = 0; k < DEPTH; k++) free(anderson->x[k]), free(anderson->f[k]);
  free(anderson);
}

// The shares of the differences to the earlier points that leave the least f.
static bool fit(const Anderson *anderson, const double *f, double shares[DEPTH]) {
  const int n = anderson->known;
  double sums[DEPTH * (DEPTH + 1)] = {0}, *right = sums + n * n;
  for (int i = 0; i < anderson->count; i++)
    for (int a = 0; a < n; a++) {
      const double weighted = anderson->weights[i] * (f[i] - anderson->f[a][i]);
      right[a] += weighted * f[i];
      for (int b = 0; b < n; b++) sums[a * n + b] += weighted * (f[i] - anderson->f[b][i]);
    }
  MPI_Allreduce(MPI_IN_PLACE, sums, n * (n + 1), MPI_DOUBLE, MPI_SUM, anderson->comm);
  for (int a = 0; a < n; a++) sums[a * n + a] *= 1 + RIDGE, shares[a] = right[a];
  DenseLu *lu = dense_lu_create(n);
  const bool is_regular = dense_lu_factor(lu, sums);
  if (is_regular) dense_lu_solve(lu, shares);
  dense_lu_destroy(lu);
  return is_regular;
}

static void remember(double **history, const double *values, int count) {
  double *oldest = history[DEPTH - 1];
  memmove(history + 1, history, (DEPTH - 1) * sizeof *history);
  history[0] = memcpy(oldest, values, count * sizeof(double));
}

void anderson_step(Anderson *anderson, const double *x, double *f) {
  double shares[DEPTH], along = 0, *step = NEW(double, anderson->count);
  const bool has_fit = anderson->known && fit(anderson, f, shares);
  for (int i = 0; i < anderson->count && has_fit; i++) {
    step[i] = f[i];
    for (int a = 0; a < anderson->known; a++)
      step[i] -= shares[a] * (x[i] - anderson->x[a][i] + f[i] - anderson->f[a][i]);
    along += anderson->weights[i] * step[i] * f[i];
  }
  MPI_Allreduce(MPI_IN_PLACE, &along, 1, MPI_DOUBLE, MPI_SUM, anderson->comm);
  remember(anderson->x, x, anderson->count);
  remember(anderson->f, f, anderson->count);
  anderson->known = along > 0 ? anderson->known + (anderson->known < DEPTH) : 1;
  if (along > 0) memcpy(f, step, anderson->count * sizeof(double));
  free(step);
}
