// The columns of a sweep's table: all that any of its rows has, but for the design's number.
#pragma once
#include "solver/output/journal_index.h"

enum { NO_CELL = 0 }; // as a row's first cell is the design's number, which is in no column

typedef struct {
  Names names;
  int **cell_of; // [line of headings][column]: which cell of such a row is in the column, or NO_CELL
  int heading_lines;
} SweepColumns;

// Every design must have its row. The order does not depend on which design finished first.
SweepColumns sweep_columns_find(const JournalIndex *index);
void sweep_columns_free(SweepColumns *columns);
