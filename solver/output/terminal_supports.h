// The terminal's table of the bearings of a shaft or a carriage: side by side, a column for each.
#pragma once
#include "solver/results/bearing_results.h"

#include <stdio.h>

void print_supports(FILE *stream, BearingResult *const *bearings, int count);
