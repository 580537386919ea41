// A case file with the command line's changes, on every rank.
#pragma once
#include "solver/command/options.h"
#include "solver/input/keys/reader.h"
#include "solver/output/origin.h"
#include "solver/output/own_files.h"
#include "solver/results/warning.h"
#include "solver/sweep/plan.h"
#include "solver/sweep/teams.h"

// It borrows the options, and owns the rest.
typedef struct {
  MPI_Comm comm;
  bool is_root; // the first rank, which alone prints
  const Options *options;
  Origin origin;
  Units *units;
  Node *tree;
  Case *blocks; // holds only the doubts of `input_reader`
  Fault fault;
} Input;

// Collective. The tree is NULL after a fault.
Input input_load(MPI_Comm comm, const Options *options);
void input_free(Input *input);
// For the blocks that are read apart from the case. It records a fault in the input.
Reader input_reader(Input *input);
// Of the values in those blocks that have two meanings. Each design tells of its own unusual ones.
void input_warn_of_blocks(const Input *input, WarningList *list);
// Reads files that the case names, from its folder. Reading is collective.
FileSource input_files(const Input *input);
// Collective. The teams for solving that many designs like this one.
Teams input_teams(const Input *input, const Case *sample, int64_t designs);
// Prints the fault once, and returns the exit code for it.
int input_refuse(const Input *input, const Fault *fault);
// Likewise once the results folder is made, which goes again if it is empty.
int input_refuse_late(const Input *input, const Fault *fault);
// Collective. Makes the results folder for these files, before any time goes into a solve. False, with a
// fault, if writing them would cost the user a file. `spec` is one of the designs, and `plan` may be NULL.
bool input_prepare_folder(Input *input, FileGroups groups, const Case *spec, const Plan *plan);
// That of its folder of rows, to be freed; NULL if the run is no shard.
char *shard_name(const Options *options);
