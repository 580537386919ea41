#include "solver/sweep/teams.h"

#include "solver/numerics/petsc.h"
#include "solver/output/files.h"

// Some MPI libraries have no one-sided calls over some networks. The teams then take turns instead.
static void create_counter(Teams *teams, int rank) {
  int64_t *tickets_taken;
  const MPI_Aint own_size = rank == 0 ? sizeof *tickets_taken : 0;
  MPI_Errhandler usual;
  MPI_Comm_get_errhandler(teams->world, &usual);
  MPI_Comm_set_errhandler(teams->world, MPI_ERRORS_RETURN);
  const int code = MPI_Win_allocate(own_size, sizeof *tickets_taken, MPI_INFO_NULL, teams->world,
                                    &tickets_taken, &teams->counter);
  MPI_Comm_set_errhandler(teams->world, usual);
  MPI_Errhandler_free(&usual);

  int has_failed = code != MPI_SUCCESS;
  MPI_Allreduce(MPI_IN_PLACE, &has_failed, 1, MPI_INT, MPI_LOR, teams->world);
  if (has_failed) {
    teams->counter = MPI_WIN_NULL;
    return;
  }
  MPI_Win_lock_all(0, teams->counter);
  if (rank == 0) *tickets_taken = 0;
  MPI_Win_sync(teams->counter);
  MPI_Barrier(teams->world);
}

Teams teams_create(MPI_Comm world, int ranks_per_team) {
  int rank, size;
  MPI_Comm_rank(world, &rank);
  MPI_Comm_size(world, &size);
  Teams teams = {.world = world, .count = size / ranks_per_team, .counter = MPI_WIN_NULL};
  teams.index = PetscMin(rank / ranks_per_team, teams.count - 1);
  teams.is_leader = rank == teams.index * ranks_per_team;
  MPI_Comm_split(world, teams.index, rank, &teams.split);
  // PETSc's own copy of the communicator is held, or it would make a new one for each design.
  PETSC_OR_GIVE_UP(PetscCommDuplicate(teams.split, &teams.comm, NULL));
  if (teams.count > 1) create_counter(&teams, rank);
  return teams;
}

void teams_destroy(Teams *teams) {
  if (teams->counter != MPI_WIN_NULL) {
    MPI_Win_unlock_all(teams->counter);
    MPI_Win_free(&teams->counter);
  }
  PETSC_OR_GIVE_UP(PetscCommDestroy(&teams->comm));
  MPI_Comm_free(&teams->split);
}

int64_t teams_take_ticket(Teams *teams) {
  if (teams->counter == MPI_WIN_NULL) return teams->turns++ * teams->count + teams->index;
  int64_t ticket = 0;
  if (teams->is_leader) {
    MPI_Fetch_and_op(&(int64_t){1}, &ticket, MPI_INT64_T, 0, 0, MPI_SUM, teams->counter);
    MPI_Win_flush(0, teams->counter);
  }
  MPI_Bcast(&ticket, 1, MPI_INT64_T, 0, teams->comm);
  return ticket;
}
