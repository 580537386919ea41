#include "solver/input/keys/sheet.h"

#include "solver/base/text.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/text/encoding.h"
#include "solver/input/text/number.h"

#include <string.h>

enum { MAX_CELLS = 100000000 };

static bool refuse_line(const Sheet *sheet, int line, int column, Fault *fault, const char *what) {
  const Node place = {.file = sheet->file, .key = "table", .mark = {.line = line, .column = column}};
  return refuse(fault, &place, "%s", what);
}

static bool add_row(Sheet *sheet, const Cells *cells, int line, Fault *fault) {
  if (sheet->cells.count > MAX_CELLS - sheet->places.count)
    return refuse_line(sheet, line, 1, fault, "the file has more than 100 million cells; split it");
  int column = 0, remark = 0;
  for (int c = 0; c < cells->count; c++) {
    if (column < sheet->places.count && sheet->places.at[column] == c + 1) {
      PUSH(sheet->cells, cells->at[c]);
      column++;
    } else if (remark < sheet->remarks.count && sheet->remarks.at[remark] == c + 1) {
      remark++;
    } else if (*cells->at[c]) {
      return refuse_line(sheet, line, c + 1, fault,
                         "this cell has no heading; give it one, or if a decimal comma has split a number, "
                         "write a decimal point or part the cells with semicolons");
    }
  }
  if (column < sheet->places.count)
    return refuse_line(sheet, line, cells->count, fault, "the row ends here; give a cell for each heading");
  PUSH(sheet->lines, line);
  return true;
}

// Any other heading that the caller does not know may be a mistyped one.
static bool is_remark(const char *heading) {
  static const char *const WORDS[] = {"#",    "№",     "no",     "no.",     "id",      "name",    "design",
                                      "note", "notes", "remark", "remarks", "comment", "comments"};
  for (int i = 0; i < LENGTH(WORDS); i++)
    if (strcasecmp(heading, WORDS[i]) == 0) return true;
  return false;
}

// The columns are those that have a heading, or without headings a first value.
static bool add_columns(Sheet *sheet, const Cells *cells, int line, Fault *fault) {
  if (cells->count > MAX_SHEET_COLUMNS)
    return refuse_line(sheet, line, 1, fault, "the row has more than 20000 cells; check its line ends");
  for (int c = 0; c < cells->count; c++) {
    if (is_remark(cells->at[c])) PUSH(sheet->remarks, c + 1);
    if (!*cells->at[c] || is_remark(cells->at[c])) continue;
    PUSH(sheet->places, c + 1);
    PUSH(sheet->headings,
         sheet->heading_line ? sheet_split_heading(cells->at[c]) : (Heading){.name = "", .unit = ""});
  }
  return sheet->heading_line ? true : add_row(sheet, cells, line, fault);
}

// NULL if the cell is no number, or has no mark, or has two.
static char *decimal_mark(const char *cell, Number *number) {
  if (!number_read(cell, number) || *number->rest == '.' || *number->rest == ',') return NULL;
  return (char *)number->mark;
}

// Whether some cell has that mark where it cannot be setting off thousands.
static bool has_sure_mark(const Sheet *sheet, char wanted) {
  for (int i = 0; i < sheet->cells.count; i++) {
    Number number;
    const char *mark = decimal_mark(sheet->cells.at[i], &number);
    if (mark && *mark == wanted && !number.may_be_grouped) return true;
  }
  return false;
}

// 1,500 is one and a half only where other cells show a decimal comma, and there 1.500 may be 1500.
static bool make_commas_points(Sheet *sheet, Fault *fault) {
  if (!has_sure_mark(sheet, ',')) return true;
  const bool has_points_too = has_sure_mark(sheet, '.');
  const char doubtful_mark = has_points_too ? ',' : '.';
  for (int i = 0; i < sheet->cells.count; i++) {
    Number number;
    char *mark = decimal_mark(sheet->cells.at[i], &number);
    if (!mark) continue;
    if (number.may_be_grouped && *mark == doubtful_mark) {
      const Node place = sheet_place(sheet, i / sheet->places.count, i % sheet->places.count);
      return refuse(fault, &place,
                    "'%s' may have a thousands separator, as other cells have a decimal %s; use one decimal "
                    "mark throughout, and no separator",
                    sheet->cells.at[i], has_points_too ? "point" : "comma");
    }
    *mark = '.';
  }
  return true;
}

