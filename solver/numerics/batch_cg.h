// Preconditioned conjugate gradients on each vector of a batch, side by side. Calls are collective.
// multigrid.h says why this is not PETSc's.
#pragma once
#include "solver/numerics/block_matrix.h"

enum { MAX_CG_ITERATIONS = 1000 }; // multigrid takes tens, so the matrix is then as good as singular

// The matrix A and the preconditioner M are symmetric and positive definite.
typedef struct {
  const BlockMatrix *matrix;
  Error (*precondition)(const void *context, const double *residual, double *result);
  const void *context;
  int max_iterations;
} BatchSystem;

// Solves A x = b, starting from zero.
//   right_sides  b, which is overwritten
//   energies     of the part of each answer that is known already; x' A x is added
//   tolerance    it stops when each error's energy, estimated as r' M r, is below tolerance^2 of that sum
Error batch_cg(const BatchSystem *system, double *right_sides, double tolerance, double energies[BATCH],
               double *x, int *iterations);

// Lanczos's estimate, from below, of the largest eigenvalue of M A.
Error batch_largest_eigenvalue(const BatchSystem *system, double *largest);
