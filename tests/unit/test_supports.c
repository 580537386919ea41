// Every kind of support's tangent against differences of its force, along all its coordinates.
#include "solver/numerics/dense.h"
#include "solver/support/support.h"
#include "tests/unit/harness.h"

#define ON_SHAFT(bearing)                                                                                    \
  "speed: 300 rpm\nshaft: {material: steel, sections: {length: 400 mm, diameter: 100 mm}}\n"                 \
  "bearings: {b: {at: 200 mm, " bearing "}}\n"
#define FILM(bearing)                                                                                        \
  ON_SHAFT(bearing ", clearance: 30 um, grid: {cells: [48, 16]},"                                            \
                   " feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}")                  \
  "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
#define BALLS(rest)                                                                                          \
  ON_SHAFT("type: ball, balls: 25, ball_diameter: 12 mm, pitch_diameter: 120 mm, preload: 800 N, " rest)
#define PAIR(rest) BALLS("contact_angle: 15 deg, spacing: 24 mm, " rest)
#define ROLLERS(rest)                                                                                        \
  ON_SHAFT("type: roller, rollers: 28, roller_diameter: 11 mm, roller_length: 12 mm, pitch_diameter: 125 "   \
           "mm, " rest)

static const char *const CASES[] = {
    FILM("type: journal, diameter: 100 mm, length: 90 mm,"
         " pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 60 mm}"),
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
};

// In the support's own units, so that forces and moments compare.
static void find_differences(Support *support, double *q, double differences[MAX_AXES][MAX_AXES]) {
  const double step = 1e-5;
  for (int j = 0; j < support->axes; j++) {
    const double middle = q[j];
    for (int side = -1; side <= 1; side += 2) {
      q[j] = middle + side * step * support->units[j];
      assert_true(support_evaluate(support, q));
      for (int i = 0; i < support->axes; i++)
        differences[i][j] -= side * support->force[i] * support->units[i] / (2 * step);
    }
    q[j] = middle;
  }
}

static void check_tangent(Support *support) {
  double q[MAX_AXES] = {0}, differences[MAX_AXES][MAX_AXES] = {{0}}, largest = 0;
  for (int j = 0; j < support->axes; j++) q[j] = (j ? 0.3 * (random_share() - 0.5) : 0.3) * support->units[j];
  find_differences(support, q, differences);
  assert_true(support_evaluate(support, q));
  for (int i = 0; i < support->axes; i++)
    largest = fmax(largest, largest_magnitude(differences[i], support->axes));
  assert_true(largest > 0);
  for (int i = 0; i < support->axes; i++)
    for (int j = 0; j < support->axes; j++)
      assert_near(support->tangent[i][j] * support->units[i] * support->units[j], differences[i][j],
                  1e-5 * largest);
}

TEST(tangents_match_differences) {
  for (int i = 0; i < LENGTH(CASES); i++) {
    const Case *spec = case_of(CASES[i]);
    Support *support = support_create(spec->bearings.at, &(Setting){MPI_COMM_WORLD, spec});
    for (int trial = 0; trial < 3; trial++) check_tangent(support);
    support_destroy(support);
  }
}

RUN_TESTS(cmocka_unit_test(tangents_match_differences))
