// Writing comma-separated values, one row to a line. For solver/output alone.
#pragma once
#include "solver/output/table_row.h"

#include <stdio.h>

// Writes nothing for a number that is not finite.
void csv_put_number(FILE *stream, double value);
// Quotes the text if need be. One that a spreadsheet would run as a formula gets an apostrophe before it.
void csv_put_text(FILE *stream, const char *text);

// Each writes a whole line.
void csv_put_headings(FILE *stream, const TableRow *row);
void csv_put_cells(FILE *stream, const TableRow *row);
