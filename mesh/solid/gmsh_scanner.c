#include "mesh/solid/gmsh_scanner.h"

#include "solver/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INTEGER = 1 << 28 }; // as the message says

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

void scan_fail(Scanner *scanner, const char *what) {
  if (scanner->error) return;
  int line = 1;
  for (const char *at = scanner->text; at < scanner->at; at++) line += *at == '\n';
  const bool is_text_mesh = !scanner->is_binary && starts_with(scanner->text, "$MeshFormat");
  if (is_text_mesh && !strstr(scanner->at, "$End")) what = "the file is cut off; write or copy it again";
  scanner->error = format_text("%d: %s", line, what);
}

double scan_real(Scanner *scanner) {
  char *end;
  const double value = strtod(scanner->at, &end);
  if (end == scanner->at || !isfinite(value)) scan_fail(scanner, "a number is missing; write the mesh again");
  scanner->at = end;
  return scanner->error ? 0 : value;
}

int scan_integer(Scanner *scanner) {
  char *end;
  const long value = strtol(scanner->at, &end, 10);
  const bool is_whole = end != scanner->at && isspace((unsigned char)*end);
  if (!is_whole || value <= -MAX_INTEGER || value >= MAX_INTEGER)
    scan_fail(scanner, "a whole number below 268 million is missing; renumber the mesh, and write it again");
  scanner->at = end;
  return scanner->error ? 0 : (int)value;
}

void scan_skip(Scanner *scanner, int numbers) {
  for (int i = 0; i < numbers && !scanner->error; i++) scan_real(scanner);
}

bool scan_to_section(Scanner *scanner, const char *heading) {
  const char *start = scanner->error ? NULL : strstr(scanner->at, heading);
  if (!start) return false;
  scanner->at = start + strlen(heading);
  return true;
}

bool scan_is_at_end(Scanner *scanner) {
  scanner->at += strspn(scanner->at, " \t\r\n");
  return starts_with(scanner->at, "$End");
}
