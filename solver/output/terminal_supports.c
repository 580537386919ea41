#include "solver/output/terminal_supports.h"

#include "solver/output/terminal_rows.h"
#include "solver/spec/bearing.h"

#include <math.h>
#include <string.h>

enum { MAX_COLUMNS = 5, MECHANICAL_ROWS = 7, FILM_ROWS = 3 };
enum { ROWS = MECHANICAL_ROWS + DUTY_FIGURES + FILM_ROWS };
// In the unit that is shown. A smaller value is something that the support does not do, and gets a dash.
static const double NEGLIGIBLE = 1e-6;
// Restrictors count as alike within this share.
static const double SAME_SIZE = 5e-3;

typedef struct {
  DutyFigure rows[ROWS];
  int count;
} SupportColumn;

static void add_row(SupportColumn *column, const char *label, Dimension dimension, double value) {
  const bool is_shown = fabs(value) > NEGLIGIBLE * DIMENSION_INFO[dimension].shown_in_si;
  column->rows[column->count++] = (DutyFigure){label, dimension, is_shown ? value : NAN};
}

typedef double RestrictorSize(const RestrictorResult *restrictor);
static double bore_of(const RestrictorResult *restrictor) { return restrictor ? restrictor->diameter : NAN; }
static double length_of(const RestrictorResult *restrictor) { return restrictor ? restrictor->length : NAN; }

// NAN unless all the film's restrictors are alike.
static double common_size(const FilmResult *film, RestrictorSize *size_of) {
  if (!film || !film->pockets.count) return NAN;
  const double first = size_of(film->pockets.at[0]->restrictor);
  for (int k = 1; k < film->pockets.count; k++) {
    const double size = size_of(film->pockets.at[k]->restrictor);
    if (!(fabs(size - first) < SAME_SIZE * first)) return NAN;
  }
  return first;
}

// A pin's stiffness is only a stand-in.
static double direct_stiffness(const BearingResult *bearing, int axis) {
  const bool is_pin = strcmp(bearing->type, BEARING_NAMES[BEARING_PINNED]) == 0;
  return is_pin ? NAN : bearing->stiffness[axis][axis];
}

static SupportColumn column_of(const BearingResult *bearing) {
  SupportColumn column = {0};
  add_row(&column, "force x", DIM_FORCE, bearing->force[AXIS_X]);
  add_row(&column, "force y", DIM_FORCE, bearing->force[AXIS_Y]);
  add_row(&column, "force z", DIM_FORCE, bearing->force[AXIS_Z]);
  add_row(&column, "moment", DIM_MOMENT, hypot(bearing->moment[AXIS_X], bearing->moment[AXIS_Y]));
  add_row(&column, "stiffness xx", DIM_STIFFNESS, direct_stiffness(bearing, AXIS_X));
  add_row(&column, "stiffness yy", DIM_STIFFNESS, direct_stiffness(bearing, AXIS_Y));
  add_row(&column, "stiffness zz", DIM_STIFFNESS, direct_stiffness(bearing, AXIS_Z));

  const Duty duty = bearing_duty(bearing);
  for (int i = 0; i < DUTY_FIGURES; i++)
    add_row(&column, duty.at[i].label, duty.at[i].dimension, duty.at[i].value);

  const FilmResult *film = bearing->film;
  add_row(&column, "restrictor bore", DIM_LENGTH, common_size(film, bore_of));
  add_row(&column, "restrictor length", DIM_LENGTH, common_size(film, length_of));
  add_row(&column, "grid error, about", DIM_SHARE, film && film->grid ? film->grid->error_estimate : NAN);
  return column;
}

static void print_table(FILE *stream, BearingResult *const *bearings, int count) {
  SupportColumn columns[MAX_COLUMNS] = {0};
  int width = CELL_WIDTH;
  for (int c = 0; c < count; c++) {
    columns[c] = column_of(bearings[c]);
    const int name_length = (int)strlen(bearings[c]->name);
    if (name_length > width) width = name_length;
  }
  fprintf(stream, "\n%-*s  ", LABEL_WIDTH, "Supports");
  for (int c = 0; c < count; c++) fprintf(stream, " %*s", width, bearings[c]->name);
  fprintf(stream, "\n  %-*s", LABEL_WIDTH, "type");
  for (int c = 0; c < count; c++) fprintf(stream, " %*s", width, bearings[c]->type);
  fputc('\n', stream);

  for (int r = 0; r < columns[0].count; r++) {
    const DutyFigure *row = &columns[0].rows[r];
    double values[MAX_COLUMNS];
    for (int c = 0; c < count; c++) values[c] = columns[c].rows[r].value;
    print_cells(stream, row->label, values, count, row->dimension, width);
  }
}

void print_supports(FILE *stream, BearingResult *const *bearings, int count) {
  for (int first = 0; first < count; first += MAX_COLUMNS) {
    const int left = count - first;
    print_table(stream, bearings + first, left < MAX_COLUMNS ? left : MAX_COLUMNS);
  }
}
