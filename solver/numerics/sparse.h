// A distributed symmetric positive definite system whose pattern stays while its values change.
// Small ones are factored, keeping the ordering; large ones get conjugate gradients with multigrid.
// All calls are collective.
#pragma once
#include "solver/numerics/require.h"

#include <stdbool.h>

typedef struct SparseSystem SparseSystem;

// This rank's rows, with global columns in rising order. The system takes over both arrays.
typedef struct {
  int rows;
  int64_t total_rows;
  PetscInt *starts, *columns;
} SparsePattern;

// `prefix` starts the names of the solver's PETSc options.
SparseSystem *sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern);
void sparse_destroy(SparseSystem *system);

// The values, in the pattern's order, to be changed and then committed.
double *sparse_values(SparseSystem *system);
void sparse_commit(SparseSystem *system);
// Solves for `count` vectors that lie one after another. `solutions` holds first guesses.
bool sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions);
