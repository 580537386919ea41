// The terminal's tables of temperatures, the heat balance and a warm-up.
#pragma once
#include "solver/results/results.h"

#include <stdio.h>

// Whichever of them the results have.
void print_heat(FILE *stream, const Results *results);
