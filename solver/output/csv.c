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
