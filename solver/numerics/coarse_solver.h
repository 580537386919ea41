// The coarsest level of a solid's multigrid, which PETSc factors. Its options begin with -solid_coarse_.
// Calls are collective.
#pragma once
#include "solver/numerics/block_matrix.h"

typedef struct CoarseSolver CoarseSolver;

// Keeps a reference to the matrix.
Error coarse_solver_create(Mat matrix, CoarseSolver **created);
void coarse_solver_destroy(CoarseSolver *coarse);
// For a batch. If the matrix is singular the solutions are NAN, which the iteration then reports.
Error coarse_solver_solve(const CoarseSolver *coarse, const double *right_sides, double *solutions);

// Makes a solver factor its symmetric positive definite matrix, on any number of ranks.
Error choose_factorisation(KSP solver);
