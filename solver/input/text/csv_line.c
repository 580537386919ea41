#include "solver/input/text/csv_line.h"

#include <stdbool.h>

void csv_split(char *line, char separator, Cells *cells) {
  bool is_quoted = false;
  char *out = line;
  cells->count = 0;
  PUSH(*cells, out);
  for (const char *at = line; *at && *at != '\r' && *at != '\n'; at++) {
    const bool is_doubled_quote = is_quoted && at[0] == '"' && at[1] == '"';
    if (is_doubled_quote) {
      *out++ = '"';
      at++;
    } else if (*at == '"') {
      is_quoted = !is_quoted;
    } else if (*at == separator && !is_quoted) {
      *out++ = '\0';
      PUSH(*cells, out);
    } else {
      *out++ = *at;
    }
  }
  *out = '\0';
}

const char *csv_plain_text(const char *cell) { return *cell == '\'' ? cell + 1 : cell; }
