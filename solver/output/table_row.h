// One row of a table, with the heading of each cell.
#pragma once
#include "solver/base/array.h"

typedef struct {
  char *heading;
  char *text;    // NULL for a number
  double number; // NAN for an empty cell
} TableCell;

// It starts as {0}, and owns copies of its texts.
typedef ARRAY(TableCell) TableRow;

void row_add_number(TableRow *row, const char *heading, double number);
void row_add_text(TableRow *row, const char *heading, const char *text);
void row_free(TableRow *row);
