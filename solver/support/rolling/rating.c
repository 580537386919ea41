// The standard's formulas are in N and mm. Its factor fc is computed as in ISO/TR 1281-1, for its reference
// grooves, rather than read from its tables. The exponents are the standard's own.
#include "solver/support/rolling/rating.h"

static const double RATED_REVOLUTIONS = 1e6; // the life under a load equal to the rating

static const double BALL_MATERIAL_CONSTANT = 98.0665, ROLLER_MATERIAL_CONSTANT = 551.13373; // in fc
static const double BALL_STEEL_FACTOR = 1.3, ROLLER_STEEL_FACTOR = 1.1; // bm, for today's steels
static const double RADIAL_GROOVE = 0.52, THRUST_GROOVE = 0.535;        // radii, over the ball's diameter
// The reduction factors, for errors of manufacture. That of radial ball bearings includes their load
// distribution.
static const double RADIAL_REDUCTION = 0.41 * 0.95, THRUST_REDUCTION = 0.9, ROLLER_REDUCTION = 0.83;
static const double RADIAL_RING_RATIO = 1.04;  // of a radial bearing's two rings' capacities, curvature apart
static const double LARGE_BALL = 25.4;         // mm: beyond it the rating rises more slowly
static const double LARGE_BALL_FACTOR = 3.647; // 25.4^0.4, which joins the two laws
// Lundberg and Palmgren's Jr / J1: a row without play carries this times its rollers times their mean load.
static const double RADIAL_PER_MEAN_LOAD = 0.377;

// A thrust bearing has a contact angle above 45 degrees, and a flat one of 90. The margins are for rounding.
static bool is_thrust(const RollingSpec *spec) { return spec->contact_angle > TURN / 8 + 1e-9; }
static bool is_flat(const RollingSpec *spec) { return spec->contact_angle > TURN / 4 - 1e-6; }

static double ball_geometry_factor(const RollingSpec *spec) {
  const double angle = spec->contact_angle;
  const double gamma = spec->element_diameter / spec->pitch_diameter * (is_flat(spec) ? 1 : cos(angle));
  const double curvature = is_flat(spec) ? 0 : gamma;
  const double groove = is_thrust(spec) ? THRUST_GROOVE : RADIAL_GROOVE;
  const double reduction = is_thrust(spec) ? THRUST_REDUCTION * (1 - sin(angle) / 3) : RADIAL_REDUCTION;
  const double osculation = pow(2 * groove / (2 * groove - 1), 0.41);
  const double inner_ring = pow(gamma, 0.3) * pow(1 - curvature, 1.39) / cbrt(1 + curvature);
  const double ring_ratio =
      (is_thrust(spec) ? 1 : RADIAL_RING_RATIO) * pow((1 - curvature) / (1 + curvature), 1.72);
  const double both_rings = pow(1 + pow(ring_ratio, 10.0 / 3), -0.3);
  return BALL_MATERIAL_CONSTANT * reduction * osculation * inner_ring * both_rings;
}

static double ball_angle_factor(const RollingSpec *spec) {
  if (is_flat(spec)) return 1;
  const double radial = pow(cos(spec->contact_angle), 0.7);
  return is_thrust(spec) ? radial * tan(spec->contact_angle) : radial;
}

// C = bm fc (cos a)^0.7 Z^(2/3) D^1.8.
static double ball_rating(const RollingSpec *spec) {
  const double diameter = spec->element_diameter * MM_PER_M;
  const double size = diameter <= LARGE_BALL ? pow(diameter, 1.8) : LARGE_BALL_FACTOR * pow(diameter, 1.4);
  return BALL_STEEL_FACTOR * ball_geometry_factor(spec) * ball_angle_factor(spec) *
         pow(spec->elements, 2.0 / 3) * size;
}

static double roller_geometry_factor(const RollingSpec *spec) {
  const double gamma = spec->element_diameter / spec->pitch_diameter;
  const double inner_ring = pow(gamma, 2.0 / 9) * pow(1 - gamma, 29.0 / 27) / pow(1 + gamma, 0.25);
  const double ring_ratio = RADIAL_RING_RATIO * pow((1 - gamma) / (1 + gamma), 143.0 / 108);
  const double both_rings = pow(1 + pow(ring_ratio, 4.5), -2.0 / 9);
  return ROLLER_MATERIAL_CONSTANT * RADIAL_PER_MEAN_LOAD * ROLLER_REDUCTION * inner_ring * both_rings;
}

