// The terminal's tables of a shaft: its movement and stress, the compliance budget and the design rules.
#pragma once
#include "solver/results/body_results.h"

#include <stdio.h>

void print_shaft(FILE *stream, const ShaftResult *shaft);
