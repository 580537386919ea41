// A CSV file as a spreadsheet or an instrument saves it: commas, semicolons or tabs, decimal points or
// commas, titles above the headings, empty rows and columns, and comments after "# ".
#pragma once
#include "solver/input/keys/reader.h"
#include "solver/input/text/sheet_lines.h"

typedef struct {
  const char *file;
  int heading_line; // 0 if the numbers start without headings, which are then all ""
  ARRAY(Heading) headings;
  Integers places;     // of each column in the file, from 1
  Integers remarks;    // likewise of the columns of notes, which are skipped
  Integers lines;      // of each row
  ARRAY(char *) cells; // [row][column], trimmed, with decimal points
  char *text, *path;   // what sheet_load owns
} Sheet;

// Cuts up a decoded text, which must outlive the sheet. A sheet is to be freed even after a fault.
bool sheet_parse(char *text, const char *file, HeadingTest test, Sheet *sheet, Fault *fault);
// Reads the file that a node of the case names; see read_named_file.
bool sheet_load(const Reader *reader, const Node *name, Sheet *sheet);
void sheet_free(Sheet *sheet);

enum { HEADING_ROW = -1 };

static inline char *sheet_cell(const Sheet *sheet, int row, int column) {
  return sheet->cells.at[row * sheet->places.count + column];
}
// A place for errors to point at. The row may be HEADING_ROW.
Node sheet_place(const Sheet *sheet, int row, int column);
// A cell's text, to be freed. A bare number gets its heading's unit, or failing that `unit`, which may be
// NULL.
char *sheet_text(const Sheet *sheet, int row, int column, const char *unit);
// That text in SI. The heading may also end in its unit, as "error_mm" does.
bool sheet_quantity(const Reader *reader, const Sheet *sheet, int row, int column, const char *unit,
                    Dimension dimension, double *value);
