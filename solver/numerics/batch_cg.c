#include "solver/numerics/batch_cg.h"

#include "solver/base/array.h"

#include <petscblaslapack.h>

enum { MAX_ITERATIONS = 1000, LANCZOS_STEPS = 10 };

typedef struct {
  const BatchSystem *system;
  size_t size;
  double *residual, *direction, *work;
  double errors[BATCH];             // r' M r
  double alpha[BATCH], beta[BATCH]; // of the last step
} Iteration;

static Error turn(Iteration *iteration) {
  const BatchSystem *system = iteration->system;
  double errors[BATCH], beta[BATCH];
  TRY(system->precondition(system->context, iteration->residual, iteration->work));
  batch_dots(system->matrix->comm, system->matrix->rows, iteration->residual, iteration->work, errors);
  for (int v = 0; v < BATCH; v++) {
    beta[v] = iteration->beta[v] = iteration->errors[v] > 0 ? errors[v] / iteration->errors[v] : 0;
    iteration->errors[v] = errors[v];
  }
  double *restrict direction = iteration->direction;
  for (size_t i = 0; i < iteration->size; i += BATCH)
    for (int v = 0; v < BATCH; v++) direction[i + v] = iteration->work[i + v] + beta[v] * direction[i + v];
  return SUCCESS;
}

static Iteration iteration_create(const BatchSystem *system, double *residual) {
  const size_t size = (size_t)system->matrix->rows * BATCH_ROW;
  return (Iteration){.system = system,
                     .size = size,
                     .residual = residual,
                     .direction = NEW(double, size),
                     .work = NEW(double, size)};
}

static void iteration_free(Iteration *iteration) {
  free(iteration->direction);
  free(iteration->work);
}

static Error advance(Iteration *iteration, double *restrict x, double energies[BATCH]) {
  const BlockMatrix *matrix = iteration->system->matrix;
  double alpha[BATCH], *restrict residual = iteration->residual;
  TRY(block_matrix_apply(matrix, 1, iteration->direction, NULL, iteration->work));
  batch_dots(matrix->comm, matrix->rows, iteration->direction, iteration->work, alpha);
  for (int v = 0; v < BATCH; v++) {
    alpha[v] = iteration->alpha[v] = alpha[v] > 0 ? iteration->errors[v] / alpha[v] : 0;
    energies[v] += alpha[v] * iteration->errors[v];
  }
  for (size_t i = 0; i < iteration->size; i += BATCH)
    for (int v = 0; v < BATCH; v++) {
      x[i + v] += alpha[v] * iteration->direction[i + v];
      residual[i + v] -= alpha[v] * iteration->work[i + v];
    }
  return turn(iteration);
}

static bool is_done(const Iteration *iteration, double tolerance, const double energies[BATCH]) {
  for (int v = 0; v < BATCH; v++)
    if (fabs(iteration->errors[v]) > tolerance * tolerance * energies[v]) return false;
  return true;
}

static Error converge(Iteration *iteration, double tolerance, double energies[BATCH], double *x, int *count) {
  *count = 0;
  TRY(turn(iteration));
  memset(x, 0, iteration->size * sizeof(double));
  for (; *count < MAX_ITERATIONS && !is_done(iteration, tolerance, energies); ++*count)
    TRY(advance(iteration, x, energies));
  for (int v = 0; v < BATCH; v++)
    if (isnan(iteration->errors[v])) return FAILURE(ERROR_SOLID_SOLVER);
  return *count < MAX_ITERATIONS ? SUCCESS : FAILURE(ERROR_SOLID_SOLVER);
}

Error batch_cg(const BatchSystem *system, double *right_sides, double tolerance, double energies[BATCH],
               double *x, int *iterations) {
  Iteration iteration = iteration_create(system, right_sides);
  const Error error = converge(&iteration, tolerance, energies, x, iterations);
  iteration_free(&iteration);
  return error;
}

static Error run_lanczos(Iteration *iteration, double *x, double *largest) {
  double diagonal[LANCZOS_STEPS + 1] = {0}, beside[LANCZOS_STEPS], unused[BATCH] = {0};
  PetscBLASInt steps = 0, one = 1, info;
  TRY(turn(iteration));
  for (; steps < LANCZOS_STEPS && iteration->errors[0] > 0; steps++) {
    TRY(advance(iteration, x, unused));
    diagonal[steps] += 1 / iteration->alpha[0];
    diagonal[steps + 1] = iteration->beta[0] / iteration->alpha[0];
    beside[steps] = sqrt(iteration->beta[0]) / iteration->alpha[0];
  }
  LAPACKREALsteqr_("N", &steps, diagonal, beside, unused, &one, unused, &info);
  *largest = steps ? diagonal[steps - 1] : 1;
  return SUCCESS;
}

// The start is scrambled from each entry's global number, so that it does not depend on the ranks.
Error batch_largest_eigenvalue(const BatchSystem *system, double *largest) {
  const size_t size = (size_t)system->matrix->rows * BATCH_ROW;
  double *residual = NEW(double, size), *x = NEW(double, size);
  for (size_t i = 0; i < size; i += BATCH) {
    uint64_t bits = (i + (size_t)system->matrix->first_column * BATCH_ROW + 1) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
    residual[i] = (double)(bits >> 40) * 0x1p-24 - 0.5;
  }
  Iteration iteration = iteration_create(system, residual);
  const Error error = run_lanczos(&iteration, x, largest);
  iteration_free(&iteration);
  free(residual);
  free(x);
  return error;
}
