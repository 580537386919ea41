// Fillets on seeded random profiles: no element is inverted, and the volume is that of true arcs.
#include "mesh/solid/fillet.h"
#include "mesh/solid/section.h"
#include "mesh/solid/untangle.h"
#include "solver/base/number.h"
#include "tests/unit/harness.h"

enum { PROFILES = 12, SEGMENTS = 4 };

static double between(double low, double high) { return low * pow(high / low, random_share()); }
static bool by_chance(double chance) { return random_share() < chance; }

// Up to 45 degrees.
static double tapered(const Segment *segment, double from, double to) {
  const double length = segment->z[1] - segment->z[0];
  return clamp(to, from - length, from + length);
}

// Every wall covers the radii from 0.6 to 0.65, so neighbours touch.
static Segment random_segment(double start, bool is_hollow) {
  Segment segment = {.z = {start, start + between(0.05, 3)}};
  segment.outer[0] = between(0.65, 1.6);
  segment.outer[1] =
      by_chance(0.4) ? tapered(&segment, segment.outer[0], between(0.65, 1.6)) : segment.outer[0];
  if (!is_hollow) return segment;
  segment.inner[0] = between(0.15, 0.6);
  segment.inner[1] =
      by_chance(0.3) ? tapered(&segment, segment.inner[0], between(0.15, 0.6)) : segment.inner[0];
  return segment;
}

// A third of the fillets take all the room that they have.
static Profile random_profile(bool is_graded) {
  Profile profile = {.reach = 0.6, .size = between(0.15, 0.9), .is_graded = is_graded, .sectors = 12};
  for (int s = 0; s < SEGMENTS; s++) {
    const Segment segment = random_segment(s ? profile.segments.at[s - 1].z[1] : 0, by_chance(0.7));
    PUSH(profile.segments, segment);
  }
  for (int joint = 1; joint < SEGMENTS; joint++)
    for (int side = 0; side < WALL_SIDES; side++) {
      if (fillet_seat(&profile, joint, side) < 0) continue;
      const double fillet = fillet_room(&profile, joint, side) * (by_chance(0.33) ? 1 : between(0.02, 1));
      profile.segments.at[joint].fillets[side] = fillet > 1e-4 ? fillet : 0;
    }
  return profile;
}

// The least Jacobian at the nodes and the integration points of any element, over that element's largest.
static double least_jacobian(const SolidMesh *section) {
  static Rule rules[2];
  element_rule(QUAD8, &rules[0]);
  element_node_rule(QUAD8, &rules[1]);
  double worst = 1;
  for (int e = 0; e < section->elements.count; e++) {
    double least = INFINITY, most = 0;
    for (int r = 0; r < 2; r++)
      for (int q = 0; q < rules[r].count; q++) {
        const double jacobian = section_point(section, &section->elements.at[e], &rules[r].at[q]).jacobian;
        least = fmin(least, jacobian);
        most = fmax(most, jacobian);
      }
    worst = fmin(worst, least / most);
  }
  return worst;
}

static double volume_of(const SolidMesh *section) {
  static Rule rule;
  element_rule(QUAD8, &rule);
  double volume = 0;
  for (int e = 0; e < section->elements.count; e++)
    for (int q = 0; q < rule.count; q++) {
      const SectionPoint point = section_point(section, &section->elements.at[e], &rule.at[q]);
      volume += TURN * point.radius * point.jacobian * rule.at[q].weight;
    }
  return volume;
}

// By Pappus's rule, of a kite from the corner to the arc's centre less the arc's sector.
static double fillet_volume(const Profile *profile, int index, int side) {
  const Joint joint = profile_joint(profile, index);
  const double fillet = joint.fillets[side];
  if (fillet == 0) return 0;
  const int s = fillet_seat(profile, index, side);
  const Segment *seat = &profile->segments.at[s];
  const double *radii = side == OUTSIDE ? seat->outer : seat->inner;
  const double outward = side == OUTSIDE ? 1 : -1, foot = radii[s != index];
  const double rise = atan2(outward * (radii[s == index] - foot), seat->z[1] - seat->z[0]);
  const double half_wedge = (M_PI / 2 - rise) / 2, half_sweep = M_PI / 2 - half_wedge;
  const double tangent = fillet / tan(half_wedge), to_centre = fillet / sin(half_wedge);
  const double kite = fillet * tangent, sector = fillet * fillet * half_sweep;
  // Their first moments along the bisector, from the corner.
  const double moment = kite * (to_centre + tangent * cos(half_wedge)) / 3 - sector * to_centre +
                        2 * pow(fillet, 3) * sin(half_sweep) / 3;
  return TURN * (foot * (kite - sector) + outward * moment * cos(half_wedge));
}

static double cone_volume(const double z[2], const double radii[2]) {
  return M_PI * (z[1] - z[0]) * (radii[0] * radii[0] + radii[0] * radii[1] + radii[1] * radii[1]) / 3;
}

static void check_volume(const Profile *profile, const SolidMesh *section, double share) {
  double sharp = 0, added = 0;
  for (int s = 0; s < SEGMENTS; s++) {
    const Segment *segment = &profile->segments.at[s];
    sharp += cone_volume(segment->z, segment->outer) - cone_volume(segment->z, segment->inner);
    for (int side = 0; side < WALL_SIDES; side++) added += fillet_volume(profile, s, side);
  }
  assert_near(volume_of(section) - sharp, added, share * added);
}

static void check_profiles(bool is_graded, int split, double volume_share) {
  for (int i = 0; i < PROFILES; i++) {
    Profile profile = random_profile(is_graded);
    SolidMesh *section = section_create(&profile, split);
    assert_true(least_jacobian(section) > 0);
    check_volume(&profile, section, volume_share);
    solid_mesh_destroy(section);
    profile_free(&profile);
  }
}

TEST(the_fine_section_is_sound_and_has_the_arcs_volume) { check_profiles(true, 2, 0.01); }
TEST(the_coarse_section_is_too) { check_profiles(true, 1, 0.05); }
TEST(so_is_the_section_of_a_mesh_in_3d) { check_profiles(false, 1, 0.05); }

TEST(a_fold_is_found) {
  Profile profile = {.size = 1};
  PUSH(profile.segments, (Segment){.z = {0, 1}, .inner = {1, 1}, .outer = {2, 2}});
  SolidMesh *section = section_create(&profile, 1);
  assert_int_equal(section_find_folded(section), -1);
  section->nodes.at[section->elements.at[0].nodes[0]].at[0] += 0.4;
  assert_int_equal(section_find_folded(section), 0);
  solid_mesh_destroy(section);
  profile_free(&profile);
}

RUN_TESTS(cmocka_unit_test(a_fold_is_found),
          cmocka_unit_test(the_fine_section_is_sound_and_has_the_arcs_volume),
          cmocka_unit_test(the_coarse_section_is_too), cmocka_unit_test(so_is_the_section_of_a_mesh_in_3d))
