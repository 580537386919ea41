#pragma once
#include "solver/output/record.h"

#include <stdio.h>

// Whatever a summary holds of modes, responses and transients.
void print_dynamics(FILE *stream, const json_t *summary);
