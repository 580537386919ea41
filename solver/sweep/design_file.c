// A CSV file of designs: a row of dotted keys, each perhaps with a unit in brackets, then a row per design.
#include "solver/output/csv.h"
#include "solver/sweep/plan.h"

#include <string.h>

typedef struct {
  const Reader *reader;
  Plan *plan;
  Node place; // of the line being read
  int first, capacity;
  Cells units; // of each column, or ""
} Sheet;

static char *trim(char *text) {
  text += strspn(text, " \t");
  for (char *end = text + strlen(text); end > text && (end[-1] == ' ' || end[-1] == '\t');) *--end = '\0';
  return text;
}

static bool read_heading(Sheet *sheet, const Cells *cells) {
  for (int c = 0; c < cells->count; c++) {
    char *heading = trim(cells->at[c]), *end = heading + strlen(heading), *unit = strrchr(heading, '[');
    if (unit && end[-1] == ']') end[-1] = *unit++ = '\0';
    PUSH(sheet->units, unit && !end[-1] ? trim(unit) : end);
    sheet->place.mark.column = c + 1;
    if (!plan_add_column(sheet->reader, &sheet->place, trim(heading), sheet->plan)) return false;
  }
  return true;
}

static bool read_cell(Sheet *sheet, int c, char *text) {
  Column *column = &sheet->plan->columns.at[sheet->first + c];
  double number;
  const char *own_unit;
  const bool is_bare = split_quantity(text, &number, &own_unit) && !*own_unit && *sheet->units.at[c];
  Node cell = {.text = is_bare ? format_text("%s %s", text, sheet->units.at[c]) : copy_text(text),
               .file = sheet->place.file};
  cell.mark = cell.key_mark = (Mark){sheet->place.mark.line, c + 1};
  cell.key = column->variable.path;
  column->texts[column->count++] = cell.text;
  if (!*text)
    return refuse(sheet->reader->fault, &cell, "is empty; give every design a value in every column");
  return check_scalar_value(sheet->reader, &cell, column->variable.key);
}

static bool read_row(Sheet *sheet, const Cells *cells) {
  if (cells->count != sheet->units.count)
    return refuse(
        sheet->reader->fault, &sheet->place,
        "the row has %d cells under %d headings; give one for each, and write decimals with a point",
        cells->count, sheet->units.count);
  Column *columns = sheet->plan->columns.at + sheet->first;
  const int capacity = sheet->capacity;
  for (int c = 0; c < cells->count && columns[c].count == capacity; c++) {
    sheet->capacity = capacity;
    columns[c].texts = grow(columns[c].texts, &sheet->capacity, sizeof(char *));
  }
  for (int c = 0; c < cells->count; c++)
    if (!read_cell(sheet, c, trim(cells->at[c]))) return false;
  return true;
}

bool plan_add_file(const Reader *reader, const char *path, char *text, Plan *plan) {
  Sheet sheet = {reader, plan, {.file = path, .key = "designs"}, plan->columns.count};
  Cells cells = {0};
  if (strncmp(text, "\xEF\xBB\xBF", 3) == 0) text += 3;
  const char separator = text[strcspn(text, ",;")] == ';' ? ';' : ',';
  for (char *line; !reader->fault->message && (line = strsep(&text, "\n"));) {
    sheet.place.mark = (Mark){sheet.place.mark.line + 1, 1};
    if (!line[strspn(line, " \t\r,;")]) continue;
    csv_split(line, separator, &cells);
    (sheet.units.count ? read_row : read_heading)(&sheet, &cells);
  }
  if (!sheet.capacity)
    refuse(reader->fault, &sheet.place,
           "the file has no designs; give a row of keys, then a row for each design");
  free(cells.at);
  free(sheet.units.at);
  return !reader->fault->message;
}
