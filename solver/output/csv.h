// Comma-separated values, one row to a line.
#pragma once
#include "solver/base/array.h"

#include <stdio.h>

typedef ARRAY(char *) Cells;

// Writes nothing for a number that is not finite.
void csv_put_number(FILE *stream, double value);
// Quotes the text if need be. One that a spreadsheet would run as a formula gets an apostrophe before it.
void csv_put_text(FILE *stream, const char *text);
// The text of a cell that csv_put_text wrote, without that apostrophe.
const char *csv_plain_text(const char *cell);
// Cuts a line into its cells, in place, and takes their quotes off.
void csv_split(char *line, char separator, Cells *cells);
