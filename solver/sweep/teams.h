// The ranks, split into teams that each solve one design at a time. All calls are collective on the world.
#pragma once
#include <mpi.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  MPI_Comm world, split, comm; // `comm` is PETSc's copy of `split`
  int count, index;
  bool is_leader; // the first rank of its team
  MPI_Win counter;
  int64_t taken; // by this team, if there is no counter
} Teams;

// Ranks that are left over join the last team.
Teams teams_create(MPI_Comm world, int ranks_per_team);
void teams_destroy(Teams *teams);
// The next of 0, 1, 2, ... that no team has taken. Collective on the team alone: no rank hands them out.
int64_t teams_take_ticket(Teams *teams);
