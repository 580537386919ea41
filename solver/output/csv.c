#include "solver/output/csv.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

void csv_put_number(FILE *stream, double value) {
  if (value == 0)
    fputc('0', stream);
  else if (isfinite(value))
    fprintf(stream, "%.15g", value);
}

// An apostrophe of the text's own is guarded too, so that reading can always take one off.
static bool needs_guard(const char *text) {
  text += strspn(text, " \t\r\n");
  return *text && strchr("=+-@'", *text);
}

void csv_put_text(FILE *stream, const char *text) {
  const bool is_quoted = strpbrk(text, ",;\"");
  if (is_quoted) fputc('"', stream);
  if (needs_guard(text)) fputc('\'', stream);
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if (*at == '"') fputc('"', stream);
    fputc(*at < ' ' ? ' ' : *at, stream);
  }
  if (is_quoted) fputc('"', stream);
}

void csv_put_headings(FILE *stream, const TableRow *row) {
  for (int c = 0; c < row->count; c++) {
    if (c) fputc(',', stream);
    csv_put_text(stream, row->at[c].heading);
  }
  fputc('\n', stream);
}

void csv_put_cells(FILE *stream, const TableRow *row) {
  for (int c = 0; c < row->count; c++) {
    if (c) fputc(',', stream);
    if (row->at[c].text)
      csv_put_text(stream, row->at[c].text);
    else
      csv_put_number(stream, row->at[c].number);
  }
  fputc('\n', stream);
}
