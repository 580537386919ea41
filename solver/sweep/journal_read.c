#include "solver/base/text.h"
#include "solver/sweep/journal.h"

#include <errno.h>
#include <string.h>

JournalIndex journal_index_create(int64_t designs) {
  JournalIndex index = {designs, NEW(RowPlace, designs)};
  for (int64_t design = 0; design < designs; design++) index.rows[design].file = -1;
  return index;
}

static int find_headings(JournalIndex *index) {
  for (int i = 0; i < index->headings.count; i++)
    if (strcmp(index->headings.at[i], index->line) == 0) return i;
  PUSH(index->headings, copy_text(index->line));
  return index->headings.count - 1;
}

static FILE *open_rows(const char *path) {
  FILE *stream = fopen(path, "r");
  if (!stream) give_up("cannot read %s: %s", path, strerror(errno));
  return stream;
}

// A line that was cut short or damaged ends the file; its design is solved again.
static void add_file(JournalIndex *index, int file) {
  FILE *stream = open_rows(index->files.at[file]);
  Cells cells = {0};
  int headings = -1, width = 0;
  ssize_t length;
  for (int64_t offset = 0; (length = getline(&index->line, &index->line_size, stream)) > 0;
       offset += length) {
    if (strlen(index->line) != (size_t)length || index->line[length - 1] != '\n') break;
    const bool is_headings = strncmp(index->line, "design,", 7) == 0;
    if (is_headings) headings = find_headings(index);
    csv_split(index->line, ',', &cells);
    if (is_headings) width = cells.count;
    if (is_headings) continue;
    char *end;
    const int64_t design = strtoll(cells.at[0], &end, 10);
    if (cells.count != width || *end || end == cells.at[0] || design < 0 || design >= index->designs) break;
    index->rows[design] = (RowPlace){offset, file, headings};
  }
  free(cells.at);
  fclose(stream);
}

int journal_index_add(JournalIndex *index, const char *folder) {
  Names names = list_folder(folder);
  int next_run = 0;
  for (int i = 0; i < names.count; i++) {
    char *end;
    const int run = (int)strtol(names.at[i], &end, 10);
    if (*end != '-' || !strstr(end, ".csv")) continue;
    if (run >= next_run) next_run = run + 1;
    PUSH(index->files, format_text("%s/%s", folder, names.at[i]));
    add_file(index, index->files.count - 1);
  }
  names_free(&names);
  return next_run;
}

void journal_read_row(JournalIndex *index, int64_t design, Cells *cells) {
  const RowPlace *place = &index->rows[design];
  const int slot = place->file % OPEN_JOURNALS;
  FILE **stream = &index->streams[slot];
  if (!*stream || index->open_files[slot] != place->file) {
    if (*stream) fclose(*stream);
    *stream = open_rows(index->files.at[place->file]);
    index->open_files[slot] = place->file;
  }
  if (fseeko(*stream, place->offset, SEEK_SET) != 0 || getline(&index->line, &index->line_size, *stream) <= 0)
    give_up("%s changed while it was read", index->files.at[place->file]);
  csv_split(index->line, ',', cells);
}

void journal_index_free(JournalIndex *index) {
  for (int slot = 0; slot < OPEN_JOURNALS; slot++)
    if (index->streams[slot]) fclose(index->streams[slot]);
  names_free(&index->files);
  names_free(&index->headings);
  free(index->rows);
  free(index->line);
}
