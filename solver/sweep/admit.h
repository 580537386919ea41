// What only the ranks together can refuse: a case that they do not all read alike, or that they cannot hold.
// All of it is collective.
#pragma once
#include "solver/sweep/trial.h"

// Both make the trial invalid on all ranks or on none. The first compares what the ranks have read, and the
// second also asks whether their memory can hold the solve.
bool trial_agree(Trial *trial, MPI_Comm comm);
bool trial_admit(Trial *trial, MPI_Comm comm);

// Gives every rank the fault of the first that has one. False if none has.
bool share_first_fault(Fault *fault, MPI_Comm comm);
