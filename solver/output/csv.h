// Comma-separated values, one row to a line.
#pragma once
#include "solver/input/text/csv_line.h"

#include <stdio.h>

// Writes nothing for a number that is not finite.
void csv_put_number(FILE *stream, double value);
// Quotes the text if need be. One that a spreadsheet would run as a formula gets an apostrophe before it.
void csv_put_text(FILE *stream, const char *text);
