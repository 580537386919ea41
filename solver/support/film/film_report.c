// A film's results. It shares film_support.h.
#include "solver/support/film/film_support.h"

// A load under this share of the forces that cancel in it, or an eccentricity under it, is only rounding.
static const double ROUNDING = 1e-6;

static void report_pockets(const Support *support, FilmResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  const Network *network = self->network;
  result->pumping_power = 0;
  for (int k = 0; k < network->count; k++) {
    PocketResult *pocket = list_add(&result->pockets, &POCKET_RESULT);
    pocket->pressure = network->pressures[k];
    pocket->flow = network->flows[k];
    feed_report(&network->feeds[k], network->inputs[k], pocket, warnings);

    result->pumping_power += feed_pumping_power(&network->feeds[k], network->inputs[k], pocket->flow);
  }
}

static void report_friction(const Support *support, FilmResult *result) {
  const FilmSupport *self = support->state;
  result->friction_power = self->measures.friction_power;
  result->pocket_friction_power = self->pocket_viscosity * pow(self->sliding, 2) * self->shear.pockets;
  const double drag = self->sliding != 0 ? result->friction_power / fabs(self->sliding) : 0;
  if (support->spec->type == BEARING_PAD)
    result->friction_force = drag;
  else
    result->friction_torque = drag;
}

static void report_gap_change(const FilmSupport *self, FilmResult *result) {
  const GapShapes *shapes = &self->shapes;
  const double *amplitudes = self->measures.q + self->modes.analytic;
  double *elastic = gap_shapes_field(shapes, shapes->count, amplitudes);
  double least = INFINITY, most = -INFINITY;
  for (int point = 0; point < coupling_grid_points(shapes); point++) {
    double place[2];
    coupling_grid_place(shapes, point, place);

    const double thermal = gap_expansion(shapes->surface, self->oil.expansion, place[V]);
    least = fmin(least, elastic[point] + thermal);
    most = fmax(most, elastic[point] + thermal);
  }
  free(elastic);
  result->gap_change[0] = least;
  result->gap_change[1] = most;
}

// The highest supply pressure; without any, the film's own peak.
static double reference_pressure(const FilmSupport *self) {
  double supply = 0;
  for (int k = 0; k < self->network->count; k++)
    supply = fmax(supply, or_else(self->network->feeds[k].spec->supply_pressure, 0));
  return supply > 0 ? supply : self->totals.max_pressure;
}

static double radial_load(const Support *support) {
  return hypot(support->force[AXIS_X], support->force[AXIS_Y]);
}

static bool has_radial_load(const Support *support) {
  return radial_load(support) > ROUNDING * support->gross_force;
}

// The stiffness against more of the same load; without a load, the mean of x and y.
static double radial_stiffness(const Support *support) {
  const double(*k)[RIGID_AXES] = support->stiffness;
  if (!has_radial_load(support)) return (k[AXIS_X][AXIS_X] + k[AXIS_Y][AXIS_Y]) / 2;
  const double x = support->force[AXIS_X] / radial_load(support);
  const double y = support->force[AXIS_Y] / radial_load(support);
  const double cross_coupled = k[AXIS_X][AXIS_Y] + k[AXIS_Y][AXIS_X];
  return x * x * k[AXIS_X][AXIS_X] + x * y * cross_coupled + y * y * k[AXIS_Y][AXIS_Y];
}

// S = mu N L D (R / c)^2 / W, with N in revolutions per second.
static double sommerfeld_number(const Support *support) {
  const FilmSupport *self = support->state;
  const FilmSpec *film = support->spec->film;
  if (!has_radial_load(support)) return NAN;
  const double revolutions = fabs(self->sliding) / TURN;
  const double radius_ratio = film->diameter / 2 / film->clearance;
  const double unit_load =
      self->oil.viscosity * revolutions * film->length * film->diameter * pow(radius_ratio, 2);
  return unit_load / radial_load(support);
}

// Kw = W / (p A), KQ = Q mu / (p c^3), Ks = k c / (p A), and Kf is the friction over that of a plain film.
static CoefficientsResult *report_coefficients(const Support *support) {
  const FilmSupport *self = support->state;
  const FilmSpec *film = support->spec->film;
  const bool is_journal = support->spec->type == BEARING_JOURNAL;
  const bool is_axial = bearing_holds(support->spec, AXIS_Z);
  const double pressure = reference_pressure(self);
  const double viscosity = self->oil.viscosity;
  const double area = is_journal ? film->length * film->diameter : self->shear.area;
  const double load = is_axial ? fabs(support->force[AXIS_Z]) : radial_load(support);
  const double stiffness = is_axial ? support->stiffness[AXIS_Z][AXIS_Z] : radial_stiffness(support);
  CoefficientsResult *result = record_create(&COEFFICIENTS_RESULT);
  result->Kw = load / (pressure * area);
  result->KQ = self->measures.flow * viscosity / (pressure * pow(film->clearance, 3));
  result->Ks = stiffness * film->clearance / (pressure * area);
  result->Kf = self->measures.friction_power / (viscosity * pow(self->sliding, 2) * self->shear.plain);
  result->is_journal = is_journal;
  if (is_journal) result->sommerfeld = sommerfeld_number(support);
  return result;
}

// The attitude angle runs from the load, -force, to the line of centres, in the sense of the rotation.
static JournalResult *report_journal(const Support *support) {
  const FilmSupport *self = support->state;
  const double *q = support->q, *force = support->force;
  JournalResult *result = record_create(&JOURNAL_RESULT);
  result->eccentricity = hypot(q[AXIS_X], q[AXIS_Y]) / support->spec->film->clearance;
  if (!has_radial_load(support) || result->eccentricity < ROUNDING) return result;
  const double across = force[AXIS_Y] * q[AXIS_X] - force[AXIS_X] * q[AXIS_Y];
  const double along = -force[AXIS_X] * q[AXIS_X] - force[AXIS_Y] * q[AXIS_Y];
  result->attitude_angle = self->sliding < 0 ? -atan2(across, along) : atan2(across, along);
  return result;
}

static GridResult *report_grid(const FilmSupport *self) {
  const FilmGrid *grid = film_pair_grid(&self->film);
  GridResult *result = record_create(&GRID_RESULT);
  for (int axis = U; axis <= V; axis++) result->cells[axis] = grid->lines[axis].count - 1;
  result->nodes = grid->total_nodes;
  result->error_estimate = self->grids.estimate;
  return result;
}

Error film_support_report(Support *support, BearingResult *result, Warnings warnings) {
  const FilmSupport *self = support->state;
  TRY(film_support_measure(support));
  const Error coefficients_error = film_support_set_coefficients(support);
  TRY(error_if_fatal(coefficients_error));
  if (failed(coefficients_error)) warn_of(warnings, WARNING_COEFFICIENTS_UNSOLVED);

  FilmResult *film = result->film = record_create(&FILM_RESULT);
  film->flow = self->measures.flow;
  film->flow_balance = self->measures.flow_balance;
  film->min_gap = gap_least(&self->modes, self->measures.q, NULL);
  film_floating_report(support, film);
  if (self->modes.shapes) report_gap_change(self, film);
  film->max_pressure = self->measures.max_pressure;
  film->cavitated_share = self->totals.cavitated_area / self->totals.area;
  report_friction(support, film);
  report_pockets(support, film, warnings);
  film->total_power = film->pumping_power + film->friction_power;
  film->coefficients = report_coefficients(support);
  if (support->spec->type == BEARING_JOURNAL) film->journal = report_journal(support);
  film->grid = report_grid(self);
  film_check_range(support, film, warnings);
  return SUCCESS;
}
