// With the differences dx_a and df_a from the last few points, the coefficients c minimise |f - sum c_a
// df_a|, and the step is f - sum c_a (dx_a + df_a).
//
// PETSc's SNESANDERSON would own the loop. Here the caller does, and may shorten each step.
#include "solver/numerics/anderson.h"

#include "solver/base/memory.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/ranks.h"

#include <string.h>

enum { DEPTH = 5 };               // the earlier points that are kept
static const double RIDGE = 1e-8; // Tikhonov's term, which keeps nearly parallel differences from mattering

struct Anderson {
  MPI_Comm comm;
  int count; // of the values on this rank
  const double *weights;
  int known;                   // of the earlier points
  double *x[DEPTH], *f[DEPTH]; // the latest first
};

Anderson *anderson_create(MPI_Comm comm, int count, const double *weights) {
  Anderson *anderson = NEW(Anderson, 1);
  *anderson = (Anderson){.comm = comm, .count = count, .weights = weights};
  for (int k = 0; k < DEPTH; k++) {
    anderson->x[k] = NEW(double, count);
    anderson->f[k] = NEW(double, count);
  }
  return anderson;
}

void anderson_destroy(Anderson *anderson) {
  if (!anderson) return;
  for (int k = 0; k < DEPTH; k++) {
    free(anderson->x[k]);
    free(anderson->f[k]);
  }
  free(anderson);
}

// By the normal equations. False if they are singular.
static bool fit_coefficients(const Anderson *anderson, const double *f, double coefficients[DEPTH]) {
  const int n = anderson->known;
  double sums[DEPTH * DEPTH + DEPTH] = {0};
  double *matrix = sums, *right_side = sums + n * n;
  for (int i = 0; i < anderson->count; i++)
    for (int a = 0; a < n; a++) {
      const double weighted = anderson->weights[i] * (f[i] - anderson->f[a][i]);
      right_side[a] += weighted * f[i];
      for (int b = 0; b < n; b++) matrix[a * n + b] += weighted * (f[i] - anderson->f[b][i]);
    }
  sum_over_ranks(anderson->comm, sums, n * n + n);
  for (int a = 0; a < n; a++) matrix[a * n + a] *= 1 + RIDGE;
  memcpy(coefficients, right_side, n * sizeof(double));

  DenseLu *lu = dense_lu_create(n);
  const bool is_regular = dense_lu_factor(lu, matrix);
  if (is_regular) dense_lu_solve(lu, coefficients);
  dense_lu_destroy(lu);
  return is_regular;
}

// False if there is no accelerated step, or if it points against f.
static bool find_step(const Anderson *anderson, const double *x, const double *f, double *step) {
  double coefficients[DEPTH];
  if (anderson->known == 0 || !fit_coefficients(anderson, f, coefficients)) return false;
  double along_f = 0;
  for (int i = 0; i < anderson->count; i++) {
    step[i] = f[i];
    for (int a = 0; a < anderson->known; a++)
      step[i] -= coefficients[a] * (x[i] - anderson->x[a][i] + f[i] - anderson->f[a][i]);
    along_f += anderson->weights[i] * step[i] * f[i];
  }
  sum_over_ranks(anderson->comm, &along_f, 1);
  return along_f > 0;
}

static void remember(double **history, const double *values, int count) {
  double *oldest = history[DEPTH - 1];
  memmove(history + 1, history, (DEPTH - 1) * sizeof *history);
  memcpy(oldest, values, count * sizeof(double));
  history[0] = oldest;
}

void anderson_step(Anderson *anderson, const double *x, double *f) {
  double *step = NEW(double, anderson->count);
  const bool is_accelerated = find_step(anderson, x, f, step);
  remember(anderson->x, x, anderson->count);
  remember(anderson->f, f, anderson->count);
  if (is_accelerated) {
    memcpy(f, step, anderson->count * sizeof(double));
    if (anderson->known < DEPTH) anderson->known++;
  } else {
    anderson->known = 1; // start again from this point
  }
  free(step);
}
