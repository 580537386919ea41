#include "solver/numerics/aggregation.h"

// A row is empty if its diagonal is below this share of the largest, which only rounding leaves.
static const double EMPTY_ROW = 1e-20;

Error aggregation_set_rigid_movements(Mat matrix, int nodes, const double *places) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  Vec coordinates = NULL;
  MatNullSpace rigid = NULL;
  PetscErrorCode code = VecCreateMPIWithArray(comm, 3, 3 * nodes, PETSC_DECIDE, places, &coordinates);
  if (!code) code = MatNullSpaceCreateRigidBody(coordinates, &rigid);
  if (!code) code = MatSetNearNullSpace(matrix, rigid);
  IGNORE_PETSC(MatNullSpaceDestroy(&rigid));
  IGNORE_PETSC(VecDestroy(&coordinates));
  return petsc_error(code);
}

// In PETSc's own manner, so that a wrong option is reported as its other errors are.
static PetscErrorCode aggregate(Mat matrix, PetscInt max_rows, PC *aggregation) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  PetscBool has_levels;
  PetscFunctionBeginUser;
  PetscCall(PCCreate(comm, aggregation));
  PetscCall(PCSetOptionsPrefix(*aggregation, "solid_"));
  PetscCall(PCSetOperators(*aggregation, matrix, matrix));
  PetscCall(PCSetType(*aggregation, PCGAMG));
  PetscCall(PCGAMGSetCoarseEqLim(*aggregation, max_rows));
  PetscCall(PCSetFromOptions(*aggregation));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)*aggregation, &has_levels, PCGAMG, PCML, PCHMG, ""));
  PetscCheck(has_levels, comm, PETSC_ERR_ARG_WRONG, "-solid_pc_type must be gamg, ml or hmg");
  PetscCall(PCSetUp(*aggregation));
  PetscFunctionReturn(0);
}

Error aggregation_create(Mat matrix, PetscInt max_rows, PC *aggregation) {
  return petsc_error(aggregate(matrix, max_rows, aggregation));
}

static Error fill_diagonal(Mat matrix, Vec diagonal) {
  double largest;
  PetscInt rows;
  TRY_PETSC(MatGetDiagonal(matrix, diagonal));
  TRY_PETSC(VecMax(diagonal, NULL, &largest));
  TRY_PETSC(VecGetLocalSize(diagonal, &rows));
  double *values;
  TRY_PETSC(VecGetArray(diagonal, &values));
  for (int row = 0; row < rows; row++)
    if (values[row] < EMPTY_ROW * largest) values[row] = largest;
  TRY_PETSC(VecRestoreArray(diagonal, &values));
  return petsc_error(MatDiagonalSet(matrix, diagonal, INSERT_VALUES));
}

// An aggregate of one node, such as a held one, has no rotations, and their rows are empty.
static Error fill_empty_rows(Mat matrix) {
  Vec diagonal;
  TRY_PETSC(MatCreateVecs(matrix, &diagonal, NULL));
  const Error error = fill_diagonal(matrix, diagonal);
  IGNORE_PETSC(VecDestroy(&diagonal));
  return error;
}

Error aggregation_matrix(PC aggregation, PetscInt level, Mat *matrix) {
  KSP smoother;
  TRY_PETSC(PCMGGetSmoother(aggregation, level, &smoother));
  TRY_PETSC(KSPGetOperators(smoother, matrix, NULL));
  return fill_empty_rows(*matrix);
}
