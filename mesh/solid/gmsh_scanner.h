// Reads the numbers in a Gmsh file's text. The first error stays; after it every number is 0, so that every
// loop ends, and a caller need only check where it matters.
#pragma once
#include <stdbool.h>

typedef struct {
  const char *text, *at;
  bool is_binary;
  char *error; // "line: what is wrong; the fix", to be freed; or NULL
} Scanner;

// Notes an error at the present line. If the text ends too soon, it blames that instead.
void scan_fail(Scanner *scanner, const char *what);
double scan_real(Scanner *scanner);
int scan_integer(Scanner *scanner);
void scan_skip(Scanner *scanner, int numbers);
// Moves on to just after a heading such as "$Nodes". False if none follows.
bool scan_to_section(Scanner *scanner, const char *heading);
// Whether only white space comes before the section's end.
bool scan_is_at_end(Scanner *scanner);
