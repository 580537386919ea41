#include "solver/output/terminal_rows.h"

#include <math.h>

enum { FIGURES = 4 };
// All in the unit that is shown.
static const double TOO_LONG = 1e8;        // for a cell, so that it takes an exponent
static const double NEGLIGIBLE_ROW = 1e-5; // rounding noise
static const double ROUNDS_TO_ZERO = 5e-4; // at three decimals
static const double SIZE_WITHOUT_DECIMALS = 1e3;
// In powers of ten: keeps 99.9999 from showing as 100.00.
static const double DECADE_MARGIN = 1e-5;

// The size whose four figures a value is shown to. Lives and stiffnesses span many powers of ten, so each
// keeps its own; so do values beside one too long for a cell.
static double shown_size(double value, double largest, Dimension dimension) {
  if (dimension == DIM_SHARE) return fmax(largest, 1);
  const bool keeps_own_size = dimension == DIM_TIME || dimension == DIM_STIFFNESS || largest >= TOO_LONG;
  if (!keeps_own_size) return largest;
  return fabs(value) < ROUNDS_TO_ZERO ? SIZE_WITHOUT_DECIMALS : fmax(fabs(value), 1);
}

static void print_cell(FILE *stream, double value, double size, int width) {
  if (!isfinite(value)) {
    fprintf(stream, " %*s", width, "-");
  } else if (size >= TOO_LONG) {
    fprintf(stream, " %*.2e", width, value);
  } else {
    const double decade = floor(log10(size) + DECADE_MARGIN);
    const int decimals = (int)fmax(0, FIGURES - 1 - decade);
    const double scale = pow(10, decimals);
    // Adding zero turns -0 into 0.
    fprintf(stream, " %*.*f", width, decimals, round(value * scale) / scale + 0.0);
  }
}

void print_cells(FILE *stream, const char *label, const double *values, int count, Dimension dimension,
                 int width) {
  double largest = 0;
  for (int i = 0; i < count; i++)
    if (isfinite(values[i])) largest = fmax(largest, fabs(in_usual_unit(values[i], dimension)));
  if (largest < NEGLIGIBLE_ROW) return;

  fprintf(stream, "  %-*s", LABEL_WIDTH, label);
  for (int i = 0; i < count; i++) {
    const double value = in_usual_unit(values[i], dimension);
    print_cell(stream, value, shown_size(value, largest, dimension), width);
  }
  const char *unit = DIMENSION_INFO[dimension].shown;
  fprintf(stream, "%s%s\n", *unit ? "  " : "", unit);
}

void print_values(FILE *stream, const char *label, const double *values, int count, Dimension dimension) {
  print_cells(stream, label, values, count, dimension, CELL_WIDTH);
}

void print_value(FILE *stream, const char *label, double value, Dimension dimension) {
  print_values(stream, label, &value, 1, dimension);
}

void print_diagonal(FILE *stream, const char *label, int size, const double *matrix, int first, int count,
                    Dimension dimension) {
  double *diagonal = NEW(double, size);
  for (int i = 0; i < size; i++) diagonal[i] = matrix[i * size + i];
  print_values(stream, label, diagonal + first, count, dimension);
  free(diagonal);
}

static double friction_power(const BearingResult *bearing) {
  if (bearing->film) return bearing->film->friction_power;
  return bearing->rolling_heat ? bearing->rolling_heat->friction_power : NAN;
}

Duty bearing_duty(const BearingResult *bearing) {
  const FilmResult *film = bearing->film;
  const RollingResult *rolling = bearing->rolling;
  return (Duty){{
      {"least gap", DIM_GAP, film ? film->min_gap : NAN},
      {"peak pressure", DIM_PRESSURE, film ? film->max_pressure : NAN},
      {"flow", DIM_FLOW, film ? film->flow : NAN},
      {"pumping power", DIM_POWER, film ? film->pumping_power : NAN},
      {"friction power", DIM_POWER, friction_power(bearing)},
      {"contact pressure", DIM_PRESSURE, rolling ? rolling->contact_pressure : NAN},
      {"rating life L10", DIM_TIME, rolling ? rolling->life : NAN},
  }};
}
