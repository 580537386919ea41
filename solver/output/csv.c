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

const char *csv_plain_text(const char *cell) { return cell + (*cell == '\''); }

void csv_split(char *line, char separator, Cells *cells) {
  bool is_quoted = false;
  char *out = line;
  cells->count = 0;
  PUSH(*cells, out);
  for (const char *at = line; *at && *at != '\r' && *at != '\n'; at++) {
    if (*at == '"' && !(is_quoted && at[1] == '"')) {
      is_quoted = !is_quoted;
    } else if (*at == separator && !is_quoted) {
      *out++ = '\0';
      PUSH(*cells, out);
    } else {
      at += *at == '"';
      *out++ = *at;
    }
  }
  *out = '\0';
}
