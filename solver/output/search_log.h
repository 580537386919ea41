// optimize.csv: a row for each design that a search has tried. Not collective.
#pragma once
#include "solver/output/files.h"
#include "solver/output/table_row.h"

typedef struct {
  Draft draft;
} SearchLog;

SearchLog search_log_open(const char *folder);
// Every row has the headings of the first.
void search_log_append(SearchLog *log, const TableRow *row);
// The file appears now, unless it has no rows.
void search_log_close(SearchLog *log);
