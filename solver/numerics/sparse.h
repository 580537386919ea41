// A distributed system on a grid, whose pattern stays while its values change. It is symmetric and positive
// definite, or an M-matrix. It is factored, keeping the ordering, or gets a Krylov method with multigrid;
// sparse_choice.h decides. All calls are collective.
#pragma once
#include "solver/numerics/border.h"
#include "solver/numerics/pattern.h"
#include "solver/numerics/petsc.h"

typedef struct SparseSystem SparseSystem;

// Takes over the pattern's arrays. `prefix` starts the names of the solver's PETSc options.
Error sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern, SparseSystem **created);
void sparse_destroy(SparseSystem *system);

// Room for the values, in the pattern's order. All are to be set before each commit.
double *sparse_values(SparseSystem *system);
Error sparse_commit(SparseSystem *system);
// Solves for `count` vectors that lie one after another. `solutions` holds first guesses.
Error sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions);
// Adds this rank's part of B' A^-1 B to a square matrix, for a symmetric A. The border's rows are this
// rank's, counted from 0.
Error sparse_condense(SparseSystem *system, const Border *border, double *product);
