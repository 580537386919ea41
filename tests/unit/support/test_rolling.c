// Hertz's contact, balls, rollers, their rating life, and springs, against closed forms and published
// factors.
#include "solver/support/rolling/hertz.h"
#include "solver/support/rolling/rating.h"
#include "tests/unit/support/bench.h"

#define ON_SHAFT(bearing)                                                                                    \
  "speed: 600 rpm\nshaft: {material: steel, sections: {length: 400 mm, diameter: 100 mm}}\n"                 \
  "bearings: {b: {at: 200 mm, " bearing "}}\n"
#define BALLS(rest)                                                                                          \
  ON_SHAFT("type: ball, balls: 25, ball_diameter: 12 mm, pitch_diameter: 120 mm, preload: 800 N, " rest)
#define HELD_PAIR                                                                                            \
  BALLS("contact_angle: 25 deg, hold_contact_angle: true, arrangement: back_to_back, spacing: 24 mm")
#define ROLLERS(rest)                                                                                        \
  ON_SHAFT("type: roller, rollers: 28, roller_diameter: 11 mm, roller_length: 12 mm, pitch_diameter: 125 "   \
           "mm, " rest)

static const double DEGREE = TURN / 360;
static const double PRELOAD = 800;
// Johnson's E* for steel on steel, which is half of E'.
static const double E_STAR = 210e9 / (2 * (1 - 0.3 * 0.3));

TEST(a_sphere_and_a_cylinder_follow_hertz) {
  const double radius = 0.006, load_per_length = 2e5;
  assert_relative(contact_modulus(&BEARING_STEEL), 2 * E_STAR, 1e-14);
  const PointContact sphere = point_contact(radius, radius, 2 * E_STAR);
  assert_relative(sphere.approach, cbrt(9 / (16 * radius * E_STAR * E_STAR)), 1e-12);
  assert_relative(sphere.pressure, cbrt(6 * E_STAR * E_STAR / (pow(M_PI, 3) * radius * radius)), 1e-12);
  assert_relative(line_contact_pressure(load_per_length, radius, 2 * E_STAR),
                  sqrt(load_per_length * E_STAR / (M_PI * radius)), 1e-14);
}

// Backwards: the ellipse of a unit load is chosen, and the elastic half-space gives the bodies' curvatures.
TEST(an_elliptical_contact_follows_the_half_space) {
  enum { POINTS = 400 };
  const double a = 2e-4, b = 2.5e-5;
  const double e2 = 1 - b * b / (a * a);
  double first = 0, second = 0;
  for (int i = 0; i < POINTS; i++) {
    const double root = sqrt(1 - e2 * pow(sin(M_PI / 2 * (i + 0.5) / POINTS), 2));
    first += M_PI / 2 / POINTS / root;
    second += M_PI / 2 / POINTS * root;
  }
  const double pressure = 3 / (TURN * a * b);
  const double scale = 2 * pressure * b / (E_STAR * e2 * a * a);
  const double larger_radius = 1 / (scale * (first - second));
  const double smaller_radius = 1 / (scale * (a * a / (b * b) * second - first));
  const PointContact contact = point_contact(smaller_radius, larger_radius, 2 * E_STAR);
  assert_relative(contact.pressure, pressure, 1e-6);
  assert_relative(contact.approach, pressure * b * first / E_STAR, 1e-6);
}

TEST(a_flat_thrust_row_is_two_hertz_contacts_in_series) {
  Support *support =
      support_of(BALLS("contact_angle: 90 deg, pushes: +z, inner_conformity: 0.53, outer_conformity: 0.53"));
  const PointContact contact = point_contact(0.006, 0.012 * 0.53 / 0.06, 2 * E_STAR);
  const double compression = 2 * contact.approach * pow(PRELOAD / 25, 2.0 / 3);
  move_along(support, AXIS_Z, 0);
  assert_relative(support->force[AXIS_Z], PRELOAD, 1e-9);
  assert_relative(support->tangent[AXIS_Z][AXIS_Z], 1.5 * PRELOAD / compression, 1e-6);
  move_along(support, AXIS_Z, -3 * compression);
  assert_relative(support->force[AXIS_Z], 8 * PRELOAD, 1e-6);
  move_along(support, AXIS_Z, 1.001 * compression);
  assert_near(support->force[AXIS_Z], 0, 0);
  support_destroy(support);
}

