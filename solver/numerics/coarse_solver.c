#include "solver/numerics/coarse_solver.h"

#include "solver/base/memory.h"

struct CoarseSolver {
  KSP solver;
  size_t rows;                // on this rank
  Mat right_sides, solutions; // dense, with a column for each vector
  bool is_singular;
};

Error choose_factorisation(KSP solver) {
  PC factors;
  TRY_PETSC(KSPSetType(solver, KSPPREONLY));
  TRY_PETSC(KSPGetPC(solver, &factors));
#if defined(PETSC_HAVE_MUMPS)
  TRY_PETSC(PCSetType(factors, PCCHOLESKY));
  TRY_PETSC(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
#else
  TRY_PETSC(PCSetType(factors, PCREDUNDANT));
#endif
  return SUCCESS;
}

static Error factor(CoarseSolver *coarse, MPI_Comm comm, Mat matrix) {
  TRY_PETSC(MatSetOption(matrix, MAT_SPD, PETSC_TRUE));
  TRY_PETSC(KSPCreate(comm, &coarse->solver));
  TRY_PETSC(KSPSetOptionsPrefix(coarse->solver, "solid_coarse_"));
  TRY_PETSC(KSPSetOperators(coarse->solver, matrix, matrix));
  TRY(choose_factorisation(coarse->solver));
  TRY_PETSC(KSPSetFromOptions(coarse->solver));
  TRY_PETSC(KSPSetUp(coarse->solver));

  PC factors;
  PCFailedReason failure;
  TRY_PETSC(KSPGetPC(coarse->solver, &factors));
  TRY_PETSC(PCGetFailedReason(factors, &failure));
  coarse->is_singular = failure != PC_NOERROR;
  return SUCCESS;
}

static Error create_columns(MPI_Comm comm, PetscInt rows, Mat *columns) {
  TRY_PETSC(MatCreateDense(comm, rows, PETSC_DECIDE, PETSC_DECIDE, BATCH, NULL, columns));
  return petsc_assemble(*columns);
}

Error coarse_solver_create(Mat matrix, CoarseSolver **created) {
  CoarseSolver *coarse = *created = NEW(CoarseSolver, 1);
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  TRY(factor(coarse, comm, matrix));
  PetscInt rows;
  TRY_PETSC(MatGetLocalSize(matrix, &rows, NULL));
  coarse->rows = (size_t)rows;
  TRY(create_columns(comm, rows, &coarse->right_sides));
  return create_columns(comm, rows, &coarse->solutions);
}

void coarse_solver_destroy(CoarseSolver *coarse) {
  if (!coarse) return;
  IGNORE_PETSC(KSPDestroy(&coarse->solver));
  IGNORE_PETSC(MatDestroy(&coarse->right_sides));
  IGNORE_PETSC(MatDestroy(&coarse->solutions));
  free(coarse);
}

Error coarse_solver_solve(const CoarseSolver *coarse, const double *right_sides, double *solutions) {
  const size_t rows = coarse->rows;
  if (coarse->is_singular) {
    for (size_t i = 0; i < rows * BATCH; i++) solutions[i] = NAN;
    return SUCCESS;
  }
  double *columns;
  TRY_PETSC(MatDenseGetArray(coarse->right_sides, &columns));
  for (size_t row = 0; row < rows; row++)
    for (size_t v = 0; v < BATCH; v++) columns[v * rows + row] = right_sides[row * BATCH + v];
  TRY_PETSC(MatDenseRestoreArray(coarse->right_sides, &columns));

  TRY_PETSC(KSPMatSolve(coarse->solver, coarse->right_sides, coarse->solutions));

  TRY_PETSC(MatDenseGetArray(coarse->solutions, &columns));
  for (size_t row = 0; row < rows; row++)
    for (size_t v = 0; v < BATCH; v++) solutions[row * BATCH + v] = columns[v * rows + row];
  TRY_PETSC(MatDenseRestoreArray(coarse->solutions, &columns));
  return SUCCESS;
}
