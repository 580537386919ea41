// One design: checks it, or solves it and writes its results. Each is collective, and returns the exit code.
#pragma once
#include "solver/command/input.h"
#include "solver/sweep/trial.h"

int command_single(Input *input);
// Prints and writes the results of a trial that was run, or its refusal.
int deliver_results(const Input *input, const Origin *origin, const Trial *trial);
