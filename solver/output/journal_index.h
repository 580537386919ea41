// Where each design's row is in the journals; see journal.h. The rows stay on disk. Not collective.
#pragma once
#include "solver/input/text/csv_line.h"
#include "solver/output/files.h"

enum { NO_FILE = -1, MAX_OPEN_JOURNALS = 128 };

typedef struct {
  int64_t offset; // in bytes
  int file;       // among the index's; NO_FILE if the design is not finished
  int headings;   // likewise
} RowPlace;

typedef struct {
  FILE *stream; // or NULL
  int file;
} OpenJournal;

typedef struct {
  int64_t designs;
  RowPlace *rows;
  Names files;
  Names headings; // each different line of them
  OpenJournal open[MAX_OPEN_JOURNALS];
  char *line; // the last that was read
  size_t line_capacity;
} JournalIndex;

JournalIndex journal_index_create(int64_t designs);
// Adds the whole rows in a folder's files, and returns the number of the next run there.
int journal_index_add(JournalIndex *index, const char *folder);
static inline bool journal_has_row(const JournalIndex *index, int64_t design) {
  return index->rows[design].file != NO_FILE;
}
// The cells are valid until the next call.
void journal_read_row(JournalIndex *index, int64_t design, Cells *cells);
void journal_index_free(JournalIndex *index);
