// Each step is, for the direction p and the residual r,
//
//   alpha = r' M r / p' A p,   x <- x + alpha p,   r <- r - alpha A p,
//   beta = the new r' M r over the old,   p <- M r + beta p.
#include "solver/numerics/batch_cg.h"

#include "solver/base/array.h"

#include <petscblaslapack.h>

enum { LANCZOS_STEPS = 10 }; // for a rough estimate, to which the smoother adds a margin

typedef struct {
  const BatchSystem *system;
  size_t size; // of a batch
  double *residual, *direction, *work;
  double errors[BATCH];             // r' M r
  double alpha[BATCH], beta[BATCH]; // of the last step
} Iteration;

// Borrows the residual.
static Iteration iteration_create(const BatchSystem *system, double *residual) {
  const size_t size = batch_size(system->matrix->rows);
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

static Error update_direction(Iteration *iteration) {
  const BatchSystem *system = iteration->system;
  double *preconditioned = iteration->work;
  TRY(system->precondition(system->context, iteration->residual, preconditioned));
  double errors[BATCH], beta[BATCH];
  batch_dots(system->matrix->comm, system->matrix->rows, iteration->residual, preconditioned, errors);
  for (int v = 0; v < BATCH; v++) {
    beta[v] = iteration->errors[v] > 0 ? errors[v] / iteration->errors[v] : 0;
    iteration->beta[v] = beta[v];
    iteration->errors[v] = errors[v];
  }
  double *restrict direction = iteration->direction;
  for (size_t i = 0; i < iteration->size; i += BATCH)
    for (int v = 0; v < BATCH; v++) direction[i + v] = preconditioned[i + v] + beta[v] * direction[i + v];
  return SUCCESS;
}

// A vector that is zero, or solved exactly, stays as it is.
static Error take_step(Iteration *iteration, double *restrict x, double energies[BATCH]) {
  const BlockMatrix *matrix = iteration->system->matrix;
  double *product = iteration->work;
  TRY(block_matrix_apply(matrix, 1, iteration->direction, NULL, product));
  double curvatures[BATCH], alpha[BATCH];
  batch_dots(matrix->comm, matrix->rows, iteration->direction, product, curvatures);
  for (int v = 0; v < BATCH; v++) {
    alpha[v] = curvatures[v] > 0 ? iteration->errors[v] / curvatures[v] : 0;
    iteration->alpha[v] = alpha[v];
    energies[v] += alpha[v] * iteration->errors[v];
  }
  double *restrict residual = iteration->residual;
  for (size_t i = 0; i < iteration->size; i += BATCH)
    for (int v = 0; v < BATCH; v++) {
      x[i + v] += alpha[v] * iteration->direction[i + v];
      residual[i + v] -= alpha[v] * product[i + v];
    }
  return update_direction(iteration);
}

// Also if an error is NAN, which the caller looks for.
static bool is_done(const Iteration *iteration, double tolerance, const double energies[BATCH]) {
  for (int v = 0; v < BATCH; v++)
    if (fabs(iteration->errors[v]) > tolerance * tolerance * energies[v]) return false;
  return true;
}

static Error converge(Iteration *iteration, double tolerance, double energies[BATCH], double *x, int *count) {
  const int max_iterations = iteration->system->max_iterations;
  *count = 0;
  memset(x, 0, iteration->size * sizeof(double));
  TRY(update_direction(iteration));
  while (!is_done(iteration, tolerance, energies)) {
    if (*count >= max_iterations) return FAILURE(ERROR_SOLID_SOLVER);
    TRY(take_step(iteration, x, energies));
    *count += 1;
  }
  for (int v = 0; v < BATCH; v++)
    if (isnan(iteration->errors[v])) return FAILURE(ERROR_SOLID_SOLVER);
  return SUCCESS;
}

Error batch_cg(const BatchSystem *system, double *right_sides, double tolerance, double energies[BATCH],
               double *x, int *iterations) {
  Iteration iteration = iteration_create(system, right_sides);
  const Error error = converge(&iteration, tolerance, energies, x, iterations);
  iteration_free(&iteration);
  return error;
}

// The first vector's alphas and betas give Lanczos's tridiagonal matrix.
static Error run_lanczos(Iteration *iteration, double *x, double *largest) {
  double diagonal[LANCZOS_STEPS + 1] = {0};
  double off_diagonal[LANCZOS_STEPS];
  double unused[BATCH] = {0};
  PetscBLASInt steps = 0;
  TRY(update_direction(iteration));
  for (; steps < LANCZOS_STEPS && iteration->errors[0] > 0; steps++) {
    TRY(take_step(iteration, x, unused));
    const double alpha = iteration->alpha[0], beta = iteration->beta[0];
    diagonal[steps] += 1 / alpha;
    diagonal[steps + 1] = beta / alpha;
    off_diagonal[steps] = sqrt(beta) / alpha;
  }
  // LAPACK leaves the eigenvalues on the diagonal, rising.
  PetscBLASInt one = 1, info;
  LAPACKREALsteqr_("N", &steps, diagonal, off_diagonal, unused, &one, unused, &info);
  *largest = steps ? diagonal[steps - 1] : 1;
  return SUCCESS;
}

// A number in [-0.5, 0.5) that looks random, by two constants of the generator SplitMix64.
static double scramble(uint64_t number) {
  uint64_t bits = (number + 1) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
  return (double)(bits >> 40) * 0x1p-24 - 0.5;
}

// The start depends on each entry's global number alone, and so not on the ranks.
Error batch_largest_eigenvalue(const BatchSystem *system, double *largest) {
  const size_t size = batch_size(system->matrix->rows);
  const size_t first = batch_size(system->matrix->first_column);
  double *residual = NEW(double, size);
  double *x = NEW(double, size);
  for (size_t i = 0; i < size; i += BATCH) residual[i] = scramble(first + i);
  Iteration iteration = iteration_create(system, residual);
  const Error error = run_lanczos(&iteration, x, largest);
  iteration_free(&iteration);
  free(residual);
  free(x);
  return error;
}
