// A sweep's finished rows on disk, so that a killed run loses none.
//
// DIR/rows has a folder for the whole sweep or for each shard. In it, sweep.json says which sweep it is,
// and each team of each run appends to a CSV file of its own. A line of headings, starting with "design",
// comes first and again whenever the columns change. Nothing here is collective.
#pragma once
#include "solver/output/csv.h"
#include "solver/output/files.h"
#include "solver/sweep/plan.h"
#include "solver/sweep/trial.h"

typedef struct {
  char *path, *headings;
  int descriptor;
  double synced; // when
} JournalWriter;

JournalWriter journal_open(const char *folder, int run, int team);
void journal_append(JournalWriter *writer, const Plan *plan, Units *units, int64_t design,
                    const Trial *trial);
void journal_close(JournalWriter *writer);

typedef struct {
  int64_t offset;
  int file, headings; // `file` is -1 if the design is not finished
} RowPlace;

enum { OPEN_JOURNALS = 128 };

// Where each design's row is. The rows themselves stay on disk.
typedef struct {
  int64_t designs;
  RowPlace *rows;
  Names files, headings;
  FILE *streams[OPEN_JOURNALS];
  int open_files[OPEN_JOURNALS];
  char *line;
  size_t line_size;
} JournalIndex;

JournalIndex journal_index_create(int64_t designs);
// Adds the whole rows in a folder's files, and returns the number of the next run there.
int journal_index_add(JournalIndex *index, const char *folder);
// The cells are valid until the next call.
void journal_read_row(JournalIndex *index, int64_t design, Cells *cells);
void journal_index_free(JournalIndex *index);
