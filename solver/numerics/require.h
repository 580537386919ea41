// Calls into PETSc. An error there is a fault of the program, its options or the machine, never of a
// design, so it ends the run. A solve that merely fails is reported through return values.
#pragma once
#include <petscsys.h>

#if defined(PETSC_USE_COMPLEX) || !defined(PETSC_USE_REAL_DOUBLE)
#error "hydrospindle needs a PETSc built for real numbers in double precision"
#endif

#define REQUIRE(call) PetscCallAbort(PETSC_COMM_SELF, call)
