// Calls into PETSc. An error there is a fault of the program, its options or the computer, never of a design,
// so it is fatal. Its text goes to the error handler that the entry point has pushed.
#pragma once
#include "solver/base/error.h"

#include <petscksp.h>
#include <petscsf.h>

#if defined(PETSC_USE_COMPLEX) || !defined(PETSC_USE_REAL_DOUBLE)
#error "hydrospindle needs a PETSc built for real numbers in double precision"
#endif

static inline Error petsc_error(PetscErrorCode code) { return code ? FAILURE(ERROR_PETSC) : SUCCESS; }
#define TRY_PETSC(call) TRY(petsc_error(call))
// What a callback returns to PETSc: a fatal error ends the solve, and any other is the solver's to get round.
static inline PetscErrorCode petsc_code(Error error) { return error_is_fatal(error) ? PETSC_ERR_LIB : 0; }
// For destroying an object, where nothing could be done about an error.
#define IGNORE_PETSC(call) ((void)(call))

// Collective. Ends the setting of a matrix's values.
Error petsc_assemble(Mat matrix);
// Collective. The exchange that brings this rank its ghosts, by their global numbers, from the ranks that own
// them.
Error petsc_ghost_exchange(MPI_Comm comm, int owned, int ghosts, const PetscInt *numbers, PetscSF *exchange);
// Collective. Solves for this rank's `rows` of a vector, and fails with `divergence` if it does not converge.
Error petsc_solve(KSP solver, int rows, const double *right_side, double *solution, ErrorCode divergence);
