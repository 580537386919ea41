#include "solver/output/search_journal.h"

#include "solver/base/text.h"

#include <inttypes.h>

enum { MAX_RECALLED = 1000000 }; // later designs are solved again
enum { KEY_CELL = 1, STATUS_CELL, FIRST_VALUE_CELL };

JournalIndex search_journal_read(const char *folder, int *next_run) {
  JournalIndex index = journal_index_create(MAX_RECALLED);
  *next_run = journal_index_add(&index, folder);
  return index;
}

static bool read_row(const Cells *cells, Evaluation *evaluation) {
  if (cells->count != FIRST_VALUE_CELL + evaluation->count) return false;
  const Status status = status_named(cells->at[STATUS_CELL]);
  if (status == STATUSES || strtoull(cells->at[KEY_CELL], NULL, 16) != evaluation->key) return false;
  evaluation->status = status;
  for (int a = 0; a < evaluation->count; a++)
    evaluation->values[a] = strtod(csv_plain_text(cells->at[FIRST_VALUE_CELL + a]), NULL);
  return true;
}

bool search_journal_recall(JournalIndex *index, Evaluation *evaluation) {
  if (evaluation->number >= index->designs || !journal_has_row(index, evaluation->number)) return false;
  Cells cells = {0};
  journal_read_row(index, evaluation->number, &cells);
  const bool is_read = read_row(&cells, evaluation);
  free(cells.at);
  return is_read;
}

// It frees the text.
static void add_cell(TableRow *row, const char *heading, char *text) {
  row_add_text(row, heading, text);
  free(text);
}

// The values have every bit, as a difference in the last would lead the search another way.
void search_journal_append(Journal *journal, const Evaluation *evaluation) {
  TableRow row = {0};
  row_add_number(&row, DESIGN_HEADING, (double)evaluation->number);
  add_cell(&row, "key", format_text("%016" PRIx64, evaluation->key));
  row_add_text(&row, "status", STATUS_NAMES[evaluation->status]);
  for (int a = 0; a < evaluation->count; a++) add_cell(&row, "aim", format_text("%a", evaluation->values[a]));
  journal_append(journal, &row);
  row_free(&row);
}
