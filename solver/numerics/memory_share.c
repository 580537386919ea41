#include "solver/numerics/memory_share.h"

#include "solver/base/memory_limits.h"

#include <math.h>

static double allowance = INFINITY; // of this process's resident memory

static int ranks_here(MPI_Comm comm) {
  MPI_Comm computer;
  int ranks;
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &computer);
  MPI_Comm_size(computer, &ranks);
  MPI_Comm_free(&computer);
  return ranks;
}

void memory_share_out(MPI_Comm world) {
  int ranks;
  MPI_Comm_size(world, &ranks);
  if (ranks == 1) return;
  const int sharers = ranks_here(world);
  allowance = resident_memory() + shared_memory_limit("").free / sharers;
}

double memory_at_hand(MPI_Comm comm) {
  const int sharers = ranks_here(comm);
  const double shared = fmin(shared_memory_limit("").free / sharers, allowance - resident_memory());
  return fmax(0, fmin(shared, own_memory_limit().free));
}

double memory_capacity(MPI_Comm comm) {
  return fmin(shared_memory_limit("").total / ranks_here(comm), own_memory_limit().total);
}
