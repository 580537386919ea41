// A revolved mesh against its body's volume, and the loads that patches and overlays put on it against
// statics.
#include "mesh/solid/overlay.h"
#include "mesh/solid/patch.h"
#include "mesh/solid/revolve.h"
#include "solver/base/vector.h"
#include "tests/unit/mesh/layouts.h"

// A solid length of radius 1, then a flange with a bore, then a taper.
static SolidMesh *stepped_shaft(void) {
  Profile profile = {.size = 0.4, .sectors = 16};
  PUSH(profile.segments, (Segment){.z = {0, 3}, .outer = {1, 1}});
  PUSH(profile.segments, (Segment){.z = {3, 4}, .inner = {0.5, 0.5}, .outer = {1.6, 1.6}});
  PUSH(profile.segments, (Segment){.z = {4, 5}, .inner = {0.5, 0.5}, .outer = {1.2, 1}});
  SolidMesh *mesh = revolve(&profile);
  profile_free(&profile);
  return mesh;
}
static const double VOLUME = M_PI * (3 + 2.56 - 0.25 + (1.44 + 1.2 + 1) / 3 - 0.25);
static const double FACETING = 1e-4; // of parabolas for the arcs of 16 sectors

static Patch whole_boundary(const SolidMesh *mesh) {
  Integers facets = {0};
  for (int f = 0; f < mesh->boundary.count; f++) PUSH(facets, f);
  const Patch patch = patch_of_facets(mesh, &facets);
  free(facets.at);
  return patch;
}

// A face left unshared inside would add to the area, though not to the volume.
TEST(a_revolved_mesh_is_one_piece_with_its_volume_and_area) {
  SolidMesh *mesh = stepped_shaft();
  int *piece_of = NEW(int, mesh->elements.count);
  assert_int_equal(solid_mesh_pieces(mesh, piece_of), 1);
  assert_int_equal(solid_mesh_find_inverted(mesh), -1);
  const Patch boundary = whole_boundary(mesh);
  double volume = 0;
  for (int p = 0; p < boundary.count; p++)
    volume += boundary.at[p].weight * dot3(boundary.at[p].at, boundary.at[p].normal) / 3;
  assert_relative(volume, VOLUME, FACETING);
  const double sides = 6 + 3.2 + 2 + 2.2 * hypot(1, 0.2),
               ends = 1 + 0.25 + (2.56 - 1) + (2.56 - 1.44) + (1 - 0.25);
  assert_relative(patch_weight(&boundary), M_PI * (sides + ends), FACETING);

  Element *last = &mesh->elements.at[mesh->elements.count - 1];
  assert_int_equal(last->material, 2);
  for (int node = 0; node < mesh->nodes.count; node++) mesh->nodes.at[node].at[0] *= -1;
  assert_int_equal(solid_mesh_find_inverted(mesh), 0);
  free(piece_of);
  free(boundary.at);
  solid_mesh_destroy(mesh);
}

// It frees the forces.
static void check_resultant(const SolidMesh *mesh, NodalForces forces, const double origin[3],
                            const double wrench[6], double tolerance) {
  double sum[6] = {0};
  for (int i = 0; i < forces.count; i++) {
    double arm[3], moment[3];
    subtract3(mesh->nodes.at[forces.at[i].node].at, origin, arm);
    cross(arm, forces.at[i].force, moment);
    add_scaled(sum, 1, forces.at[i].force);
    add_scaled(sum + 3, 1, moment);
  }
  for (int i = 0; i < 6; i++) assert_near(sum[i], wrench[i], tolerance);
  free(forces.at);
}

