// Every kind of support's tangent against differences of its force, along all its coordinates.
#include "solver/numerics/dense.h"
#include "tests/unit/support/bench.h"

#include <string.h>

#define ON_SHAFT(bearing)                                                                                    \
  "speed: 300 rpm\nshaft: {material: steel, sections: {length: 400 mm, diameter: 100 mm}}\n"                 \
  "bearings: {b: {at: 200 mm, " bearing "}}\n"
#define FED(bearing, feed)                                                                                   \
  ON_SHAFT(bearing ", clearance: 30 um, grid: {cells: [48, 16]}, feed: {type: " feed "}")                    \
  "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
#define RATIO ", supply_pressure: 4 MPa, pressure_ratio: 0.5"
#define FILM(bearing) FED(bearing, "capillary" RATIO)
#define POCKETS " pockets: {count: 4, angle: 10 deg, shape: rectangle, arc: 60 deg, length: 60 mm}"
#define JOURNAL "type: journal, diameter: 100 mm, length: 90 mm," POCKETS
#define ARC_PAD(rest)                                                                                        \
  FILM("type: arc_pad, diameter: 200 mm, length: 90 mm, arc: 60 deg, angle: 200 deg, bore_clearance: 0, "    \
       "pockets: {shape: circle, diameter: 40 mm}" rest)
#define SUPPLY "supply: {pressure: 4 MPa, flow: 1 L/min}\n"
#define BALLS(rest)                                                                                          \
  ON_SHAFT("type: ball, balls: 25, ball_diameter: 12 mm, pitch_diameter: 120 mm, preload: 800 N, " rest)
#define PAIR(rest) BALLS("contact_angle: 15 deg, spacing: 24 mm, " rest)
#define ROLLERS(rest)                                                                                        \
  ON_SHAFT("type: roller, rollers: 28, roller_diameter: 11 mm, roller_length: 12 mm, pitch_diameter: 125 "   \
           "mm, " rest)

static const char *const CASES[] = {
    FILM(JOURNAL),
    FILM("type: thrust, pushes: -z, inner_diameter: 100 mm, outer_diameter: 180 mm,"
         " pockets: {count: 4, shape: circle, diameter: 20 mm}"),
    ON_SHAFT(
        "type: spring, radial_stiffness: 400 N/um, axial_stiffness: 90 N/um, tilt_stiffness: 5e5 N m/rad"),
    ON_SHAFT("type: pinned, holds_axially: true"),
    BALLS("contact_angle: 25 deg, pushes: -z"),
    BALLS("contact_angle: 25 deg, preload_type: spring"),
    BALLS("contact_angle: 90 deg, arrangement: face_to_face, spacing: 30 mm"),
    PAIR("arrangement: tandem"),
    PAIR("arrangement: back_to_back, rows: 3"),
    PAIR("arrangement: face_to_face, hold_contact_angle: true"),
    PAIR("arrangement: back_to_back, preload_type: spring, preload_stiffness: 10 N/um"),
    ROLLERS("radial_clearance: 1 um"),
    ROLLERS("radial_clearance: -6 um, rows: 2, spacing: 20 mm"),
    FED(JOURNAL, "slot, width: 20 mm, gap: 50 um" RATIO),
    FED(JOURNAL, "internal, z: 40 mm" RATIO),
    FED(JOURNAL, "membrane, gain: 1.2" RATIO),
    FED(JOURNAL, "membrane, diameter: 24 mm, thickness: 1.3 mm, sill_diameter: [3 mm, 5 mm], gap: 11 um")
        SUPPLY,
    FED(JOURNAL, "double_membrane, gain: 0.6" RATIO),
    FED(JOURNAL, "self_adjusting, supply_pressure: 4 MPa"),
    FED(JOURNAL, "self_adjusting") SUPPLY,
    FED(JOURNAL, "orifice, pressure_ratio: 0.4") SUPPLY,
    FED(JOURNAL, "floating_ring, gain: 0.8" RATIO),
    FED(JOURNAL, "feedback, law: p, band: 20 um" RATIO),
    FED(JOURNAL, "feedback, law: pi, band: 3 um, valve: spool" RATIO),
    FED(JOURNAL, "feedback, law: pi, band: 20 um, sensor_at: 0" RATIO),
    FED(JOURNAL, "follower, nozzle_gap: 20 um, nozzle_gain: 1, gain: 0.2, sensor_at: 0, pressure_ratio: 0.5")
        SUPPLY,
    FILM(JOURNAL ", steps: {count: 3, shape: ellipse, arc: 100 deg, length: 80 mm, depth: 20 um}"),
    FILM("type: cone, diameter: [120 mm, 80 mm], length: 90 mm," POCKETS),
    FILM("type: sphere, diameter: 160 mm, latitude: [-10 deg, 50 deg]," POCKETS),
    ARC_PAD(""),
    ARC_PAD(", self_aligning: true, pressing_force: 5 kN"),
    "speed: 15000 rpm\nfluid: {viscosity: 1 mPa s, density: 1000 kg/m3}\nbearings: {b: {type: journal, "
    "diameter: 50 mm, length: 50 mm, clearance: 25 um, turbulence: true, cavitation: none, grid: {cells: "
    "[48, 16]}}}",
    "speed: 600 rpm\nfluid: {viscosity: 20 mPa s, density: 870 kg/m3}\nbearings: {b: {type: journal, "
    "diameter: 100 mm, length: 90 mm, clearance: 30 um, cavitation: elrod, grid: {cells: [48, 16]}, pockets: "
    "{shape: circle, diameter: 20 mm, angle: 150 deg}, feed: {type: pump, flow: 0.1 L/min}}}",
};

