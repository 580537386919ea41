// A short tube of curved elements in states of even stress, which they must hold exactly; its mass; and its
// reduced basis.
// Also run on 3 ranks.
#include "mesh/solid/revolve.h"
#include "solver/solid/mass.h"
#include "solver/solid/state.h"
#include "tests/unit/support/bench.h"

static const double INNER = 0.02, OUTER = 0.04, HEIGHT = 0.06;
static const double NEAR = 1e-9; // m
static const Material METAL = {.youngs_modulus = 200e9,
                               .poisson_ratio = 0.25,
                               .density = 8000,
                               .yield_strength = 300e6,
                               .expansion = 1e-5};

static struct {
  Body body;
  SolidModel *model;
  Solid *solid;
  Patch top; // the face at z = HEIGHT
} tube;

static Patch top_face(const SolidMesh *mesh) {
  Integers facets = {0};
  for (int f = 0; f < mesh->boundary.count; f++) {
    const Facet *facet = &mesh->boundary.at[f];
    bool is_on_top = true;
    for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
      is_on_top &= mesh->nodes.at[facet->nodes[a]].at[2] > HEIGHT - NEAR;
    if (is_on_top) PUSH(facets, f);
  }
  const Patch patch = patch_of_facets(mesh, &facets);
  free(facets.at);
  return patch;
}

// It slides on the three coordinate planes, and if asked on that of its top too. Gravity is along -z.
static void set_up(bool holds_top) {
  Profile profile = {.size = 0.02, .sectors = 8};
  PUSH(profile.segments, (Segment){.z = {0, HEIGHT}, .inner = {INNER, INNER}, .outer = {OUTER, OUTER}});
  SolidMesh *mesh = revolve(&profile);
  profile_free(&profile);
  tube.body = (Body){
      .name = "tube", .mesh = mesh, .held = NEW(unsigned char, mesh->nodes.count), .gravity = {0, 0, -10}};
  PUSH(tube.body.materials, METAL);
  for (int node = 0; node < mesh->nodes.count; node++) {
    const double *at = mesh->nodes.at[node].at;
    if (fabs(at[0]) < NEAR) tube.body.held[node] |= HELD_X;
    if (fabs(at[1]) < NEAR) tube.body.held[node] |= HELD_Y;
    if (at[2] < NEAR || (holds_top && at[2] > HEIGHT - NEAR)) tube.body.held[node] |= HELD_Z;
  }
  assert_success(solid_model_create(MPI_COMM_WORLD, &tube.body, &tube.model));
  tube.solid = solid_create(tube.model);
  tube.top = top_face(mesh);
}

static void tear_down(void) {
  solid_destroy(tube.solid);
  solid_model_destroy(tube.model);
  solid_mesh_destroy(tube.body.mesh);
  free(tube.body.held);
  free(tube.body.materials.at);
  free(tube.top.at);
}

// Checks every node against even strains along x, y and z, and a stress along z alone.
static void check_even_state(const SolidLoad *load, const double strains[3], double axial_stress) {
  const double scale = fmax(fabs(strains[0]), fabs(strains[2]));
  double *displacement;
  SolidPeaks peaks;
  Part part;
  assert_success(solid_displace(tube.solid, load, &displacement));
  assert_success(solid_draw(tube.solid, displacement, &peaks, &part));
  const double *stresses = part_field(&part, FIELD_SOLID_STRESS);
  for (int node = 0; node < part.point_count; node++) {
    for (int i = 0; i < 3; i++)
      assert_near(displacement[3 * node + i], strains[i] * part.points[3 * node + i], 1e-5 * scale * HEIGHT);
    for (int c = 0; c < STRESS_COMPONENTS; c++)
      assert_near(stresses[STRESS_COMPONENTS * node + c], c == 2 ? axial_stress : 0,
                  1e-4 * scale * METAL.youngs_modulus);
  }
  if (axial_stress != 0)
    assert_relative(peaks.safety_factor, METAL.yield_strength / fabs(axial_stress), 1e-4);
  part_free(&part);
  free(displacement);
}

TEST(it_passes_the_patch_test) {
  set_up(false);
  SolidLoad load = {0};
  patch_add_pressure(&tube.top, 1e8, &load.forces);
  const double strain = -1e8 / METAL.youngs_modulus, lateral = -METAL.poisson_ratio * strain;
  check_even_state(&load, (double[]){lateral, lateral, strain}, -1e8);
  free(load.forces.at);
  tear_down();
}

static void warm_by(double rise) {
  double *temperatures = NEW(double, tube.model->count);
  for (int node = 0; node < tube.model->count; node++) temperatures[node] = rise;
  assert_success(solid_set_rises(tube.solid, temperatures, tube.model->count, 0));
  free(temperatures);
}

TEST(it_expands_freely_without_stress) {
  set_up(false);
  warm_by(30);
  const double strain = 30 * METAL.expansion;
  check_even_state(&(SolidLoad){.heat_share = 1}, (double[]){strain, strain, strain}, 0);
  tear_down();
}

