// A sweep's finished rows on disk, so that a killed run loses none. Nothing here is collective.
//
// DIR/rows has a folder for the whole sweep or for each shard. In it, the manifest says which sweep it is,
// and each team of each run appends to a CSV file of its own, RUN-TEAM.csv. A line of headings comes first,
// and again whenever the columns change.
//
// A row's cells are: DESIGN_HEADING, the swept keys, `status`, the results, `reason` and `warnings`.
#pragma once
#include "solver/output/progress.h"
#include "solver/output/table_row.h"

#define DESIGN_HEADING "design"

typedef struct {
  char *path;
  char *headings; // the line of them that was last written
  int descriptor;
  Throttle syncs;
} Journal;

Journal journal_open(const char *folder, int run, int team);
void journal_append(Journal *journal, const TableRow *row);
void journal_close(Journal *journal);
