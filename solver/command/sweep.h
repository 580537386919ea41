// A case with a `sweep` block: checks it, or solves its designs into a table.
#pragma once
#include "solver/command/input.h"

// Collective. Returns the exit code.
int command_sweep(Input *input);
