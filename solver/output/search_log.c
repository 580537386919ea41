#include "solver/output/search_log.h"

#include "solver/output/csv.h"

SearchLog search_log_open(const char *folder) {
  return (SearchLog){.draft = draft_create(folder, "optimize.csv")};
}

void search_log_append(SearchLog *log, const TableRow *row) {
  if (!log->draft.stream) csv_put_headings(draft_open(&log->draft), row);
  csv_put_cells(log->draft.stream, row);
}

void search_log_close(SearchLog *log) {
  if (log->draft.stream) {
    draft_finish(&log->draft);
    draft_publish(&log->draft);
  }
  draft_free(&log->draft);
}
