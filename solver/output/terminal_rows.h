// The rows of the terminal's tables: a label, numbers in an engineer's unit, and that unit.
#pragma once
#include "solver/base/dimension.h"
#include "solver/output/record.h"

#include <stdio.h>

enum { LABEL_WIDTH = 26 };

typedef struct {
  const char *label, *key;
  Dimension dimension;
  int first, count; // of a list's entries or a matrix's diagonal; 0 for a number
} Row;

// How hard a bearing works, shown alike whether it stands alone or on a shaft.
extern const Row DUTY_ROWS[7];

// The row's value at `index`, counted from its first; NAN if the object has none.
double row_value(const json_t *object, const Row *row, int index);
// Each shows four figures of the largest value, and a dash for NAN. A row of only zeros is left out.
void print_cells(FILE *stream, const char *label, const double *values, int count, Dimension dimension,
                 int width);
void print_values(FILE *stream, const char *label, const double *values, int count, Dimension dimension);
void print_rows(FILE *stream, const json_t *object, const Row *rows, int count);
