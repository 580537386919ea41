// With D the diagonal blocks and L the largest eigenvalue of D^-1 A, step k = 0, 1, ... is
//
//   d_k = (2k - 1) / (2k + 3) d_(k-1) + (8k + 4) / ((2k + 3) L) D^-1 (b - A x),   x <- x + d_k.
#include "solver/numerics/chebyshev.h"

#include "solver/base/memory.h"
#include "solver/base/vector.h"
#include "solver/numerics/batch_cg.h"

// The estimate is from below, and the smoother would amplify whatever lay above it.
static const double EIGENVALUE_MARGIN = 1.1;

struct Chebyshev {
  const BlockMatrix *matrix;
  Block *inverse_diagonal;
  double largest_eigenvalue;
  double *step;
};

// step <- momentum step + gain D^-1 residual, and x <- x + step.
static void take_step(const Chebyshev *smoother, double momentum, double gain,
                      const double *restrict residual, double *restrict step, double *restrict x) {
  for (size_t row = 0; row < (size_t)smoother->matrix->rows; row++) {
    const double *from = residual + row * BATCH_ROW;
    for (size_t i = 0; i < 3; i++) {
      const double *inverse = smoother->inverse_diagonal[row].at[i];
      for (size_t v = 0; v < BATCH; v++) {
        const size_t at = row * BATCH_ROW + i * BATCH + v;
        const double jacobi =
            inverse[0] * from[v] + inverse[1] * from[BATCH + v] + inverse[2] * from[2 * BATCH + v];
        step[at] = momentum * step[at] + gain * jacobi;
        x[at] += step[at];
      }
    }
  }
}

static void take_step_number(const Chebyshev *smoother, int k, const double *residual, double *x) {
  const double momentum = k == 0 ? 0 : (2 * k - 1.0) / (2 * k + 3);
  const double gain = (8 * k + 4.0) / (2 * k + 3) / smoother->largest_eigenvalue;
  take_step(smoother, momentum, gain, residual, smoother->step, x);
}

static Error take_steps_from(const Chebyshev *smoother, int first, const double *right_side, double *x,
                             double *residual) {
  for (int k = first; k < SMOOTHING_STEPS; k++) {
    TRY(block_matrix_apply(smoother->matrix, -1, x, right_side, residual));
    take_step_number(smoother, k, residual, x);
  }
  return SUCCESS;
}

Error chebyshev_smooth(const Chebyshev *smoother, const double *right_side, double *x, double *work) {
  return take_steps_from(smoother, 0, right_side, x, work);
}

// The first residual is the right-hand side, which saves a product.
Error chebyshev_smooth_from_zero(const Chebyshev *smoother, const double *right_side, double *x,
                                 double *work) {
  memset(x, 0, batch_size(smoother->matrix->rows) * sizeof(double));
  take_step_number(smoother, 0, right_side, x);
  return take_steps_from(smoother, 1, right_side, x, work);
}

static Error apply_jacobi(const void *context, const double *residual, double *result) {
  const Chebyshev *smoother = context;
  memset(result, 0, batch_size(smoother->matrix->rows) * sizeof(double));
  take_step(smoother, 0, 1, residual, smoother->step, result);
  return SUCCESS;
}

Error chebyshev_create(const BlockMatrix *matrix, Chebyshev **created) {
  Chebyshev *smoother = *created = NEW(Chebyshev, 1);
  smoother->matrix = matrix;
  smoother->inverse_diagonal = NEW(Block, matrix->rows);
  smoother->step = NEW(double, batch_size(matrix->rows));
  for (int row = 0; row < matrix->rows; row++) {
    Block *diagonal = block_matrix_at(matrix, row, matrix->first_column + row);
    invert3(diagonal->at, smoother->inverse_diagonal[row].at);
  }
  const BatchSystem jacobi = {.matrix = matrix, .precondition = apply_jacobi, .context = smoother};
  double estimate = 0;
  TRY(batch_largest_eigenvalue(&jacobi, &estimate));
  smoother->largest_eigenvalue = EIGENVALUE_MARGIN * estimate;
  return SUCCESS;
}

void chebyshev_destroy(Chebyshev *smoother) {
  if (!smoother) return;
  free(smoother->inverse_diagonal);
  free(smoother->step);
  free(smoother);
}
