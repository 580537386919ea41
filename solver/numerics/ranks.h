// Sums and gathers over the ranks. Every call is collective, and every rank gets the result.
#pragma once
#include <mpi.h>

void sum_over_ranks(MPI_Comm comm, double *values, int count);
double max_over_ranks(MPI_Comm comm, double value);
// The global number of this rank's first item, if items are numbered rank after rank.
int first_owned(MPI_Comm comm, int owned);

// How many items each rank has, and where they start among all.
typedef struct {
  MPI_Comm comm;
  int rank, ranks;
  int total;
  int *counts, *starts; // [rank]
} Distribution;

Distribution distribution_create(MPI_Comm comm, int owned);
// Not collective.
void distribution_free(Distribution *distribution);
void distribution_gather(const Distribution *distribution, MPI_Datatype type, const void *owned, void *all);
