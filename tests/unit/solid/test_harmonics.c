// A section with harmonics: its rigid movements and resultants, Lame's cylinder, and how a film meets it.
#include "mesh/coupling_areas.h"
#include "mesh/solid/footprint.h"
#include "solver/base/number.h"
#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/solid/harmonic_system.h"
#include "tests/unit/harness.h"

static const double INNER = 0.05, OUTER = 0.08, HEIGHT = 0.1; // m
static const Material METAL = {.youngs_modulus = 200e9, .poisson_ratio = 0.3};
static const double ORIGIN[3] = {0.01, -0.02, 0.03}, MOVEMENT[6] = {1, 2, -1, 30, -50, 20};

static Profile tube(double inner) {
  Profile profile = {.size = 0.01, .reach = 0.02, .is_graded = true};
  PUSH(profile.segments, (Segment){.z = {0, HEIGHT}, .inner = {inner, inner}, .outer = {OUTER, OUTER}});
  return profile;
}

static SolidMesh *tube_section(double inner) {
  Profile profile = tube(inner);
  SolidMesh *section = section_create(&profile, 2);
  profile_free(&profile);
  return section;
}

// [term][node]
static Vertex *rigid_field(const SolidMesh *section) {
  Vertex *moved = NEW(Vertex, (size_t)RIGID_TERMS * section->nodes.count);
  for (int node = 0; node < RIGID_TERMS * section->nodes.count; node++)
    node_add_rigid(section, node, ORIGIN, MOVEMENT, moved[node].at);
  return moved;
}

TEST(a_rigid_movement_sums_to_itself_and_works_on_the_resultant) {
  SolidMesh *section = tube_section(0);
  Vertex *moved = rigid_field(section);
  double wrench[6] = {0}, work = 0;
  for (int node = 0; node < section->nodes.count; node++) {
    const double angle = TURN * random_share(), radius = section_radius(section, node);
    double local[3] = {0}, summed[3], arm[3], wanted[3];
    for (int term = 0; term < RIGID_TERMS; term++) {
      const int own = term * section->nodes.count + node;
      const Phase phase = term_phase(term, angle);
      const double force[3] = {random_share(), random_share(), random_share()};
      for (int k = 0; k < 3; k++) local[k] += moved[own].at[k] * (k == 1 ? phase.tangential : phase.plain);
      node_add_wrench(section, own, ORIGIN, force, wrench);
      work += dot3(force, moved[own].at);
    }
    turn_vector(cos(angle), sin(angle), local, summed);
    subtract3((double[]){radius * cos(angle), radius * sin(angle), section_z(section, node)}, ORIGIN, arm);
    cross(MOVEMENT + 3, arm, wanted);
    for (int k = 0; k < 3; k++) assert_near(summed[k], MOVEMENT[k] + wanted[k], 1e-12);
  }
  assert_relative(dot(wrench, MOVEMENT, 6), work, 1e-12);
  free(moved);
  solid_mesh_destroy(section);
}

// A unit pressure in the bore, by Simpson's weights.
static double *bore_forces(const SolidMesh *section) {
  double *forces = NEW(double, (size_t)3 * section->nodes.count);
  for (int f = 0; f < section->boundary.count; f++) {
    const int *nodes = section->boundary.at[f].nodes;
    if (fabs(section_radius(section, nodes[2]) - INNER) > 1e-12) continue;
    const double length = fabs(section_z(section, nodes[1]) - section_z(section, nodes[0]));
    for (int a = 0; a < 3; a++) forces[(size_t)3 * nodes[a]] += TURN * INNER * length * (a == 2 ? 4 : 1) / 6;
  }
  return forces;
}

TEST(a_free_tube_opens_as_lame_says) {
  Profile profile = tube(INNER);
  HarmonicSystem *system = harmonic_system_create(section_create(&profile, 2), &profile, &METAL);
  const SolidMesh *section = harmonic_system_mesh(system);
  double *moved = bore_forces(section);
  assert_success(harmonic_system_solve(system, 0, 1, moved));
  const double mean = INNER * INNER / (OUTER * OUTER - INNER * INNER), nu = METAL.poisson_ratio;
  for (int node = 0; node < section->nodes.count; node++) {
    const double radius = section_radius(section, node);
    const double strain = mean * (1 - nu + (1 + nu) * pow(OUTER / radius, 2)) / METAL.youngs_modulus;
    assert_relative(moved[(size_t)3 * node], radius * strain, 2e-4);
  }
  free(moved);
  harmonic_system_destroy(system);
  profile_free(&profile);
}