// C = bm fc L^(7/9) Z^(3/4) D^(29/27).
static double roller_rating(const RollingSpec *spec) {
  const double length = spec->roller_length * MM_PER_M;
  const double diameter = spec->element_diameter * MM_PER_M;
  return ROLLER_STEEL_FACTOR * roller_geometry_factor(spec) * pow(length, 7.0 / 9) *
         pow(spec->elements, 0.75) * pow(diameter, 29.0 / 27);
}

// The standard's X, Y and e for single rows, from 5 to 45 degrees. Up to 15, Y and e go by Fa / (Z D^2).
enum { LOAD_STEPS = 9, ANGLE_STEPS = 9, LOAD_DEPENDENT_ANGLES = 3 };
static const double ANGLE_STEP = TURN / 72;
static const double RELATIVE_LOADS[LOAD_STEPS] = {0.172, 0.345, 0.689, 1.03, 1.38,
                                                  2.07,  3.45,  5.17,  6.89}; // N/mm2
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

// P = X Fr + Y Fa beyond Fa / Fr = e, with the factors interpolated in the table.
static double tabled_equivalent_load(const RollingSpec *spec, double radial, double axial) {
  const double table_row = fmin(fmax(spec->contact_angle / ANGLE_STEP - 1, 0), ANGLE_STEPS - 1);
  const double relative_load = axial / (spec->elements * pow(spec->element_diameter * MM_PER_M, 2));
  double x = 0, y = 0, e = 0;
  for (int i = 0; i < ANGLE_STEPS; i++) {
    const double weight = fmax(1 - fabs(table_row - i), 0);
    x += weight * LOAD_FACTORS[i].x;
    y += weight * by_relative_load(LOAD_FACTORS[i].y, i, relative_load);
    e += weight * by_relative_load(LOAD_FACTORS[i].e, i, relative_load);
  }
  return axial <= e * radial ? radial : x * radial + y * axial;
}

static double radial_load(const RowState *row) { return hypot(row->force[AXIS_X], row->force[AXIS_Y]); }

// At 90 degrees the standard takes a central load alone. The balls' cubic mean is the same under that, and
// also counts a tilting moment, which causes no radial force there.
static double ball_equivalent_load(const RollingSpec *spec, const RowState *row) {
  const double axial = fabs(row->force[AXIS_Z]);
  if (is_flat(spec)) return spec->elements * cbrt(row->load_powers / spec->elements);
  if (!is_thrust(spec)) return tabled_equivalent_load(spec, radial_load(row), axial);
  const double x = 1.25 * tan(spec->contact_angle) * (1 - 2 * sin(spec->contact_angle) / 3);
  return axial + x * radial_load(row);
}

// The standard leaves a roller bearing's preload out. A preloaded row is rated for at least the radial load
// that, without play, would give its rollers the same fourth-power mean load.
static double roller_equivalent_load(const RollingSpec *spec, const RowState *row) {
  const bool is_preloaded = spec->radial_clearance < 0;
  if (!is_preloaded) return radial_load(row);
  const double mean = pow(row->load_powers / spec->elements, 0.25);
  return fmax(radial_load(row), RADIAL_PER_MEAN_LOAD * spec->elements * mean);
}

const RatingLaw BALL_RATING = {.dynamic_rating = ball_rating,
                               .equivalent_load = ball_equivalent_load,
                               .life_exponent = 3,
                               .weibull_slope = 10.0 / 9,
                               .static_limit = 4.2e9};

const RatingLaw ROLLER_RATING = {.dynamic_rating = roller_rating,
                                 .equivalent_load = roller_equivalent_load,
                                 .life_exponent = 10.0 / 3,
                                 .weibull_slope = 1.35,
                                 .static_limit = 4e9};

double rating_life(const RatingLaw *law, double rating, double equivalent_load) {
  return RATED_REVOLUTIONS * pow(rating / equivalent_load, law->life_exponent);
}

double combined_life(const RatingLaw *law, const double *lives, int count) {
  double hazard = 0;
  for (int i = 0; i < count; i++) hazard += pow(lives[i], -law->weibull_slope);
  return pow(hazard, -1 / law->weibull_slope);
}
