#include "solver/output/terminal_rows.h"

#include <math.h>

enum { USUAL_WIDTH = 9 };
static const double LONGEST = 1e8;

const Row DUTY_ROWS[] = {
    {"least gap", "min_gap", DIM_GAP},
    {"peak pressure", "max_pressure", DIM_PRESSURE},
    {"flow", "flow", DIM_FLOW},
    {"pumping power", "pumping_power", DIM_POWER},
    {"friction power", "friction_power", DIM_POWER},
    {"contact pressure", "contact_pressure", DIM_PRESSURE},
    {"rating life L10", "life", DIM_TIME},
};

double row_value(const json_t *object, const Row *row, int index) {
  if (row->count == 0) return get_number(object, row->key);
  const int at = row->first + index;
  const double diagonal = get_cell(object, row->key, at, at);
  return isnan(diagonal) ? get_entry(object, row->key, at) : diagonal;
}

// The size whose four figures a value is shown to. Lives and stiffnesses span many powers of ten, so each
// keeps its own; so do values beside one too long for a cell.
static double shown_size(double value, double largest, Dimension dimension) {
  if (dimension == DIM_SHARE) return fmax(largest, 1);
  const bool is_apart = dimension == DIM_TIME || dimension == DIM_STIFFNESS || largest >= LONGEST;
  return !is_apart ? largest : fabs(value) < 5e-4 ? 1e3 : fmax(fabs(value), 1);
}

static void print_cell(FILE *stream, double value, double size, int width) {
  const int decimals = (int)fmax(0, 3 - floor(log10(size) + 1e-5));
  const double scale = pow(10, decimals);
  if (isnan(value))
    fprintf(stream, " %*s", width, "-");
  else if (size >= LONGEST)
    fprintf(stream, " %*.2e", width, value);
  else
    fprintf(stream, " %*.*f", width, decimals, round(value * scale) / scale + 0.0);
}

void print_cells(FILE *stream, const char *label, const double *values, int count, Dimension dimension,
                 int width) {
  const DimensionInfo *info = &DIMENSION_INFO[dimension];
  double largest = 0;
  for (int i = 0; i < count; i++) largest = fmax(largest, fabs(in_usual_unit(values[i], dimension)));
  if (largest < 1e-5) return;
  fprintf(stream, "  %-*s", LABEL_WIDTH, label);
  for (int i = 0; i < count; i++) {
    const double value = in_usual_unit(values[i], dimension);
    print_cell(stream, value, shown_size(value, largest, dimension), width);
  }
  fprintf(stream, "%s%s\n", *info->shown ? "  " : "", info->shown);
}

void print_values(FILE *stream, const char *label, const double *values, int count, Dimension dimension) {
  print_cells(stream, label, values, count, dimension, USUAL_WIDTH);
}

void print_rows(FILE *stream, const json_t *object, const Row *rows, int count) {
  for (const Row *row = rows; row < rows + count; row++) {
    const int shown = row->count ? row->count : 1;
    double values[3];
    for (int i = 0; i < shown; i++) values[i] = row_value(object, row, i);
    print_values(stream, row->label, values, shown, row->dimension);
  }
}