// A field that the coupling grid can follow: a parabola along z, in the third harmonic.
static double parabola(double z) { return 1 + z / HEIGHT * (2 - 5 * z / HEIGHT); }
enum { SINE_TERM = 6, TERMS = 7 };

TEST(a_footprint_is_exact_for_a_parabola_and_spreads_by_its_transpose) {
  SolidMesh *section = tube_section(INNER);
  const Surface surface = surface_cylinder(2 * OUTER, 0.07);
  const GapShapes grid = {.surface = &surface, .size = {16, 7}};
  Footprint *footprint =
      footprint_create(&(Overlay){.coupling_grid = &grid, .centre = 0.045, .side = 1, .mesh = section});
  const int nodes = footprint->nodes.count;
  Vertex *moved = NEW(Vertex, (size_t)TERMS * nodes);
  for (int i = 0; i < nodes; i++)
    moved[SINE_TERM * nodes + i].at[0] = parabola(section_z(section, footprint->nodes.at[i]));
  double *movements = NEW(double, footprint->points), *forces = NEW(double, footprint->points);
  footprint_gather(footprint, moved, TERMS, movements);
  for (int point = 0; point < footprint->points; point++) {
    double place[2];
    coupling_grid_place(&grid, point, place);
    assert_near(movements[point], -parabola(0.045 + place[V]) * sin(3 * place[U]), 1e-11);
    forces[point] = random_share();
  }
  NodalForces nodal = {0};
  footprint_spread(footprint, forces, &nodal);
  double work = 0;
  for (const NodalForce *entry = nodal.at; entry < nodal.at + nodal.count; entry++)
    if (entry->node / section->nodes.count == SINE_TERM)
      work += entry->force[0] * parabola(section_z(section, entry->node % section->nodes.count));
  assert_relative(work, dot(forces, movements, footprint->points), 1e-11);
  free(nodal.at);
  free(forces);
  free(movements);
  free(moved);
  footprint_destroy(footprint);
  solid_mesh_destroy(section);
}

// The first shape is random, and the second a tilt.
TEST(coupling_areas_integrate_by_the_transpose_and_keep_a_moment) {
  enum { ROUND = 8, ACROSS = 5, POINTS = ROUND * ACROSS, LINES = 6, JUNCTIONS = 30, SHAPES = 2 };
  const Surface surface = surface_cylinder(0.1, 0.08);
  static double values[POINTS][MAX_SHAPES];
  const GapShapes grid = {.surface = &surface, .size = {ROUND, ACROSS}, .count = SHAPES, .values = values[0]};
  for (int point = 0; point < POINTS; point++) {
    double place[2];
    coupling_grid_place(&grid, point, place);
    values[point][0] = random_share();
    values[point][1] = place[V] * cos(place[U]);
  }
  const Doubles lines = {.at = (double[]){-0.04, -0.035, -0.01, 0.002, 0.031, 0.04}, .count = LINES};
  CouplingAreas areas = coupling_areas_create(&grid, &lines);
  double pressures[JUNCTIONS], tilts[JUNCTIONS], forces[POINTS], integrals[JUNCTIONS][SHAPES] = {0};
  for (int junction = 0; junction < JUNCTIONS; junction++) {
    const double u = TURN * random_share(), width = 2 * random_share(), area = random_share();
    coupling_areas_add(&areas, junction, junction % LINES, u, width, area);
    pressures[junction] = random_share();
    tilts[junction] = area * lines.at[junction % LINES] * cos(u) * sin(width / 2) / (width / 2);
  }
  coupling_areas_spread(&areas, pressures, JUNCTIONS, forces);
  coupling_areas_integrate(&areas, SHAPES, SHAPES, integrals[0]);
  double on_grid = 0, on_film = 0;
  for (int point = 0; point < POINTS; point++) on_grid += forces[point] * values[point][0];
  for (int junction = 0; junction < JUNCTIONS; junction++) {
    on_film += pressures[junction] * integrals[junction][0];
    assert_near(integrals[junction][1], tilts[junction], 1e-14);
  }
  assert_relative(on_grid, on_film, 1e-12);
  coupling_areas_free(&areas);
}

RUN_TESTS(cmocka_unit_test(a_rigid_movement_sums_to_itself_and_works_on_the_resultant),
          cmocka_unit_test(a_free_tube_opens_as_lame_says),
          cmocka_unit_test(a_footprint_is_exact_for_a_parabola_and_spreads_by_its_transpose),
          cmocka_unit_test(coupling_areas_integrate_by_the_transpose_and_keep_a_moment))