// In the support's own units, so that forces and moments compare, and so do the states' errors.
static double row_scale(const Support *support, int i) {
  return i < support_first_state(support) ? support->units[i] : 1 / support->units[i];
}

static void find_differences(Support *support, double *q, double (*differences)[MAX_COORDINATES]) {
  const double step = 1e-5;
  for (int j = 0; j < support->axes; j++) {
    const double middle = q[j];
    for (int side = -1; side <= 1; side += 2) {
      q[j] = middle + side * step * support->units[j];
      assert_success(support_evaluate(support, q));
      for (int i = 0; i < support->axes; i++) {
        const double value = i < support_first_state(support) ? -support->force[i] : support->errors[i];
        differences[i][j] += side * value * row_scale(support, i) / (2 * step);
      }
    }
    q[j] = middle;
  }
}

// A pocket's error is a flow over its admittance, whose own change the tangent leaves out as the error is
// zero at an answer. So the pockets, which are the first states, are balanced first.
static void balance_pockets(Support *support, double *q) {
  const int first = support_first_state(support);
  const FilmSpec *film = support->spec->film;
  if (!film || !(feed_regulates(&film->feed) || support->supply_axis)) return;
  const int n = film->layout.pocket_count;
  double *matrix = NEW(double, (n * n));
  double *step = NEW(double, n);
  DenseLu *lu = dense_lu_create(n);
  for (int k = 0; k < n; k++) q[first + k] = 0;
  for (int round = 0; round < 30; round++) {
    assert_success(support_evaluate(support, q));
    for (int i = 0; i < n * n; i++) matrix[i] = support->tangent[first + i / n][first + i % n];
    memcpy(step, support->errors + first, n * sizeof(double));
    assert_true(dense_lu_factor(lu, matrix));
    dense_lu_solve(lu, step);
    for (int k = 0; k < n; k++)
      q[first + k] -= step[k] / fmax(1, 3 * largest_magnitude(step, n) / support->units[first]);
  }
  dense_lu_destroy(lu);
  free(matrix);
  free(step);
}

static void check_tangent(Support *support) {
  const int first = support_first_state(support);
  double q[MAX_COORDINATES] = {0}, largest[2] = {0, 0};
  double(*differences)[MAX_COORDINATES] = allocate((size_t)support->axes, sizeof *differences);
  for (int j = 0; j < support->axes; j++) q[j] = (j ? 0.3 * (random_share() - 0.5) : 0.3) * support->units[j];
  for (int j = 0; j < support->axes && support->states; j++) q[j] /= 3;
  balance_pockets(support, q);
  find_differences(support, q, differences);
  assert_success(support_evaluate(support, q));
  for (int i = 0; i < support->axes; i++)
    largest[i >= first] = fmax(largest[i >= first], largest_magnitude(differences[i], support->axes));
  assert_true(largest[0] > 0);
  for (int i = 0; i < support->axes; i++)
    for (int j = 0; j < support->axes; j++)
      assert_near(support->tangent[i][j] * row_scale(support, i) * support->units[j], differences[i][j],
                  1e-5 * largest[i >= first]);
  free(differences);
}

TEST(tangents_match_differences) {
  for (int i = 0; i < LENGTH(CASES); i++) {
    Support *support = support_of(CASES[i]);
    for (int trial = 0; trial < 3; trial++) check_tangent(support);
    support_destroy(support);
  }
}

RUN_TESTS(cmocka_unit_test(tangents_match_differences))
