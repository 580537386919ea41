// Anderson's acceleration of an iteration x <- x + f(x), on a distributed vector. The caller takes the step,
// and may shorten it.
#pragma once
#include <mpi.h>

typedef struct Anderson Anderson;

// `weights` are those of the dot product on this rank, and are borrowed.
Anderson *anderson_create(MPI_Comm comm, int count, const double *weights);
void anderson_destroy(Anderson *anderson);
// Collective. Replaces f by the step to take from x. That never points against f, so that an unstable fixed
// point does not attract it.
void anderson_step(Anderson *anderson, const double *x, double *f);
