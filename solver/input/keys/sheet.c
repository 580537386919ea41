#include "solver/input/keys/sheet.h"

#include "solver/base/text.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/text/characters.h"
#include "solver/input/text/csv_line.h"
#include "solver/input/text/encoding.h"
#include "solver/input/text/number.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 200, MAX_COLUMNS = 20000, MAX_CELLS = 100000000 };

// The lines of a text that are not empty, one at a time.
typedef struct {
  char *start, *next;
  int number;
  bool is_comment; // it then starts after the #
} Line;

static bool next_line(Line *line) {
  while (*line->next) {
    line->start = line->next;
    line->next = strchrnul(line->start, '\n');
    line->next += *line->next == '\n';
    line->number++;
    // A spreadsheet's #N/A is no comment, but a missing value.
    line->is_comment = line->start[0] == '#' && strchr(" \t#\n", line->start[1]);
    line->start += line->is_comment;
    if (!strchr("\n", line->start[strspn(line->start, " \t,;\"")])) return true;
  }
  return false;
}

static bool next_row(Line *line) {
  while (next_line(line))
    if (!line->is_comment) return true;
  return false;
}

// Semicolons and tabs go first, as commas beside them are decimal. A lone column gets one that it cannot
// hold.
static char find_separator(const char *line) {
  char found = '\n';
  bool is_quoted = false;
  for (const char *at = line + strspn(line, " \t"); *at && *at != '\n' && found != ';'; at++) {
    is_quoted ^= *at == '"';
    if (is_quoted) continue;
    const bool is_padding = *at == '\t' && (at[-1] == ',' || strchr("\n,", at[strspn(at, " \t")]));
    if (*at == ';' || (*at == '\t' && !is_padding) || (*at == ',' && found == '\n')) found = *at;
  }
  return found;
}

static void split_row(char *line, char separator, Cells *cells) {
  csv_split(line, separator, cells);
  for (int c = 0; c < cells->count; c++) cells->at[c] = text_trim(cells->at[c]);
}

static Heading split_heading(char *cell) {
  char *last = cell + strlen(cell) - (*cell != '\0');
  char *opening = *last == ']' ? strrchr(cell, '[') : *last == ')' ? strchr(cell, '(') : NULL;
  if (opening) *last = '\0';
  if (!opening) opening = strrchr(cell, ',');
  if (opening) *opening = '\0';
  return (Heading){text_trim(cell), opening ? text_trim(opening + 1) : ""};
}

typedef struct {
  int known, numbers, others;
  bool starts_with_number;
} Census;

static Census take_census(const Line *line, HeadingTest test) {
  char *copy = format_text("%.*s", (int)(line->next - line->start), line->start);
  Cells cells = {0};
  Census census = {0};
  split_row(copy, find_separator(copy), &cells);
  for (int c = 0; c < cells.count && c < MAX_COLUMNS; c++) {
    Number number;
    // "5 um" is a value, and "3 point trace" or "2026-01-05" is not.
    if (number_read(cells.at[c], &number) && !strchr(number.rest, ' ') && *number.rest != '-')
      census.numbers++, census.starts_with_number |= !census.known && !census.others;
    else if (test.knows && test.knows(test.context, split_heading(cells.at[c]).name))
      census.known++;
    else
      census.others += *cells.at[c] != '\0';
  }
  free(cells.at);
  free(copy);
  return census;
}

// Of number 0 if the text starts with numbers. If the test knows no heading, the likeliest row is returned
// all the same, so that its mistake is named.
static Line find_headings(char *text, HeadingTest test) {
  Line line = {.next = text}, previous = line, first = line, best = line;
  int most = 0, previous_cells = 0, previous_numbers = 0;
  for (int i = 0; i < MAX_TITLE_ROWS && next_line(&line); i++) {
    const Census census = take_census(&line, test);
    if (census.numbers && !line.is_comment && most) return best;
    // A first row with a flaw or a remark in it must not pass for the headings.
    const bool fits_previous = previous_cells == census.numbers + census.others;
    if (census.starts_with_number && !line.is_comment && !census.known && (!census.others || fits_previous))
      return previous.is_comment && !fits_previous ? (Line){.next = text} : previous;
    if (census.known > most || (most && census.known == most && best.number == previous.number))
      best = line, most = census.known;
    // Where a column of text leaves no row that is all numbers, the headings are the last row without any.
    if (!test.knows && census.numbers && !line.is_comment && !previous_numbers &&
        previous_cells >= census.numbers + census.others)
      first = previous;
    if (i == 0) first = line;
    previous_numbers = census.numbers;
    previous = line;
    previous_cells = census.known + census.others;
  }
  return most ? best : first;
}

static bool refuse_line(const Sheet *sheet, int line, int column, Fault *fault, const char *what) {
  return refuse(fault, &(Node){.file = sheet->file, .key = "table", .mark = {line, column}}, "%s", what);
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
  if (cells->count > MAX_COLUMNS)
    return refuse_line(sheet, line, 1, fault, "the row has more than 20000 cells; check its line ends");
  for (int c = 0; c < cells->count; c++) {
    if (is_remark(cells->at[c])) PUSH(sheet->remarks, c + 1);
    if (!*cells->at[c] || is_remark(cells->at[c])) continue;
    PUSH(sheet->places, c + 1);
    PUSH(sheet->headings, sheet->heading_line ? split_heading(cells->at[c]) : (Heading){"", ""});
  }
  return sheet->heading_line || add_row(sheet, cells, line, fault);
}

