// Preconditioned conjugate gradients on each vector of a batch, side by side. Calls are collective.
#pragma once
#include "solver/numerics/block_matrix.h"

typedef struct {
  const BlockMatrix *matrix;
  Error (*precondition)(const void *context, const double *residual, double *result);
  const void *context;
} BatchSystem;

// Solves from zero, and uses up the right-hand sides. Each vector's `energies` x' A x are added to what is
// there, and it stops when its error's energy is estimated below tolerance^2 of that sum.

Error batch_cg(const BatchSystem *system, double *right_sides, double tolerance, double energies[BATCH],
               double *x, int *iterations);

// Lanczos's estimate, from below, of the preconditioned matrix's largest eigenvalue.
Error batch_largest_eigenvalue(const BatchSystem *system, double *largest);