TEST(a_pair_at_a_held_angle_has_the_catalogue_ratio_of_stiffnesses) {
  Support *support = support_of(HELD_PAIR);
  move_along(support, AXIS_X, 0);
  assert_relative(support->tangent[AXIS_Z][AXIS_Z] / support->tangent[AXIS_X][AXIS_X],
                  2 * pow(tan(25 * DEGREE), 2), 1e-12);
  support_destroy(support);
}

TEST(a_pair_lifts_off_at_two_to_the_three_halves_times_its_preload) {
  Support *support = support_of(HELD_PAIR);
  move_along(support, AXIS_Z, 0);
  const double offset = 3 * PRELOAD / support->tangent[AXIS_Z][AXIS_Z];
  for (int side = -1; side <= 1; side += 2) {
    move_along(support, AXIS_Z, (1 + side * 1e-6) * offset);
    assert_relative(-support->force[AXIS_Z], pow(2, 1.5) * PRELOAD, 1e-5);
    Results *results = report_of(support);
    assert_relative(results->bearings.at[0]->rolling->lift_off_load[0], pow(2, 1.5) * PRELOAD, 1e-9);
    assert_int_equal(has_warning(results, WARNING_ROW_LIFTED_OFF), side > 0);
    results_destroy(results);
  }
  support_destroy(support);
}

TEST(a_soft_spring_keeps_the_preload_wherever_the_shaft_is) {
  Support *support = support_of(BALLS("contact_angle: 25 deg, pushes: +z, preload_type: spring"));
  move_along(support, AXIS_Z, 1e-4);
  assert_relative(support->force[AXIS_Z], PRELOAD, 1e-9);
  assert_near(support->tangent[AXIS_Z][AXIS_Z], 0, 1e-9 * support->tangent[AXIS_X][AXIS_X]);
  support_destroy(support);
}

// Without play the most loaded roller carries 4.08 Fr / Z, by Sjovall's integral.
TEST(rollers_share_a_radial_load_as_stribeck_found) {
  Support *support = support_of(ROLLERS("radial_clearance: 0 um"));
  move_along(support, AXIS_X, 5e-6);
  const double heaviest = 35948 * pow(12, 8.0 / 9) * pow(5e-3, 10.0 / 9);
  assert_relative(-support->force[AXIS_X], 28 * heaviest / 4.08, 2e-3);
  Results *results = report_of(support);
  const RollingResult *rolling = results->bearings.at[0]->rolling;
  assert_relative(rolling->rows.at[0]->max_element_load, heaviest, 1e-12);
  const double revolutions = 1e6 * pow(rolling->dynamic_load_rating / -support->force[AXIS_X], 10.0 / 3);
  assert_relative(rolling->life, revolutions / 10, 1e-9);
  results_destroy(results);
  support_destroy(support);
}

TEST(rollers_carry_nothing_within_their_play_unless_heat_closes_it) {
  Support *support = support_of(ROLLERS("radial_clearance: 10 um"));
  move_along(support, AXIS_X, 4.9e-6);
  assert_near(support->gross_force, 0, 0);
  support->strain = 12e-6 / 0.125;
  move_along(support, AXIS_X, 0);
  assert_relative(support->gross_force, 28 * 35948 * pow(12, 8.0 / 9) * pow(1e-3, 10.0 / 9), 1e-9);
  support_destroy(support);
}

// The factors fc as they are commonly reprinted from ISO 281, to their three figures.
TEST(ratings_match_the_tabled_factors) {
  static const struct {
    double gamma, radial_ball, thrust_ball, roller;
  } TABLE[] = {{0.05, 46.7, 59.5, 74.1}, {0.10, 55.5, 73.3, 84.2}, {0.20, 59.9, 90.2, 88.7}};
  for (int i = 0; i < LENGTH(TABLE); i++) {
    RollingSpec spec = {.elements = 12,
                        .element_diameter = 0.01,
                        .roller_length = 0.014,
                        .pitch_diameter = 0.01 / TABLE[i].gamma};
    const double of_balls = 1.3 * pow(12, 2.0 / 3) * pow(10, 1.8);
    const double of_rollers = 1.1 * pow(14, 7.0 / 9) * pow(12, 0.75) * pow(10, 29.0 / 27);
    assert_near(BALL_RATING.dynamic_rating(&spec) / of_balls, TABLE[i].radial_ball, 0.1);
    assert_near(ROLLER_RATING.dynamic_rating(&spec) / of_rollers, TABLE[i].roller, 0.1);
    spec.contact_angle = 90 * DEGREE;
    assert_near(BALL_RATING.dynamic_rating(&spec) / of_balls, TABLE[i].thrust_ball, 0.1);
  }
}

