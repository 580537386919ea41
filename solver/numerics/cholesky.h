// Multifrontal Cholesky factorisation of a symmetric positive definite matrix on a grid. An unsymmetric
// matrix whose pivots are positive without exchanges, as an M-matrix's are, gets L U in the same way.
//
// A sweep factors thousands of matrices of a few thousand rows. General libraries spend most of that time
// on ordering, on copying and on calling BLAS for tiny blocks; docs/performance.md has the comparison.
#pragma once
#include "solver/numerics/border.h"
#include "solver/numerics/pattern.h"

#include <mpi.h>

typedef struct Cholesky Cholesky;

// On one rank. Orders the rows and lays out the factor. Row i has the columns from starts[i] to starts[i +
// 1].
Cholesky *cholesky_create(int rows, const int *starts, const int *columns, const TensorGrid *grid);
// Likewise with the rows, the work and the factor shared out over ranks. Its other calls are then collective,
// and take and give this rank's rows.
Cholesky *cholesky_create_shared(MPI_Comm comm, const SparsePattern *pattern);
void cholesky_destroy(Cholesky *cholesky);

// This rank's part. Nothing of the memory is taken before the first factorisation.
typedef struct {
  double flops;   // of a factorisation
  double entries; // of the factors that a solve reads, forwards and back
  double bytes;
} FactorCost;
FactorCost cholesky_cost(const Cholesky *cholesky);

// Where the caller may keep the matrix's values, to save memory. A solve overwrites them.
double *cholesky_room_for_values(Cholesky *cholesky);
// Takes the values in the pattern's order. False unless they are positive definite.
bool cholesky_factor(Cholesky *cholesky, const double *values);
// substitution.c. For `count` vectors that lie one after another. It may solve in place.
void cholesky_solve(Cholesky *cholesky, int count, const double *right_sides, double *solutions);
// condense.c. Adds this rank's part of B' A^-1 B to a square matrix, for a symmetric A. It costs about as
// much as one solve, however many columns B has.
void cholesky_condense(const Cholesky *cholesky, const Border *border, double *product);
