// The run-out's lines of the terminal's summary.
#pragma once
#include "solver/output/record.h"

#include <stdio.h>

void print_runout(FILE *stream, const json_t *summary);
