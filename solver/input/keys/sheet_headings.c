#include "solver/input/keys/sheet_headings.h"

#include "solver/base/text.h"
#include "solver/input/text/characters.h"

#include <math.h>

static bool is_bracketed(const char *cell) {
  return *cell && strchr("[(", *cell) && strchr("])", cell[strlen(cell) - 1]);
}

static bool is_unit(Units *units, const char *cell) {
  static const Dimension USUAL[] = {DIM_LENGTH, DIM_ANGLE, DIM_TIME, DIM_TEMPERATURE};
  for (int i = 0; i < LENGTH(USUAL); i++)
    if (*cell && units_fit(units, cell, USUAL[i])) return true;
  return is_bracketed(cell);
}

// Beside units, a short word is one too, though it may be unknown. A lone letter is a name, such as z.
static bool is_row_of_units(Units *units, const Cells *cells) {
  enum { MAX_SYMBOL_LENGTH = 3 };
  int found = 0;
  for (int c = 0; c < cells->count; c++) {
    const size_t length = strlen(cells->at[c] + strspn(cells->at[c], "-#"));
    if (is_unit(units, cells->at[c]))
      found++;
    else if (length == 1 || length > MAX_SYMBOL_LENGTH)
      return false;
  }
  return found > 0;
}

// Where a run of blanks parts two headings, which may have blanks of their own.
typedef enum { AT_WIDE_BLANKS, AFTER_UNITS, BEFORE_NAMES, AT_ALL_BLANKS, PARTINGS } Parting;

static bool parts_headings(Units *units, const char *blank, Parting parting) {
  const size_t length = strspn(blank, BLANKS);
  const char *next = blank + length;
  if (parting == AT_WIDE_BLANKS) return length > 1 || *blank == '\t';
  if (parting == AFTER_UNITS) return strchr("])", blank[-1]);
  if (parting == AT_ALL_BLANKS) return true;
  char *word = format_text("%.*s", (int)strcspn(next, BLANKS), next);
  const bool is_name = !strchr("[(/", *next) && (strlen(word) == 1 || !is_unit(units, word));
  free(word);
  return is_name;
}

// Gives the text that holds the cells, to be freed.
static char *split_at_blanks(Units *units, const SheetLine *line, Parting parting, Cells *cells) {
  char *copy = sheet_copy_line(line);
  copy[strcspn(copy, "\r\n")] = '\0';
  char *text = text_trim(copy);
  for (char *at = strpbrk(text, BLANKS); at; at = strpbrk(at + strspn(at, BLANKS), BLANKS))
    if (parts_headings(units, at, parting)) *at++ = ';';
  sheet_split_row(text, ';', cells);
  return copy;
}

static int count_row(const SheetBlock *block) {
  Cells cells = {0};
  char *copy = sheet_copy_line(&block->first);
  sheet_split_row(copy, block->separator, &cells);
  free(cells.at);
  free(copy);
  return cells.count;
}

// Over columns that blanks part, a line is cut so that it fits them, and is a title if it cannot be.
static char *split_to_fit(Units *units, const SheetLine *line, int count, Cells *cells) {
  char *copy = sheet_copy_line(line);
  sheet_split_row(copy, sheet_find_separator(copy), cells);
  for (Parting parting = 0; parting < PARTINGS && cells->count != count; parting++) {
    free(copy);
    copy = split_at_blanks(units, line, parting, cells);
    if (parting == BEFORE_NAMES && cells->count == count - 1 && count > 2) return copy;
  }
  if (cells->count != count) cells->count = 0;
  return copy;
}

// R and pandas leave the heading of their row numbers out altogether.
static void add_index_heading(const SheetBlock *block, int count, Cells *cells) {
  const bool may_have_index = block->separator == ' ' || *block->first.start == '"';
  if (!may_have_index || cells->count != count - 1 || count < 2) return;
  PUSH(*cells, "");
  memmove(cells->at + 1, cells->at, (size_t)(count - 1) * sizeof *cells->at);
  cells->at[0] = "";
}

static char *split_line(Units *units, const SheetBlock *block, const SheetLine *line, Cells *cells) {
  const int count = count_row(block);
  char *copy;
  if (block->separator == ' ') {
    copy = split_to_fit(units, line, count, cells);
  } else {
    copy = sheet_copy_line(line);
    sheet_split_row(copy, block->separator, cells);
  }
  if (cells->count > 1) add_index_heading(block, count, cells);
  return copy;
}

typedef enum { ABOVE_HEADINGS, ABOVE_MARKER, ABOVE_PREAMBLE } Above;

// A marker, such as [DATA] or a ruler, may stand between the headings and the readings.
static Above judge_line(const SheetBlock *block, const SheetLine *line, const Cells *cells) {
  int texts = 0, numbers = 0;
  for (int c = 0; c < cells->count; c++) {
    numbers += cell_is_reading(cells->at[c]);
    texts += cells->at[c][strspn(cells->at[c], "-=_*")] != '\0';
  }
  if (numbers) return ABOVE_PREAMBLE;
  const bool heads_last = cells->count >= block->width && *cells->at[block->width - 1];
  if (line->is_comment) return heads_last && texts <= count_row(block) ? ABOVE_HEADINGS : ABOVE_MARKER;
  return texts > 1 || (texts == 1 && heads_last) ? ABOVE_HEADINGS : ABOVE_MARKER;
}

// If what was taken for the names are units, the names are in the line above.
static void find_names_over_units(Units *units, const SheetBlock *block, const SheetLine *line,
                                  HeadingRows *rows) {
  if (!line->number || !is_row_of_units(units, &rows->names)) return;
  Cells names = {0};
  rows->copies[1] = split_line(units, block, line, &names);
  if (names.count != rows->names.count || judge_line(block, line, &names) != ABOVE_HEADINGS) {
    free(names.at);
    return;
  }
  rows->line = line->number;
  rows->units = rows->names;
  rows->names = names;
  for (int c = 0; c < rows->units.count; c++)
    if (is_bracketed(rows->units.at[c]))
      rows->units.at[c] = (char *)sheet_split_heading(rows->units.at[c]).unit;
}

HeadingRows heading_rows_find(Units *units, const SheetBlock *block) {
  HeadingRows rows = {0};
  for (int i = 0; i + 1 < LINES_ABOVE && block->above[i].number; i++) {
    free(rows.copies[0]);
    rows.copies[0] = split_line(units, block, &block->above[i], &rows.names);
    const Above kind = judge_line(block, &block->above[i], &rows.names);
    if (kind == ABOVE_PREAMBLE) break;
    if (kind == ABOVE_MARKER) continue;
    rows.line = block->above[i].number;
    find_names_over_units(units, block, &block->above[i + 1], &rows);
    return rows;
  }
  rows.names.count = 0;
  return rows;
}

void heading_rows_free(HeadingRows *rows) {
  free(rows->names.at);
  free(rows->units.at);
  for (int i = 0; i < LENGTH(rows->copies); i++) free(rows->copies[i]);
}

bool heading_rows_name_two(Units *units, const HeadingRows *rows) {
  return rows->names.count > 1 && !is_unit(units, rows->names.at[1]);
}