TEST(a_patch_of_a_shaft_lies_at_its_place_and_carries_its_wrench) {
  SolidMesh *mesh = stepped_shaft();
  const double origin[3] = {0.1, -0.2, 0.7}, wrench[6] = {1, -2, 3, 4, 5, -6};
  // The two end faces, and a band whose mean width is a quarter of the diameter.
  const double places[] = {-1, 5, 1.5}, centres[] = {0, 5, 1.5}, areas[] = {M_PI, 0.75 * M_PI, M_PI};
  for (int i = 0; i < LENGTH(places); i++) {
    const Patch patch = patch_of_shaft(mesh, places[i]);
    double centre[3];
    patch_centre(&patch, centre);
    assert_near(centre[2], centres[i], 2e-3);
    assert_relative(patch_weight(&patch), areas[i], 5e-3);
    NodalForces forces = {0};
    patch_add_wrench(&patch, origin, wrench, &forces);
    check_resultant(mesh, forces, origin, wrench, 1e-11);
    free(patch.at);
  }
  solid_mesh_destroy(mesh);
}

TEST(a_band_keeps_off_a_flange_and_pressure_pushes_inwards) {
  SolidMesh *mesh = stepped_shaft();
  const Patch band = patch_of_shaft(mesh, 3), nose = patch_of_shaft(mesh, 0);
  assert_true(band.count > 0);
  for (int p = 0; p < band.count; p++) assert_near(hypot(band.at[p].at[0], band.at[p].at[1]), 1, FACETING);
  NodalForces forces = {0};
  patch_add_pressure(&nose, 2, &forces);
  check_resultant(mesh, forces, (double[]){0, 0, 0}, (double[]){0, 0, 2 * M_PI, 0, 0, 0},
                  2 * M_PI * FACETING);
  free(band.at);
  free(nose.at);
  solid_mesh_destroy(mesh);
}

// Along the direction of the film's pressure, of a rigid movement.
static double rigid_movement(const double at[3], const double direction[3]) {
  double moved[3];
  cross((double[]){0.3, -0.5, 0}, at, moved);
  add_scaled(moved, 1, (double[]){1, 2, -1});
  return dot3(moved, direction);
}

static void check_overlay(const SolidMesh *mesh, Surface surface, double centre) {
  const GapShapes grid = {.surface = &surface, .size = {12, 5}};
  Footprint *footprint =
      footprint_create(&(Overlay){.coupling_grid = &grid, .centre = centre, .side = 1, .mesh = mesh});
  for (int point = 0; point < coupling_grid_points(&grid); point++) {
    const Interpolation *interpolation = &footprint->interpolations[point];
    double place[2], at[3], moved = 0;
    coupling_grid_place(&grid, point, place);
    surface_point(&surface, place[U], place[V], at);
    at[2] += centre;
    for (int t = 0; t < interpolation->ties.count; t++) {
      const Tie *tie = &interpolation->ties.at[t];
      moved += tie->weight *
               rigid_movement(mesh->nodes.at[footprint->nodes.at[tie->node]].at, interpolation->direction);
    }
    assert_near(moved, rigid_movement(at, interpolation->direction), 1e-11);
    assert_near(interpolation->offset, 0, FACETING);
  }
  footprint_destroy(footprint);
}

TEST(an_overlay_is_exact_for_rigid_movements) {
  SolidMesh *mesh = stepped_shaft();
  check_overlay(mesh, surface_cylinder(2, 1.7), 1.4);
  check_overlay(mesh, surface_disc(2.2, 3.2, 1), 3); // the nose lies behind this face of the flange
  solid_mesh_destroy(mesh);
}

TEST(a_film_beside_the_body_has_no_ties) {
  SolidMesh *mesh = stepped_shaft();
  const Surface surface = surface_cylinder(2, 1);
  const GapShapes grid = {.surface = &surface, .size = {12, 5}};
  Footprint *footprint =
      footprint_create(&(Overlay){.coupling_grid = &grid, .centre = -2, .side = 1, .mesh = mesh});
  assert_int_equal(footprint->nodes.count, 0);
  footprint_destroy(footprint);
  solid_mesh_destroy(mesh);
}

RUN_TESTS(cmocka_unit_test(a_revolved_mesh_is_one_piece_with_its_volume_and_area),
          cmocka_unit_test(a_patch_of_a_shaft_lies_at_its_place_and_carries_its_wrench),
          cmocka_unit_test(a_band_keeps_off_a_flange_and_pressure_pushes_inwards),
          cmocka_unit_test(an_overlay_is_exact_for_rigid_movements),
          cmocka_unit_test(a_film_beside_the_body_has_no_ties))
