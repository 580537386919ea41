// A journal film on a soft bush: the face between them, and the reduced body against a solve of the whole.
// Also run on 3 ranks.
#include "solver/coupling/members.h"
#include "solver/machine/state.h"
#include "solver/numerics/dense.h"
#include "tests/unit/support/bench.h"

static const char BUSHED[] =
    "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
    "bearings: {b: {type: journal, diameter: 100 mm, length: 80 mm, clearance: 30 um,"
    " pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 50 mm}, load: {x: 1 kN, y: -3 kN},"
    " feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}, grid: {cells: [32, 12]},"
    " bush: {outer_diameter: 140 mm, mesh_size: 40 mm,"
    " material: {youngs_modulus: 20 GPa, poisson_ratio: 0.3, density: 2000 kg/m3}}}}";

typedef struct {
  Machine *machine;
  State *state;
  const Member *bush;
  const Face *face;
} Solved;

static Solved solve_bushed(void) {
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(BUSHED)};
  Solved solved;
  assert_success(machine_create(&solve, 0, &solved.machine));
  assert_success(state_create(solved.machine, &solve, &solved.state));
  assert_success(state_solve(solved.state, nominal_point(solve.spec), DETAIL_CHECKS));
  solved.bush = solved.state->bodies->members.at;
  solved.face = solved.bush->faces.at;
  return solved;
}

static void check_duals(const Face *face) {
  const size_t points = (size_t)face->points;
  assert_int_equal(face->rigid, 4);
  for (int i = 0; i < face->rigid; i++)
    for (int j = 0; j < face->rigid; j++)
      assert_near(dot(face->duals + i * points, face->modes + j * points, face->points), i == j ? 1 : 0,
                  1e-10);
}

static void check_shapes_are_orthonormal(const Face *face) {
  const GapShapes *shapes = film_flex_shapes(face->support);
  assert_true(shapes->count > 1);
  for (int a = 0; a < shapes->count; a++)
    for (int b = 0; b <= a; b++) {
      double mean = 0;
      for (int point = 0; point < face->points; point++)
        mean += face->shares[point] * shapes->values[point * MAX_SHAPES + a] *
                shapes->values[point * MAX_SHAPES + b];
      assert_near(mean, a == b ? 1 : 0, 1e-10);
    }
}

// Forces do the same work on the coupling grid as on the body's nodes.
static void check_work_is_kept(const Member *bush, const Face *face) {
  const double *displacement = solid_basis(bush->solid, 0);
  double *forces = NEW(double, face->points);
  double *openings = NEW(double, face->points);
  SolidLoad load = {0};
  for (int point = 0; point < face->points; point++) forces[point] = random_share();
  face_add_forces(face, forces, &load);
  solid_surface_mode(bush->solid, face->footprint, displacement, openings);
  assert_relative(solid_work(bush->solid, &load, displacement), dot(forces, openings, face->points), 1e-10);
  free(load.forces.at);
  free(forces);
  free(openings);
}

TEST(a_face_passes_forces_and_displacements_consistently) {
  const Solved solved = solve_bushed();
  check_duals(solved.face);
  check_shapes_are_orthonormal(solved.face);
  check_work_is_kept(solved.bush, solved.face);
  state_destroy(solved.state);
  machine_destroy(solved.machine);
}

TEST(the_films_gap_opens_as_the_whole_bush_does_under_its_pressure) {
  const Solved solved = solve_bushed();
  const Face *face = solved.face;
  SolidLoad load = {0};
  face_add_pressure(face, &load);
  Solid *whole = solved.bush->solid;
  double *displacement;
  assert_success(solid_displace(whole, &load, &displacement));
  double *openings = NEW(double, face->points);
  solid_surface_mode(whole, face->footprint, displacement, openings);

  // A layer of thickness t under 2 to 3 MPa yields by about p t / E.
  const double largest = largest_magnitude(openings, face->points);
  assert_true(largest > 1.5e-6 && largest < 3e-6);
  const GapShapes *shapes = film_flex_shapes(face->support);
  const double *amplitudes = face->support->q + face->support->analytic_axes;
  for (int point = 0; point < face->points; point++)
    assert_near(gap_shapes_sum(shapes, shapes->count, amplitudes, point), openings[point], 2e-3 * largest);
  free(openings);
  free(displacement);
  free(load.forces.at);

  state_destroy(solved.state);
  machine_destroy(solved.machine);
}

RUN_TESTS(cmocka_unit_test(a_face_passes_forces_and_displacements_consistently),
          cmocka_unit_test(the_films_gap_opens_as_the_whole_bush_does_under_its_pressure))
