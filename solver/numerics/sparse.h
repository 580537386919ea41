// A distributed symmetric positive definite system on a grid, whose pattern stays while its values change.
// Small ones are factored, keeping the ordering; large ones get conjugate gradients with multigrid.
// All calls are collective.
#pragma once
#include "solver/numerics/dissection.h"
#include "solver/numerics/petsc.h"

// This rank's rows, with global columns in rising order, and their nodes' places.
typedef struct {
  int rows, total_rows;
  int *starts;  // [row]: where its entries start, and last their count
  int *columns; // [entry]
  TensorGrid grid;
} SparsePattern;

enum { MAX_ROW_ENTRIES = 5 }; // a node and its neighbours along the axes

typedef struct SparseSystem SparseSystem;

// Takes over the pattern's arrays. `prefix` starts the names of the solver's PETSc options.
Error sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern, SparseSystem **created);
void sparse_destroy(SparseSystem *system);

// The values, in the pattern's order, to be changed and then committed.
double *sparse_values(SparseSystem *system);
Error sparse_commit(SparseSystem *system);
// Solves for `count` vectors that lie one after another. `solutions` holds first guesses.
Error sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions);
