#include "solver/base/text.h"
#include "solver/sweep/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

// A row that is written outlives the process. To outlive the machine it must be synced, which is slow.
static const double SECONDS_BETWEEN_SYNCS = 10;

typedef struct {
  const Plan *plan;
  FILE *headings, *cells;
  bool is_solved;
} Row;

static void start_cell(const Row *row, const char *heading) {
  fputc(',', row->headings);
  csv_put_text(row->headings, heading);
  fputc(',', row->cells);
}

static void put_swept(const Row *row, Units *units, const Column *column, int64_t design) {
  Node *value = plan_value(column, design);
  start_cell(row, column->variable.path);
  if (!column->variable.is_number) {
    char *text = value->text ? copy_text(value->text) : node_text(value);
    csv_put_text(row->cells, text);
    free(text);
  } else if (value->text) {
    double number = NAN;
    free(variable_to_si(units, &column->variable, value->text, &number, NULL));
    csv_put_number(row->cells, number);
  }
  node_destroy(value);
}

// On contact the summary describes a lesser load than the design's, so only that load goes into the table.
static bool is_wanted(const Row *row, const char *path) {
  for (int c = 0; c < row->plan->columns.count; c++)
    if (strcmp(row->plan->columns.at[c].variable.path, path) == 0) return false;
  return row->is_solved || strstr(path, ".carried_load.") || strcmp(path, "shaft.load_factor") == 0;
}

static void put_result(void *context, const char *path, const json_t *value) {
  const Row *row = context;
  // A null stands for a number, but for the title and the message.
  const bool is_text = json_is_string(value) || (json_is_null(value) && !strchr(path, '.'));
  const bool is_warning = strncmp(path, "warning_details.", strlen("warning_details.")) == 0;
  if (is_text || is_warning || !is_wanted(row, path)) return;
  start_cell(row, path);
  csv_put_number(row->cells, number_of(value));
}

static void put_warnings(const Row *row, const json_t *warnings) {
  char *all = copy_text("");
  for (size_t i = 0; i < json_array_size(warnings); i++) {
    char *longer = format_text("%s%s%s", all, i ? " | " : "", json_string_value(json_array_get(warnings, i)));
    free(all);
    all = longer;
  }
  start_cell(row, "warnings");
  csv_put_text(row->cells, all);
  free(all);
}

static void put_row(Row *row, Units *units, int64_t design, const Trial *trial) {
  fputs("design", row->headings);
  fprintf(row->cells, "%" PRId64, design);
  for (int c = 0; c < row->plan->columns.count; c++) put_swept(row, units, &row->plan->columns.at[c], design);
  start_cell(row, "status");
  fputs(STATUS_NAMES[trial->status], row->cells);
  if (trial->summary) visit_leaves(trial->summary, put_result, row);
  start_cell(row, "reason");
  csv_put_text(row->cells, trial_reason(trial));
  put_warnings(row, json_object_get(trial->summary, "warnings"));
  fputc('\n', row->headings);
  fputc('\n', row->cells);
}

static _Noreturn void fail(const JournalWriter *writer) {
  give_up("cannot write %s: %s; the rows so far are kept for --resume", writer->path, strerror(errno));
}

static void write_line(const JournalWriter *writer, const char *line, size_t size) {
  for (ssize_t written = 0; size > 0; line += written, size -= (size_t)written) {
    written = write(writer->descriptor, line, size);
    if (written < 0) fail(writer);
  }
}

JournalWriter journal_open(const char *folder, int run, int team) {
  JournalWriter writer = {format_text("%s/%d-%d.csv", folder, run, team), .synced = MPI_Wtime()};
  writer.descriptor = open(writer.path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (writer.descriptor < 0) fail(&writer);
  return writer;
}

void journal_append(JournalWriter *writer, const Plan *plan, Units *units, int64_t design,
                    const Trial *trial) {
  char *headings, *cells;
  size_t sizes[2];
  Row row = {plan, open_memstream(&headings, &sizes[0]), open_memstream(&cells, &sizes[1]),
             trial->status == STATUS_OK};
  put_row(&row, units, design, trial);
  if (fclose(row.headings) | fclose(row.cells)) fail(writer);
  if (!writer->headings || strcmp(writer->headings, headings) != 0) write_line(writer, headings, sizes[0]);
  write_line(writer, cells, sizes[1]);
  free(writer->headings);
  writer->headings = headings;
  free(cells);
  if (MPI_Wtime() - writer->synced < SECONDS_BETWEEN_SYNCS) return;
  fdatasync(writer->descriptor);
  writer->synced = MPI_Wtime();
}

void journal_close(JournalWriter *writer) {
  if (close(writer->descriptor) != 0) fail(writer);
  free(writer->path);
  free(writer->headings);
}
