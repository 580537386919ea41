// A rank's share of its computer's memory, in bytes. Calls are collective.
#pragma once
#include <mpi.h>

// For the program's start. It divides what is free among all its ranks, so that the teams of a sweep, which
// do not hear from each other, cannot each count on the same memory.
void memory_share_out(MPI_Comm world);
// What this rank may still take, if the others of `comm` on its computer take as much.
double memory_at_hand(MPI_Comm comm);
// The most that it could ever have beside those, on an idle computer.
double memory_capacity(MPI_Comm comm);
