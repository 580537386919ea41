#include "solver/output/journal.h"

#include "solver/base/text.h"
#include "solver/output/csv.h"
#include "solver/output/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// A row that is written outlives the process. To outlive the machine it must be synced, which is slow.
static const double SECONDS_BETWEEN_SYNCS = 10;

static _Noreturn void abandon(const Journal *journal) {
  give_up("cannot write %s: %s; the rows so far are kept for --resume", journal->path, strerror(errno));
}

Journal journal_open(const char *folder, int run, int team) {
  Journal journal = {.path = format_text("%s/%d-%d.csv", folder, run, team), .syncs = throttle_start()};
  journal.descriptor = open(journal.path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  if (journal.descriptor < 0) abandon(&journal);
  return journal;
}

// To be freed.
static char *format_line(void (*put)(FILE *, const TableRow *), const TableRow *row) {
  char *line = NULL;
  size_t size;
  FILE *stream = checked_memory(open_memstream(&line, &size));
  put(stream, row);
  fclose(stream);
  return checked_memory(line);
}

static void write_line(const Journal *journal, const char *line) {
  size_t left = strlen(line);
  while (left > 0) {
    const ssize_t written = write(journal->descriptor, line, left);
    if (written < 0) abandon(journal);
    line += written;
    left -= (size_t)written;
  }
}

void journal_append(Journal *journal, const TableRow *row) {
  char *headings = format_line(csv_put_headings, row);
  if (!journal->headings || strcmp(journal->headings, headings) != 0) write_line(journal, headings);
  free(journal->headings);
  journal->headings = headings;

  char *cells = format_line(csv_put_cells, row);
  write_line(journal, cells);
  free(cells);
  if (throttle_is_due(&journal->syncs, SECONDS_BETWEEN_SYNCS)) fdatasync(journal->descriptor);
}

void journal_close(Journal *journal) {
  if (close(journal->descriptor) != 0) abandon(journal);
  free(journal->path);
  free(journal->headings);
}