// From the line of the headings, or without them from the first row.
static bool add_lines(Sheet *sheet, SheetLine *line, Fault *fault) {
  const char separator = sheet_find_separator(line->start);
  Cells cells = {0};
  sheet_split_row(line->start, separator, &cells);
  bool is_read = add_columns(sheet, &cells, line->number, fault);
  while (is_read && sheet_next_row(line)) {
    sheet_split_row(line->start, separator, &cells);
    is_read = add_row(sheet, &cells, line->number, fault);
  }
  free(cells.at);
  return is_read;
}

bool sheet_parse(char *text, const char *file, HeadingTest test, Sheet *sheet, Fault *fault) {
  SheetLine line = sheet_find_headings(text, test);
  *sheet = (Sheet){.file = file, .heading_line = line.number};
  const bool has_lines = sheet->heading_line || sheet_next_row(&line);
  if (has_lines && !add_lines(sheet, &line, fault)) return false;
  if (!sheet->cells.count)
    return refuse_line(sheet, line.number ? line.number : 1, 1, fault,
                       "the file has no values; give a row of headings, then the rows of values");
  return make_commas_points(sheet, fault);
}

bool sheet_load(const Reader *reader, const Node *name, Sheet *sheet) {
  char *path = NULL;
  char *text = read_named_file(reader, name, LARGEST_TABLE, &path);
  *sheet = (Sheet){0};
  const bool is_read = text && sheet_parse(text, path, (HeadingTest){0}, sheet, reader->fault);
  sheet->text = text;
  sheet->path = path;
  return is_read;
}

void sheet_free(Sheet *sheet) {
  free(sheet->headings.at);
  free(sheet->places.at);
  free(sheet->remarks.at);
  free(sheet->lines.at);
  free(sheet->cells.at);
  free(sheet->text);
  free(sheet->path);
}

Node sheet_place(const Sheet *sheet, int row, int column) {
  const Mark mark = {.line = row == HEADING_ROW ? sheet->heading_line : sheet->lines.at[row],
                     .column = sheet->places.at[column]};
  const char *name = sheet->headings.at[column].name;
  return (Node){.key = (char *)(*name ? name : "table"), .key_mark = mark, .mark = mark, .file = sheet->file};
}

char *sheet_text(const Sheet *sheet, int row, int column, const char *unit) {
  const char *cell = csv_plain_text(sheet_cell(sheet, row, column));
  Number number;
  if (*sheet->headings.at[column].unit) unit = sheet->headings.at[column].unit;
  // Tables mark a plain number so.
  const bool has_unit = unit && *unit && strcmp(unit, "-") != 0 && strcmp(unit, "1") != 0;
  const bool is_bare_number = number_read(cell, &number) && !*number.rest;
  return has_unit && is_bare_number ? format_text("%s %s", cell, unit) : copy_text(cell);
}

// As in "error_mm", "error / mm", or a row of units under the names. NULL if it ends in no unit of this kind.
static const char *unit_in_name(Units *units, const char *name, Dimension dimension) {
  static const char WORD_BREAKS[] = " _/";
  for (const char *ending = name; *ending;) {
    if (!isnan(units_size_of(units, ending, dimension))) return ending;
    ending += strcspn(ending, WORD_BREAKS);
    ending += strspn(ending, WORD_BREAKS);
  }
  return NULL;
}

bool sheet_quantity(const Reader *reader, const Sheet *sheet, int row, int column, const char *unit,
                    Dimension dimension, double *value) {
  Node cell = sheet_place(sheet, row, column);
  const Heading *heading = &sheet->headings.at[column];
  const char *named = *heading->unit ? NULL : unit_in_name(reader->units, heading->name, dimension);
  cell.text = sheet_text(sheet, row, column, named ? named : unit);
  const Key key = {.type = KEY_QUANTITY, .dimension = dimension};
  const bool is_read = read_value(reader, &cell, &key, 0, value);
  free(cell.text);
  return is_read;
}
