// The rows of the terminal's tables: a label, numbers in an engineer's unit, and that unit.
#pragma once
#include "solver/results/bearing_results.h"

#include <stdio.h>

enum { LABEL_WIDTH = 26, CELL_WIDTH = 9 };

// Each takes values in SI. It shows four figures of the largest, and a dash for one that is not finite. A row
// of only zeros and dashes is left out.
void print_cells(FILE *stream, const char *label, const double *values, int count, Dimension dimension,
                 int width);
void print_values(FILE *stream, const char *label, const double *values, int count, Dimension dimension);
void print_value(FILE *stream, const char *label, double value, Dimension dimension);
// Of a square matrix of `size` rows: `count` entries of its diagonal, from `first` on.
void print_diagonal(FILE *stream, const char *label, int size, const double *matrix, int first, int count,
                    Dimension dimension);

// A figure of how hard a bearing works. They are shown alike whether it stands alone or on a shaft.
typedef struct {
  const char *label;
  Dimension dimension;
  double value; // NAN if the bearing has none
} DutyFigure;

enum { DUTY_FIGURES = 7 };
typedef struct {
  DutyFigure at[DUTY_FIGURES];
} Duty;

Duty bearing_duty(const BearingResult *bearing);
