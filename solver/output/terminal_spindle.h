// A whole spindle's part of the terminal's table.
#pragma once
#include <jansson.h>
#include <stdio.h>

// Side by side, a column for each.
void print_supports(FILE *stream, const json_t *bearings);
// Its movement and stress, the budget and the design rules.
void print_shaft(FILE *stream, const json_t *shaft);
