#include "solver/output/table_row.h"

#include "solver/base/text.h"

void row_add_number(TableRow *row, const char *heading, double number) {
  PUSH(*row, (TableCell){.heading = copy_text(heading), .number = number});
}

void row_add_text(TableRow *row, const char *heading, const char *text) {
  PUSH(*row, (TableCell){.heading = copy_text(heading), .text = copy_text(text)});
}

void row_free(TableRow *row) {
  for (int c = 0; c < row->count; c++) {
    free(row->at[c].heading);
    free(row->at[c].text);
  }
  free(row->at);
  *row = (TableRow){0};
}
