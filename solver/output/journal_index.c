#include "solver/output/journal_index.h"

#include "solver/base/text.h"
#include "solver/output/journal.h"

#include <errno.h>
#include <string.h>

JournalIndex journal_index_create(int64_t designs) {
  JournalIndex index = {.designs = designs, .rows = NEW(RowPlace, designs)};
  for (int64_t design = 0; design < designs; design++) index.rows[design].file = NO_FILE;
  return index;
}

static FILE *open_journal(const char *path) {
  FILE *stream = fopen(path, "r");
  if (!stream) give_up("cannot read %s: %s", path, strerror(errno));
  return stream;
}

// Its length, or 0 at the end of the file and for a line that was cut short or has zeros in it.
static int64_t read_whole_line(JournalIndex *index, FILE *stream) {
  const ssize_t length = getline(&index->line, &index->line_capacity, stream);
  const bool is_whole =
      length > 0 && strlen(index->line) == (size_t)length && index->line[length - 1] == '\n';
  return is_whole ? length : 0;
}

static int find_or_add_headings(JournalIndex *index, const char *line) {
  for (int i = 0; i < index->headings.count; i++)
    if (strcmp(index->headings.at[i], line) == 0) return i;
  PUSH(index->headings, copy_text(line));
  return index->headings.count - 1;
}

static bool read_design(const JournalIndex *index, const char *cell, int64_t *design) {
  char *end;
  *design = strtoll(cell, &end, 10);
  return end != cell && !*end && *design >= 0 && *design < index->designs;
}

// A line that is damaged ends the file; the designs from there on are solved again.
static void add_file(JournalIndex *index, int file) {
  static const char HEADINGS_START[] = DESIGN_HEADING ",";
  FILE *stream = open_journal(index->files.at[file]);
  Cells cells = {0};
  RowPlace place = {.file = file};
  int columns = 0;
  for (int64_t length; (length = read_whole_line(index, stream)) > 0; place.offset += length) {
    const bool is_headings = strncmp(index->line, HEADINGS_START, strlen(HEADINGS_START)) == 0;
    if (is_headings) place.headings = find_or_add_headings(index, index->line);
    csv_split(index->line, ',', &cells);
    int64_t design;
    if (is_headings)
      columns = cells.count;
    else if (cells.count == columns && read_design(index, cells.at[0], &design))
      index->rows[design] = place;
    else
      break;
  }
  free(cells.at);
  fclose(stream);
}

int journal_index_add(JournalIndex *index, const char *folder) {
  Names names = list_folder(folder);
  int next_run = 0;
  for (int i = 0; i < names.count; i++) {
    char *rest;
    const int run = (int)strtol(names.at[i], &rest, 10);
    const bool is_journal = *rest == '-' && strstr(rest, ".csv");
    if (!is_journal) continue;
    if (run >= next_run) next_run = run + 1;
    PUSH(index->files, format_text("%s/%s", folder, names.at[i]));
    add_file(index, index->files.count - 1);
  }
  names_free(&names);
  return next_run;
}

// There may be more journals than a process can have open.
static FILE *stream_of(JournalIndex *index, int file) {
  OpenJournal *open = &index->open[file % MAX_OPEN_JOURNALS];
  if (open->stream && open->file == file) return open->stream;
  if (open->stream) fclose(open->stream);
  *open = (OpenJournal){.stream = open_journal(index->files.at[file]), .file = file};
  return open->stream;
}

void journal_read_row(JournalIndex *index, int64_t design, Cells *cells) {
  const RowPlace *place = &index->rows[design];
  FILE *stream = stream_of(index, place->file);
  if (fseeko(stream, place->offset, SEEK_SET) != 0 || !read_whole_line(index, stream))
    give_up("%s changed while it was read", index->files.at[place->file]);
  csv_split(index->line, ',', cells);
}

void journal_index_free(JournalIndex *index) {
  for (int i = 0; i < MAX_OPEN_JOURNALS; i++)
    if (index->open[i].stream) fclose(index->open[i].stream);
  names_free(&index->files);
  names_free(&index->headings);
  free(index->rows);
  free(index->line);
}
