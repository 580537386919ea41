// A journal's spread loads on the beam against sums of point forces.
#include "solver/beam/beam.h"
#include "tests/unit/harness.h"

static const char TAPERED[] =
    "shaft: {material: steel, sections: [{length: 130 mm, diameter: [60 mm, 90 mm], bore: 30 mm},"
    " {length: 270 mm, diameter: 70 mm}]}\nbearings: {b: {type: pinned, at: 0 mm}}";
static const double AT = 0.15, HALF = 0.06;

// The load along a journal's coordinate, as many point forces. It does unit work on that coordinate's shape.
static Loading point_forces(const Shaft *shaft, int axis) {
  enum { POINTS = 400 };
  const int degree = axis <= AXIS_Y ? 0 : axis < RIGID_AXES ? 1 : bending_degree(axis);
  const int direction = axis <= AXIS_Y ? axis : axis < RIGID_AXES ? AXIS_RY - axis : bending_direction(axis);
  const double scale = axis == AXIS_RY ? 1 / HALF : axis == AXIS_RX ? -1 / HALF : 1;
  Loading loading = {0};
  for (int k = 0; k < POINTS; k++) {
    const double x = (2 * k + 1.0) / POINTS - 1;
    double force[3] = {0};
    force[direction] = scale * (2 * degree + 1) * legendre(degree, x) / POINTS;
    loading_add(&loading, shaft, (Place){NULL, AT + HALF * x}, force, NULL);
  }
  return loading;
}

// The work of a loading on its own deflection, and on that of another.
static void find_generalised(const Shaft *shaft, const Loading *loading, const Loading *other,
                             double generalised[2]) {
  Doubles stations = {0};
  add_stations(&stations, loading);
  add_stations(&stations, other);
  Beam beam = beam_create(shaft, stations);
  double *forces = beam_section_forces(&beam, loading), *other_forces = beam_section_forces(&beam, other);
  generalised[0] = beam_work(&beam, forces, forces, NULL);
  generalised[1] = beam_work(&beam, forces, other_forces, NULL);
  free(forces);
  free(other_forces);
  beam_free(&beam);
}

TEST(a_spread_load_is_the_limit_of_point_forces) {
  const Shaft *shaft = &case_of(TAPERED)->shaft;
  for (int axis = 0; axis < MAX_AXES; axis++) {
    if (axis == AXIS_Z) continue;
    Loading spread = {0}, points = point_forces(shaft, axis);
    loading_add_reaction(&spread, AT, HALF, axis, 1);
    double fine[2], coarse[2];
    find_generalised(shaft, &spread, &points, fine);
    find_generalised(shaft, &spread, &spread, coarse);
    assert_near(fine[1], fine[0], 1e-3 * fine[0]);
    assert_near(coarse[0], fine[0], 1e-8 * fine[0]); // more stations change nothing
    loading_free(&spread);
    loading_free(&points);
  }
}

RUN_TESTS(cmocka_unit_test(a_spread_load_is_the_limit_of_point_forces))
