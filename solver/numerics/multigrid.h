// A multigrid cycle for elasticity, on a batch of vectors. Calls are collective.
//
// The levels are the quadratic elements, their corners, and then PETSc's smoothed aggregation on the rigid
// movements, until one is small enough to factor. PETSc builds and factors those; the cycle is run here
// because PETSc's own takes one vector at a time.
#pragma once
#include "solver/numerics/batch_cg.h"

typedef struct Multigrid Multigrid;

typedef struct {
  const BlockMatrix *matrix;           // outlives the multigrid
  BlockMatrix *corners, *from_corners; // taken over; both NULL if the matrix is to be used as it is
  const double *places;                // of this rank's nodes on the last of those levels
} MultigridStart;

// Whether a matrix of so many rows is simply factored.
Error multigrid_is_direct(double unknowns, bool *is_factored);
Error multigrid_create(MultigridStart start, Multigrid **created);
void multigrid_destroy(Multigrid *multigrid);
BatchSystem multigrid_system(const Multigrid *multigrid);
