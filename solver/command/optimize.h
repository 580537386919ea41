// A case with an `optimize` block: checks it, or searches. A search leaves its log, and either the best
// design's results or the table of a Pareto set.
#pragma once
#include "solver/command/input.h"

// Collective. Returns the exit code.
int command_optimize(Input *input);
