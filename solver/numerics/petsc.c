#include "solver/numerics/petsc.h"

Error petsc_assemble(Mat matrix) {
  TRY_PETSC(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return petsc_error(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
}

static Error connect_ghosts(PetscLayout owners, int ghosts, const PetscInt *numbers, PetscSF *exchange) {
  TRY_PETSC(PetscSFCreate(owners->comm, exchange));
  return petsc_error(PetscSFSetGraphLayout(*exchange, owners, ghosts, NULL, PETSC_COPY_VALUES, numbers));
}

Error petsc_ghost_exchange(MPI_Comm comm, int owned, int ghosts, const PetscInt *numbers, PetscSF *exchange) {
  PetscLayout owners = NULL;
  Error error = petsc_error(PetscLayoutCreateFromSizes(comm, owned, PETSC_DECIDE, 1, &owners));
  if (!failed(error)) error = connect_ghosts(owners, ghosts, numbers, exchange);
  IGNORE_PETSC(PetscLayoutDestroy(&owners));
  return error;
}

static Error wrap_array(KSP solver, int rows, const double *values, Vec *vector) {
  MPI_Comm comm = PetscObjectComm((PetscObject)solver);
  return petsc_error(VecCreateMPIWithArray(comm, 1, rows, PETSC_DECIDE, values, vector));
}

static Error solve_vectors(KSP solver, Vec right_side, Vec solution, ErrorCode divergence) {
  KSPConvergedReason reason;
  TRY_PETSC(KSPSolve(solver, right_side, solution));
  TRY_PETSC(KSPGetConvergedReason(solver, &reason));
  return reason > 0 ? SUCCESS : FAILURE(divergence);
}

Error petsc_solve(KSP solver, int rows, const double *right_side, double *solution, ErrorCode divergence) {
  Vec given = NULL, found = NULL;
  Error error = wrap_array(solver, rows, right_side, &given);
  if (!failed(error)) error = wrap_array(solver, rows, solution, &found);
  if (!failed(error)) error = solve_vectors(solver, given, found, divergence);
  IGNORE_PETSC(VecDestroy(&given));
  IGNORE_PETSC(VecDestroy(&found));
  return error;
}
