// The solver of multigrid.h made of PETSc's parts alone, to measure that against: KSPCG with PCMG on the same
// levels, and with Chebyshev's iteration on block Jacobi. Options with -solid_ change any part of it.
// Calls are collective.
#pragma once
#include "solver/numerics/multigrid.h"

// Copies the matrices. A level of at most `max_factored_rows` is factored.
Error petsc_multigrid_create(MultigridStart start, PetscInt max_factored_rows, KSP *solver);
// As batch_cg, one vector after another. `iterations` is the most that any took.
Error petsc_multigrid_solve(KSP solver, const double *right_sides, double tolerance, double energies[BATCH],
                            double *x, int *iterations);
