#include "solver/support/rolling/rating.h"

void add_element(int axes, const double *gradient, double load, double slope, double *force,
                 double (*tangent)[MAX_COORDINATES]) {
  for (int i = 0; i < axes; i++) {
    force[i] -= load * gradient[i];
    for (int j = 0; j < axes; j++) tangent[i][j] += slope * gradient[i] * gradient[j];
  }
}

static bool is_thrust(const RollingSpec *spec) { return spec->contact_angle > TURN / 8 + 1e-9; }
static bool is_flat(const RollingSpec *spec) { return spec->contact_angle > TURN / 4 - 1e-6; }

// Lundberg and Palmgren's Jr / J1: a row without play carries this times its rollers times their mean load.
static const double RADIAL_PER_MEAN_LOAD = 0.377;

// The standard's formulas are in N and mm. Its factor fc is computed as in ISO/TR 1281-1, for its
// reference grooves, rather than read from its tables.
static double ball_rating(const RollingSpec *spec) {
  const double angle = spec->contact_angle, diameter = spec->element_diameter * 1e3;
  const bool is_axial = is_flat(spec);
  const double gamma = spec->element_diameter / spec->pitch_diameter * (is_axial ? 1 : cos(angle));
  const double groove = is_thrust(spec) ? 0.535 : 0.52, curving = is_axial ? 0 : gamma;
  const double reduction = is_thrust(spec) ? 0.9 * (1 - sin(angle) / 3) : 0.41 * 0.95;
  const double outer = (is_thrust(spec) ? 1 : 1.04) * pow((1 - curving) / (1 + curving), 1.72);
  const double fc = 98.0665 * reduction * pow(2 * groove / (2 * groove - 1), 0.41) * pow(gamma, 0.3) *
                    pow(1 - curving, 1.39) / cbrt(1 + curving) * pow(1 + pow(outer, 10.0 / 3), -0.3);
  const double leaning = is_axial ? 1 : pow(cos(angle), 0.7) * (is_thrust(spec) ? tan(angle) : 1);
  return 1.3 * fc * leaning * pow(spec->elements, 2.0 / 3) *
         (diameter <= 25.4 ? pow(diameter, 1.8) : 3.647 * pow(diameter, 1.4));
}

static double roller_rating(const RollingSpec *spec) {
  const double gamma = spec->element_diameter / spec->pitch_diameter;
  const double outer = 1.04 * pow((1 - gamma) / (1 + gamma), 143.0 / 108);
  const double fc = 551.13373 * RADIAL_PER_MEAN_LOAD * 0.83 * pow(gamma, 2.0 / 9) *
                    pow(1 - gamma, 29.0 / 27) / pow(1 + gamma, 0.25) * pow(1 + pow(outer, 4.5), -2.0 / 9);
  return 1.1 * fc * pow(spec->roller_length * 1e3, 7.0 / 9) * pow(spec->elements, 0.75) *
         pow(spec->element_diameter * 1e3, 29.0 / 27);
}

enum { LOAD_STEPS = 9, ANGLE_STEPS = 9, LOAD_DEPENDENT_ANGLES = 3 };

// The standard's X, Y and e for single rows, from 5 to 45 degrees. Up to 15, Y and e go by Fa / (Z D^2).
static const double RELATIVE_LOADS[LOAD_STEPS] = {0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89};
static const struct {
  double x, y[LOAD_STEPS], e[LOAD_STEPS];
} LOAD_FACTORS[ANGLE_STEPS] = {
    {0.56,
     {2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1},
     {0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44}},
    {0.46,
     {1.88, 1.71, 1.52, 1.41, 1.34, 1.23, 1.10, 1.01, 1},
     {0.29, 0.32, 0.36, 0.38, 0.40, 0.44, 0.49, 0.54, 0.54}},
    {0.44,
     {1.47, 1.40, 1.30, 1.23, 1.19, 1.12, 1.02, 1, 1},
     {0.38, 0.40, 0.43, 0.46, 0.47, 0.50, 0.55, 0.56, 0.56}},
    {0.43, {1}, {0.57}},
    {0.41, {0.87}, {0.68}},
    {0.39, {0.76}, {0.80}},
    {0.37, {0.66}, {0.95}},
    {0.35, {0.57}, {1.14}},
    {0.33, {0.50}, {1.34}},
};

