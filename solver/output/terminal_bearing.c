#include "solver/output/terminal_bearing.h"

#include "solver/base/number.h"
#include "solver/output/terminal_rows.h"
#include "solver/spec/bearing.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_SHOWN_POCKETS = 12, POCKETS_PER_LINE = 6 };
// Neighbouring restrictors whose sizes differ by less than this share are shown once.
static const double SAME_SIZE = 2e-3;

typedef double PocketFigure(const PocketResult *pocket);

static double pocket_pressure(const PocketResult *pocket) { return pocket->pressure; }

static double regulator_opening(const PocketResult *pocket) {
  return pocket->restrictor ? pocket->restrictor->opening : NAN;
}

static double valve_setting(const PocketResult *pocket) {
  return pocket->restrictor ? pocket->restrictor->setting : NAN;
}

static void print_by_pocket(FILE *stream, const char *label, const FilmResult *film, PocketFigure *figure,
                            Dimension dimension) {
  const int count = film->pockets.count < MAX_SHOWN_POCKETS ? film->pockets.count : MAX_SHOWN_POCKETS;
  for (int first = 0; first < count; first += POCKETS_PER_LINE) {
    double values[POCKETS_PER_LINE];
    int in_line = 0;
    for (int k = first; k < count && in_line < POCKETS_PER_LINE; k++)
      values[in_line++] = figure(film->pockets.at[k]);
    print_values(stream, first == 0 ? label : "", values, in_line, dimension);
  }
}

static void print_regulators(FILE *stream, const FilmResult *film) {
  print_by_pocket(stream, "regulator openings", film, regulator_opening, DIM_NUMBER);
  print_by_pocket(stream, "valve settings", film, valve_setting, DIM_SHARE);
}

static void print_restrictor(FILE *stream, int pocket, const RestrictorResult *restrictor) {
  static const char LABEL[] = "restrictor from pocket ";
  const bool has_bore = !isnan(restrictor->diameter);
  const bool has_length = !isnan(restrictor->length);
  const char *unit = DIMENSION_INFO[DIM_LENGTH].shown;
  fprintf(stream, "  %s%-*d", LABEL, LABEL_WIDTH - (int)strlen(LABEL), pocket);
  if (has_bore) fprintf(stream, " %.3f %s bore", in_usual_unit(restrictor->diameter, DIM_LENGTH), unit);
  if (has_bore && has_length) fputc(',', stream);
  if (has_length) fprintf(stream, " %.1f %s long", in_usual_unit(restrictor->length, DIM_LENGTH), unit);
  fputc('\n', stream);
}

static void print_restrictors(FILE *stream, const FilmResult *film) {
  double last_size = 0;
  for (int k = 0; k < film->pockets.count; k++) {
    const RestrictorResult *restrictor = film->pockets.at[k]->restrictor;
    if (!restrictor || (isnan(restrictor->diameter) && isnan(restrictor->length))) continue;
    const double size = or_else(restrictor->diameter, 1) * or_else(restrictor->length, 1);
    if (fabs(size - last_size) < SAME_SIZE * size) continue;
    print_restrictor(stream, k, restrictor);
    last_size = size;
  }
}

static void print_pockets(FILE *stream, const FilmResult *film) {
  const int unshown = film->pockets.count - MAX_SHOWN_POCKETS;
  print_by_pocket(stream, "pocket pressures", film, pocket_pressure, DIM_PRESSURE);
  if (unshown > 0) fprintf(stream, "  %-*s and %d more\n", LABEL_WIDTH, "", unshown);
  print_regulators(stream, film);
  print_restrictors(stream, film);
}

static void print_control_limit(FILE *stream, const ControlLimitResult *limit) {
  if (!limit || !limit->cause) return;
  fprintf(stream, "  %-*s %9.3f  times the load: %s of %s\n", LABEL_WIDTH, "control runs out at",
          limit->load_factor, limit->cause, limit->bearing ? limit->bearing : "");
}

