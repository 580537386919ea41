// The terminal's table of a run-out.
#pragma once
#include "solver/results/runout_results.h"

#include <stdio.h>

void print_runout(FILE *stream, const RunoutResult *runout);
