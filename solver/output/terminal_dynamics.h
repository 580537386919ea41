// The terminal's tables of modes, critical speeds, control loops, responses and a transient.
#pragma once
#include "solver/results/results.h"

#include <stdio.h>

// Whichever of them the results have.
void print_dynamics(FILE *stream, const Results *results);