static void print_grid(FILE *stream, const FilmResult *film) {
  const GridResult *grid = film->grid;
  fprintf(stream, "  %-*s %" PRId64 " x %" PRId64 " cells, error about %.2g %%, flow balance %.0e\n",
          LABEL_WIDTH, "grid", grid->cells[0], grid->cells[1], in_usual_unit(grid->error_estimate, DIM_SHARE),
          film->flow_balance + 0.0);
}

static void print_mechanics(FILE *stream, const BearingResult *bearing) {
  const double *stiffness = (const double *)bearing->stiffness;
  const double *damping = (const double *)bearing->damping;
  print_values(stream, "displacement x, y, z", bearing->position, 3, DIM_GAP);
  print_values(stream, "tilt rx, ry", bearing->position + AXIS_RX, 2, DIM_TILT);
  print_values(stream, "force x, y, z", bearing->force, 3, DIM_FORCE);
  print_values(stream, "moment x, y", bearing->moment, 2, DIM_MOMENT);
  print_diagonal(stream, "stiffness xx, yy, zz", RIGID_AXES, stiffness, AXIS_X, 3, DIM_STIFFNESS);
  print_diagonal(stream, "tilt stiffness", RIGID_AXES, stiffness, AXIS_RX, 2, DIM_TILT_STIFFNESS);
  print_diagonal(stream, "damping xx, yy, zz", RIGID_AXES, damping, AXIS_X, 3, DIM_DAMPING);
  if (bearing->rolling && bearing->rolling->has_balls)
    print_values(stream, "lift-off load +z, -z", bearing->rolling->lift_off_load, 2, DIM_FORCE);
}

void print_lone_bearing(FILE *stream, const BearingResult *bearing) {
  const FilmResult *film = bearing->film;
  fprintf(stream, "\n%s (%s)\n", bearing->name, bearing->type);
  print_mechanics(stream, bearing);
  const Duty duty = bearing_duty(bearing);
  for (int i = 0; i < DUTY_FIGURES; i++)
    print_value(stream, duty.at[i].label, duty.at[i].value, duty.at[i].dimension);
  if (film) print_pockets(stream, film);
  print_control_limit(stream, bearing->control_limit);
  if (film && film->grid) print_grid(stream, film);
}

void print_regulated_feed(FILE *stream, const BearingResult *bearing, const ControlLimitResult *limit) {
  const FilmResult *film = bearing->film;
  if (!film || !film->pockets.count) return;
  const bool has_valves = !isnan(valve_setting(film->pockets.at[0]));
  const bool has_regulators = !isnan(regulator_opening(film->pockets.at[0]));
  if (!has_valves && !has_regulators) return;
  fprintf(stream, "\nFeed of %s\n", bearing->name);
  print_regulators(stream, film);
  if (has_valves) print_control_limit(stream, limit);
}

static void print_beside_rigid(FILE *stream, const char *label, const BearingResult *bearing, int axis,
                               Dimension dimension) {
  const double values[] = {bearing->stiffness[axis][axis],
                           bearing->rigid ? bearing->rigid->stiffness[axis][axis] : NAN};
  print_values(stream, label, values, LENGTH(values), dimension);
}

void print_deformation(FILE *stream, const BearingResult *bearing) {
  if (!bearing->film || isnan(bearing->film->gap_change[0])) return;
  fprintf(stream, "\nDeformation of %s\n", bearing->name);
  print_values(stream, "gap change, least and most", bearing->film->gap_change, 2, DIM_GAP);
  if (strcmp(bearing->type, BEARING_NAMES[BEARING_THRUST]) == 0)
    print_beside_rigid(stream, "stiffness zz; if rigid", bearing, AXIS_Z, DIM_STIFFNESS);
  else
    print_beside_rigid(stream, "stiffness yy; if rigid", bearing, AXIS_Y, DIM_STIFFNESS);
  print_beside_rigid(stream, "tilt stiffness; if rigid", bearing, AXIS_RX, DIM_TILT_STIFFNESS);
}