TEST(it_is_compressed_when_warmed_between_walls) {
  set_up(true);
  warm_by(30);
  const double strain = 30 * METAL.expansion, lateral = (1 + METAL.poisson_ratio) * strain;
  check_even_state(&(SolidLoad){.heat_share = 1}, (double[]){lateral, lateral, 0},
                   -METAL.youngs_modulus * strain);
  tear_down();
}

// The momentum of a unit rigid movement about the origin; and how the layers see that movement.
static void find_momentum(const SolidMass *mass, int axis, double momentum[6],
                          double layers[MASS_LAYERS][6]) {
  const double origin[3] = {0};
  double movement[6] = {0};
  double *displacement = NEW(double, 3 * tube.model->count);
  double *forces = NEW(double, 3 * tube.model->count);
  movement[axis] = 1;
  solid_add_rigid(tube.solid, origin, movement, displacement);
  assert_success(solid_mass_apply(mass, displacement, forces));
  solid_spread_resultant(tube.solid, forces, origin, momentum);
  solid_mass_layer_movements(mass, displacement, layers);
  free(displacement);
  free(forces);
}

// Eight quadratic arcs miss a circle's area by 0.08 %.
TEST(it_has_a_tubes_mass_weight_and_inertia) {
  enum { ABOUT_Z = 5 };
  set_up(false);
  const double total = METAL.density * patch_weight(&tube.top) * HEIGHT;
  assert_relative(total, METAL.density * M_PI * (OUTER * OUTER - INNER * INNER) * HEIGHT, 1e-3);
  double wrench[6], layers[MASS_LAYERS][6];
  solid_resultant(tube.solid, &(SolidLoad){.body_share = 1}, (double[]){1, 0, 0}, wrench);
  assert_relative(wrench[AXIS_Z], -10 * total, 1e-12);
  assert_relative(wrench[AXIS_RY], -10 * total, 1e-12);

  SolidMass *mass;
  assert_success(solid_mass_create(tube.solid, 0, 0, &mass));
  find_momentum(mass, AXIS_X, wrench, layers);
  assert_relative(wrench[AXIS_X], total, 1e-12);
  assert_relative(wrench[AXIS_RY], total * HEIGHT / 2, 1e-12);
  find_momentum(mass, ABOUT_Z, wrench, layers);
  assert_relative(wrench[ABOUT_Z], total * (OUTER * OUTER + INNER * INNER) / 2, 1e-3);
  double in_layers = 0;
  for (int k = 0; k < MASS_LAYERS; k++) {
    const MassLayer layer = solid_mass_layer(mass, k);
    in_layers += layer.masses[0];
    if (layer.masses[0] > 0) assert_near(layers[k][ABOUT_Z], 1, 1e-12);
  }
  assert_relative(in_layers, total, 1e-12);
  solid_mass_destroy(mass);
  tear_down();
}

static double reduced_compliance(const SolidLoad *a, const SolidLoad *b) {
  double sum = 0;
  for (int k = 0; k < solid_basis_count(tube.solid); k++) {
    const double *vector = solid_basis(tube.solid, k);
    sum += solid_work(tube.solid, a, vector) * solid_work(tube.solid, b, vector);
  }
  return sum;
}

// More loads than one batch holds, of which only six are independent.
TEST(the_basis_spans_its_loads_and_no_more) {
  enum { LOADS = BATCH + 2 };
  set_up(false);
  SolidLoad loads[LOADS] = {0};
  for (int i = 0; i < LOADS; i++) {
    double wrench[6] = {0};
    for (int k = 0; k < 6; k++) wrench[k] = (random_share() - 0.5) * (k < 3 ? 1 : OUTER);
    patch_add_wrench(&tube.top, (double[]){0, 0, HEIGHT}, wrench, &loads[i].forces);
  }
  double *direct;
  assert_success(solid_displace(tube.solid, &loads[LOADS - 1], &direct));
  assert_success(solid_enrich_basis(tube.solid, loads, LOADS, 1e-3));
  assert_int_equal(solid_basis_count(tube.solid), 6);
  const double own = solid_work(tube.solid, &loads[LOADS - 1], direct);
  for (int i = 0; i < LOADS; i++)
    assert_near(reduced_compliance(&loads[i], &loads[LOADS - 1]), solid_work(tube.solid, &loads[i], direct),
                1e-4 * own);

  SolidLoad axial = {0};
  patch_add_pressure(&tube.top, 1 / patch_weight(&tube.top), &axial.forces);
  assert_relative(reduced_compliance(&axial, &axial),
                  HEIGHT / (METAL.youngs_modulus * patch_weight(&tube.top)), 1e-5);
  assert_success(solid_enrich_basis(tube.solid, &(SolidLoad){.body_share = 1}, 1, 1e-3));
  assert_int_equal(solid_basis_count(tube.solid), 7);
  free(axial.forces.at);
  for (int i = 0; i < LOADS; i++) free(loads[i].forces.at);
  free(direct);
  tear_down();
}

RUN_TESTS(cmocka_unit_test(it_passes_the_patch_test), cmocka_unit_test(it_expands_freely_without_stress),
          cmocka_unit_test(it_is_compressed_when_warmed_between_walls),
          cmocka_unit_test(it_has_a_tubes_mass_weight_and_inertia),
          cmocka_unit_test(the_basis_spans_its_loads_and_no_more))
