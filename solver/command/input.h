// A case file with the command line's changes, on every rank.
#pragma once
#include "solver/case/reader.h"
#include "solver/command/options.h"
#include "solver/output/store.h"

typedef struct {
  MPI_Comm comm;
  bool speaks; // on the one rank that prints
  const Options *options;
  Origin origin;
  Units *units;
  Node *tree;
  Fault fault;
} Input;

// Collective. The tree is NULL after a fault.
Input input_load(MPI_Comm comm, const Options *options);
void input_free(Input *input);
// The checked case of a tree, or NULL after recording a fault.
Case *input_read_case(const Input *input, const Node *tree, Fault *fault);
// Prints the fault once, and returns the exit code for it.
int input_refuse(const Input *input, const Fault *fault);
// Collective. Makes the results folder, before any time goes into a solve.
void input_prepare_folder(const Input *input);
