// The ranks, split into teams that each solve one design at a time.
#pragma once
#include <mpi.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  MPI_Comm world;
  MPI_Comm split; // of this rank's team
  MPI_Comm comm;  // PETSc's copy of that, to solve on
  int count;
  int index;       // of this rank's team
  bool is_leader;  // the first rank of its team
  MPI_Win counter; // of the tickets; MPI_WIN_NULL if the teams take turns
  int64_t turns;   // that this team has then had
} Teams;

// Both are collective on the world. Ranks that are left over join the last team.
Teams teams_create(MPI_Comm world, int ranks_per_team);
void teams_destroy(Teams *teams);
// The next of 0, 1, 2, ... that no team has taken. Collective on the team alone: no rank hands them out.
int64_t teams_take_ticket(Teams *teams);