static char *decimal_mark(const char *cell, Number *number) {
  return number_read(cell, number) && !strchr(".,", *number->rest ? *number->rest : ' ')
             ? (char *)number->mark
             : NULL;
}

// 1,500 is one and a half only where other cells show a decimal comma, and there 1.500 may be 1500.
static bool settle_decimal_marks(Sheet *sheet, Fault *fault) {
  bool shows_comma = false, shows_point = false;
  Number number;
  for (int i = 0; i < sheet->cells.count; i++) {
    const char *mark = decimal_mark(sheet->cells.at[i], &number);
    if (mark && !number.may_be_grouped) *(*mark == ',' ? &shows_comma : &shows_point) = true;
  }
  for (int i = 0; shows_comma && i < sheet->cells.count; i++) {
    char *mark = decimal_mark(sheet->cells.at[i], &number);
    if (mark && number.may_be_grouped && (shows_point ? *mark == ',' : *mark == '.')) {
      const Node place = sheet_place(sheet, i / sheet->places.count, i % sheet->places.count);
      return refuse(fault, &place,
                    "'%s' may have a thousands separator, as other cells have a decimal %s; use one decimal "
                    "mark throughout, and no separator",
                    sheet->cells.at[i], shows_point ? "point" : "comma");
    }
    if (mark) *mark = '.';
  }
  return true;
}

bool sheet_parse(char *text, const char *file, HeadingTest test, Sheet *sheet, Fault *fault) {
  Line line = find_headings(text, test);
  *sheet = (Sheet){file, line.number};
  Cells cells = {0};
  bool is_read = line.number || next_row(&line);
  if (is_read) {
    const char separator = find_separator(line.start);
    split_row(line.start, separator, &cells);
    is_read = add_columns(sheet, &cells, line.number, fault);
    while (is_read && next_row(&line)) {
      split_row(line.start, separator, &cells);
      is_read = add_row(sheet, &cells, line.number, fault);
    }
  }
  free(cells.at);
  if (!sheet->cells.count)
    return refuse_line(sheet, line.number ? line.number : 1, 1, fault,
                       "the file has no values; give a row of headings, then the rows of values");
  return is_read && settle_decimal_marks(sheet, fault);
}

bool sheet_load(const Reader *reader, const Node *name, Sheet *sheet) {
  char *path = NULL, *text = read_named_file(reader, name, LARGEST_TABLE, &path);
  *sheet = (Sheet){0};
  const bool is_read = text && sheet_parse(text, path, (HeadingTest){0}, sheet, reader->fault);
  sheet->text = text;
  sheet->path = path;
  return is_read;
}

void sheet_free(Sheet *sheet) {
  void *parts[] = {sheet->headings.at, sheet->places.at, sheet->remarks.at, sheet->lines.at,
                   sheet->cells.at,    sheet->text,      sheet->path};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

Node sheet_place(const Sheet *sheet, int row, int column) {
  const Mark mark = {row < 0 ? sheet->heading_line : sheet->lines.at[row], sheet->places.at[column]};
  const char *name = sheet->headings.at[column].name;
  return (Node){.key = (char *)(*name ? name : "table"), .key_mark = mark, .mark = mark, .file = sheet->file};
}

char *sheet_text(const Sheet *sheet, int row, int column, const char *unit) {
  const char *cell = csv_plain_text(sheet->cells.at[row * sheet->places.count + column]);
  Number number;
  if (*sheet->headings.at[column].unit) unit = sheet->headings.at[column].unit;
  // Tables mark a plain number so.
  const bool has_unit = unit && *unit && strcmp(unit, "-") != 0 && strcmp(unit, "1") != 0;
  return has_unit && number_read(cell, &number) && !*number.rest ? format_text("%s %s", cell, unit)
                                                                 : copy_text(cell);
}

// As in "error_mm", "error / mm", or a row of units under the names. NULL if it ends in no unit of this kind.
static const char *unit_in_name(Units *units, const char *name, Dimension dimension) {
  for (const char *unit = name; *unit; unit += strcspn(unit, " _/"), unit += strspn(unit, " _/")) {
    char *one = format_text("1 %s", unit), *wrong = units_read(units, one, dimension, &(double){0});
    const bool fits = !wrong;
    free(one);
    free(wrong);
    if (fits) return unit;
  }
  return NULL;
}

bool sheet_quantity(const Reader *reader, const Sheet *sheet, int row, int column, const char *unit,
                    Dimension dimension, double *value) {
  Node cell = sheet_place(sheet, row, column);
  const Heading *heading = &sheet->headings.at[column];
  const char *named = *heading->unit ? NULL : unit_in_name(reader->units, heading->name, dimension);
  cell.text = sheet_text(sheet, row, column, named ? named : unit);
  const bool is_read =
      read_value(reader, &cell, &(Key){.type = KEY_QUANTITY, .dimension = dimension}, 0, value);
  free(cell.text);
  return is_read;
}
