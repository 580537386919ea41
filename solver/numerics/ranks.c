#include "solver/numerics/ranks.h"

#include "solver/base/memory.h"

void sum_over_ranks(MPI_Comm comm, double *values, int count) {
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, comm);
}

double max_over_ranks(MPI_Comm comm, double value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, comm);
  return value;
}

int first_owned(MPI_Comm comm, int owned) {
  int end;
  MPI_Scan(&owned, &end, 1, MPI_INT, MPI_SUM, comm);
  return end - owned;
}

Distribution distribution_create(MPI_Comm comm, int owned) {
  Distribution distribution = {.comm = comm};
  MPI_Comm_rank(comm, &distribution.rank);
  MPI_Comm_size(comm, &distribution.ranks);
  distribution.counts = NEW(int, distribution.ranks);
  distribution.starts = NEW(int, distribution.ranks);
  MPI_Allgather(&owned, 1, MPI_INT, distribution.counts, 1, MPI_INT, comm);
  for (int rank = 0; rank < distribution.ranks; rank++) {
    distribution.starts[rank] = distribution.total;
    distribution.total += distribution.counts[rank];
  }
  return distribution;
}

void distribution_free(Distribution *distribution) {
  free(distribution->counts);
  free(distribution->starts);
}

void distribution_gather(const Distribution *distribution, MPI_Datatype type, const void *owned, void *all) {
  const int *counts = distribution->counts;
  MPI_Allgatherv(owned, counts[distribution->rank], type, all, counts, distribution->starts, type,
                 distribution->comm);
}
