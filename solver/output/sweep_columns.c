#include "solver/output/sweep_columns.h"

#include "solver/base/text.h"

#include <string.h>

enum { NOT_FOUND = -1, FIRST_CELL = 1 };

// Rows mostly have their columns in one order, so the search starts where the name is expected.
static int find_name(const Names *names, const char *name, int expected) {
  for (int step = 0; step < names->count; step++) {
    const int column = (expected + step) % names->count;
    if (strcmp(names->at[column], name) == 0) return column;
  }
  return NOT_FOUND;
}

static void insert_name(Names *names, int column, const char *name) {
  PUSH(*names, NULL);
  for (int c = names->count - 1; c > column; c--) names->at[c] = names->at[c - 1];
  names->at[column] = copy_text(name);
}

// A column that earlier designs lack, such as a fifth pocket's, goes after the one that it follows here.
static void merge_headings(Names *names, const Cells *headings) {
  int next = 0;
  for (int cell = FIRST_CELL; cell < headings->count; cell++) {
    int column = find_name(names, headings->at[cell], next);
    if (column == NOT_FOUND) {
      column = next;
      insert_name(names, column, headings->at[cell]);
    }
    next = column + 1;
  }
}

static int *map_cells(const Names *names, const Cells *headings) {
  int *cell_of = NEW(int, names->count);
  int column = 0;
  for (int cell = FIRST_CELL; cell < headings->count; cell++) {
    column = find_name(names, headings->at[cell], column);
    cell_of[column] = cell;
  }
  return cell_of;
}

SweepColumns sweep_columns_find(const JournalIndex *index) {
  const int lines = index->headings.count;
  SweepColumns columns = {.cell_of = NEW(int *, lines), .heading_lines = lines};
  char **texts = NEW(char *, lines); // copies, as splitting cuts them up
  Cells *headings = NEW(Cells, lines);
  for (int64_t design = 0; design < index->designs; design++) {
    const int line = index->rows[design].headings;
    if (texts[line]) continue;
    texts[line] = copy_text(index->headings.at[line]);
    csv_split(texts[line], ',', &headings[line]);
    merge_headings(&columns.names, &headings[line]);
  }
  for (int line = 0; line < lines; line++) {
    columns.cell_of[line] = map_cells(&columns.names, &headings[line]);
    free(headings[line].at);
    free(texts[line]);
  }
  free(headings);
  free(texts);
  return columns;
}

void sweep_columns_free(SweepColumns *columns) {
  for (int line = 0; line < columns->heading_lines; line++) free(columns->cell_of[line]);
  free(columns->cell_of);
  names_free(&columns->names);
}