static double equivalent_load(double degrees, double radial, double axial) {
  const RollingSpec spec = {.elements = 10, .element_diameter = 0.01, .contact_angle = degrees * DEGREE};
  return BALL_RATING.equivalent_load(&spec, &(RowState){.force = {0, radial, -axial}});
}

TEST(equivalent_loads_follow_x_and_y) {
  assert_relative(equivalent_load(25, 1000, 600), 1000, 1e-12);
  assert_relative(equivalent_load(25, 1000, 2000), 0.41 * 1000 + 0.87 * 2000, 1e-12);
  assert_relative(equivalent_load(15, 1000, 1380), 0.44 * 1000 + 1.19 * 1380, 1e-12);
  assert_relative(equivalent_load(60, 1000, 5000), 0.92 * 1000 + 5000, 1e-3);
}

TEST(like_rows_rate_as_the_standard_says) {
  assert_relative(rating_life(&BALL_RATING, 2e4, 1e4), 8e6, 1e-14);
  const double balls = rating_life(&BALL_RATING, 2e4, 1e3), rollers = rating_life(&ROLLER_RATING, 2e4, 1e3);
  assert_relative(combined_life(&BALL_RATING, (double[]){balls, balls}, 2),
                  rating_life(&BALL_RATING, pow(2, 0.7) * 2e4, 2e3), 1e-12);
  assert_relative(combined_life(&ROLLER_RATING, (double[]){rollers, rollers}, 2),
                  rating_life(&ROLLER_RATING, pow(2, 7.0 / 9) * 2e4, 2e3), 1e-12);
}

TEST(a_spring_follows_hooke_and_a_pin_holds_only_its_axes) {
  static const double RATES[RIGID_AXES] = {4e8, 4e8, 9e7, 5e5, 5e5};
  Support *spring = support_of(ON_SHAFT(
      "type: spring, radial_stiffness: 400 N/um, axial_stiffness: 90 N/um, tilt_stiffness: 5e5 N m/rad"));
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    move_along(spring, axis, 1e-6);
    assert_relative(spring->force[axis], -1e-6 * RATES[axis], 1e-12);
  }
  support_destroy(spring);
  Support *pin = support_of(ON_SHAFT("type: pinned"));
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    move_along(pin, axis, 1e-12);
    assert_relative(pin->force[axis], axis_is_radial(axis) ? -1e6 : 0, 1e-12);
  }
  support_destroy(pin);
}

RUN_TESTS(cmocka_unit_test(a_sphere_and_a_cylinder_follow_hertz),
          cmocka_unit_test(an_elliptical_contact_follows_the_half_space),
          cmocka_unit_test(a_flat_thrust_row_is_two_hertz_contacts_in_series),
          cmocka_unit_test(a_pair_at_a_held_angle_has_the_catalogue_ratio_of_stiffnesses),
          cmocka_unit_test(a_pair_lifts_off_at_two_to_the_three_halves_times_its_preload),
          cmocka_unit_test(a_soft_spring_keeps_the_preload_wherever_the_shaft_is),
          cmocka_unit_test(rollers_share_a_radial_load_as_stribeck_found),
          cmocka_unit_test(rollers_carry_nothing_within_their_play_unless_heat_closes_it),
          cmocka_unit_test(ratings_match_the_tabled_factors),
          cmocka_unit_test(equivalent_loads_follow_x_and_y),
          cmocka_unit_test(like_rows_rate_as_the_standard_says),
          cmocka_unit_test(a_spring_follows_hooke_and_a_pin_holds_only_its_axes))