static double by_relative_load(const double *values, int angle, double load) {
  if (angle >= LOAD_DEPENDENT_ANGLES || load <= RELATIVE_LOADS[0]) return values[0];
  int i = 1;
  while (i + 1 < LOAD_STEPS && load > RELATIVE_LOADS[i]) i++;
  const double share = fmin((load - RELATIVE_LOADS[i - 1]) / (RELATIVE_LOADS[i] - RELATIVE_LOADS[i - 1]), 1);
  return values[i - 1] + share * (values[i] - values[i - 1]);
}

// At 90 degrees the standard takes a central load alone. The balls' cubic mean is the same under that, and
// also counts a tilting moment, which no radial force betrays there.
static double ball_equivalent_load(const RollingSpec *spec, const RowState *row, double radial) {
  const double angle = spec->contact_angle, axial = fabs(row->force[AXIS_Z]);
  if (is_flat(spec)) return spec->elements * cbrt(row->load_powers / spec->elements);
  if (is_thrust(spec)) return axial + 1.25 * tan(angle) * (1 - 2 * sin(angle) / 3) * radial;
  const double place = fmin(fmax(angle / (TURN / 72) - 1, 0), ANGLE_STEPS - 1);
  const double load = axial / (spec->elements * pow(spec->element_diameter * 1e3, 2));
  double x = 0, y = 0, e = 0;
  for (int i = 0; i < ANGLE_STEPS; i++) {
    const double weight = fmax(1 - fabs(place - i), 0);
    x += weight * LOAD_FACTORS[i].x;
    y += weight * by_relative_load(LOAD_FACTORS[i].y, i, load);
    e += weight * by_relative_load(LOAD_FACTORS[i].e, i, load);
  }
  return axial <= e * radial ? radial : x * radial + y * axial;
}

// The standard leaves a roller bearing's preload out. A preloaded row is rated for at least the radial load
// that, without play, would give its rollers the same fourth-power mean load.
static double roller_equivalent_load(const RollingSpec *spec, const RowState *row, double radial) {
  const double mean = pow(row->load_powers / spec->elements, 0.25);
  return spec->radial_clearance < 0 ? fmax(radial, RADIAL_PER_MEAN_LOAD * spec->elements * mean) : radial;
}

// Returns the row's life in revolutions.
static double report_row(const Bearing *bearing, const RowState *row, double rating, RowResult *result) {
  const bool is_ball = bearing->type == BEARING_BALL;
  const double radial = hypot(row->force[0], row->force[1]);
  const double load = is_ball ? ball_equivalent_load(bearing->rolling, row, radial)
                              : roller_equivalent_load(bearing->rolling, row, radial);
  const double revolutions = 1e6 * pow(rating / load, is_ball ? 3 : 10.0 / 3);
  COPY_INTO(result->force, row->force);
  result->loaded_elements = row->loaded;
  result->max_element_load = row->element_load;
  result->contact_pressure = row->pressure;
  result->contact_angle = row->contact_angle;
  result->equivalent_load = load;
  result->life_revolutions = revolutions;
  return revolutions;
}

RollingResult *rolling_report(const Support *support, const RowState *rows, Warnings warnings) {
  const RollingSpec *spec = support->spec->rolling;
  const bool is_ball = support->spec->type == BEARING_BALL;
  const double rating = or_else(spec->dynamic_load_rating, is_ball ? ball_rating(spec) : roller_rating(spec));
  // Weibull's slope combines the rows' lives. With these, i like rows rate i^0.7 or i^(7/9) times one, as in
  // the standard.
  const double slope = is_ball ? 10.0 / 9 : 1.35;
  RollingResult *result = record_create(&ROLLING_RESULT);
  double hazard = 0, pressure = 0;
  for (int row = 0; row < spec->rows; row++) {
    hazard +=
        pow(report_row(support->spec, &rows[row], rating, list_add(&result->rows, &ROW_RESULT)), -slope);
    pressure = fmax(pressure, rows[row].pressure);
  }
  const double revolutions = pow(hazard, -1 / slope), static_limit = is_ball ? 4.2e9 : 4e9;
  result->contact_pressure = pressure;
  result->dynamic_load_rating = rating;
  result->life_revolutions = revolutions;
  result->life = revolutions * TURN / fabs(support->speed);
  if (pressure > static_limit) warn(warnings, WARNING_STATIC_LIMIT_PASSED, pressure, static_limit);
  return result;
}
