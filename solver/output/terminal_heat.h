#pragma once
#include "solver/output/record.h"

#include <stdio.h>

// Whatever a summary holds of heat.
void print_heat(FILE *stream, const json_t *summary);
