// Graded axes against their density's integral, and where the grading puts lines.
#include "tests/unit/mesh/layouts.h"

static Doubles lines_for(Feature feature, int cells) {
  AxisPlan plan = {.low = 0, .high = 1, .min_cells = 1};
  PUSH(plan.features, feature);
  const Axis axis = axis_from_plan(&plan);
  const Doubles lines = axis_with_cells(&axis, cells);
  free(axis.at);
  assert_int_equal(lines.count, cells + 1);
  return lines;
}

// The density 1 / (x + a) puts line i of n at a ((1 + 1 / a)^(i / n) - 1).
TEST(cells_grow_geometrically_from_a_feature) {
  const Doubles lines = lines_for((Feature){.near = 0.1, .far = 0.1, .cells = 5}, 12);
  for (int i = 1; i <= 12; i++) assert_relative(lines.at[i], 0.1 * (pow(11, i / 12.0) - 1), 0.01);
  free(lines.at);
}

// The density 1 / sqrt(x (x + 1)) integrates to 2 asinh(sqrt(x)).
TEST(cells_shrink_as_a_square_root_at_a_corner) {
  const Doubles lines = lines_for((Feature){.near = 0, .far = 1, .cells = 5}, 40);
  assert_relative(lines.at[1], pow(sinh(asinh(1) / 40), 2), 0.01);
  assert_relative(lines.at[20], pow(sinh(asinh(1) / 2), 2), 0.01);
  free(lines.at);
}

static Axis axis_with_breaks(bool periodic, const double *breaks, int count) {
  AxisPlan plan = {.low = 0, .high = 1, .periodic = periodic, .min_cells = 10};
  for (int i = 0; i < count; i++) PUSH(plan.breaks, breaks[i]);
  return axis_from_plan(&plan);
}

TEST(breaks_are_merged_and_kept_within_the_axis) {
  const double breaks[] = {0.7, -0.2, 0.3, 0.3 + 1e-12, 1, 1.5};
  const Axis axis = axis_with_breaks(false, breaks, LENGTH(breaks));
  assert_int_equal(axis.count, 3);
  assert_int_equal(axis_cells(&axis), 10);
  const Doubles refined = axis_refined(&axis, 3), apportioned = axis_with_cells(&axis, 30);
  assert_int_equal(refined.count, 31);
  for (int i = 0; i <= 30; i++) {
    assert_near(refined.at[i], i / 30.0, 1e-12);
    assert_near(apportioned.at[i], i / 30.0, 1e-12);
  }
  free(refined.at);
  free(apportioned.at);
  free(axis.at);
}

TEST(a_periodic_axis_starts_at_its_first_break) {
  const double breaks[] = {1.25, -0.25};
  const Axis axis = axis_with_breaks(true, breaks, LENGTH(breaks));
  assert_int_equal(axis.count, 2);
  assert_near(axis.at[0].low, 0.25, 1e-15);
  assert_near(axis.at[1].low, 0.75, 1e-15);
  assert_near(axis.at[1].high, 1.25, 1e-15);
  free(axis.at);
}

// The index of the nearest line.
static int nearest(const Doubles *lines, double x) {
  int best = 0;
  for (int i = 1; i < lines->count; i++)
    if (fabs(lines->at[i] - x) < fabs(lines->at[best] - x)) best = i;
  return best;
}

TEST(grading_puts_lines_on_edges_and_cells_across_a_narrow_land) {
  Layout layout = pad_layout(0.2, 0.1);
  add_pocket(&layout, rectangle(0.098, 0.06), 0.049, 0, 0);
  add_pocket(&layout, circle(0.02), -0.05, 0.01, 0);
  Grading grading = grading_create(&layout, EVEN_FILM);
  assert_near(grading.narrowest_land, 0.002, 1e-12);
  const Doubles u = axis_refined(&grading.axes[U], 1);
  assert_near(u.at[nearest(&u, 0)], 0, 1e-12);
  assert_near(u.at[nearest(&u, 0.098)], 0.098, 1e-12);
  assert_near(u.at[nearest(&u, -0.06)], -0.06, 1e-6); // where the circle turns back
  assert_true(u.count - 1 - nearest(&u, 0.098) >= 3);
  free(u.at);
  grading_free(&grading);
  layout_free(&layout);
}

TEST(grading_follows_the_thin_film) {
  Layout layout = round_layout(surface_cylinder(0.1, 0.1));
  const GapModes modes = gap_modes(&layout, 1e-5, false);
  const double eccentricity = 0.98, q[MAX_AXES] = {0, eccentricity * 1e-5};
  const ThinFilm thin = thin_film(&modes, q);
  const double doubled_at = acos((2 * eccentricity - 1) / eccentricity);
  assert_near(thin.centre.at[U], TURN / 4, 1e-12);
  assert_true(thin.reach[U] > doubled_at && 0.9 * thin.reach[U] < doubled_at);
  assert_true(isinf(thin.reach[V]));

  Grading grading = grading_create(&layout, thin);
  const Doubles u = axis_refined(&grading.axes[U], 4);
  const int at_thin = nearest(&u, TURN / 4), at_thick = nearest(&u, 3 * TURN / 4);
  assert_true(2 * (u.at[at_thin + 1] - u.at[at_thin]) < u.at[at_thick + 1] - u.at[at_thick]);

  ThinFilm moved = thin;
  moved.centre.at[U] += TURN + 0.1 * thin.reach[U];
  assert_true(thin_film_is_covered(&layout.surface, thin, moved));
  moved.centre.at[U] += thin.reach[U];
  assert_false(thin_film_is_covered(&layout.surface, thin, moved));
  assert_false(thin_film_is_covered(&layout.surface, EVEN_FILM, thin));
  free(u.at);
  grading_free(&grading);
  layout_free(&layout);
}

RUN_TESTS(cmocka_unit_test(cells_grow_geometrically_from_a_feature),
          cmocka_unit_test(cells_shrink_as_a_square_root_at_a_corner),
          cmocka_unit_test(breaks_are_merged_and_kept_within_the_axis),
          cmocka_unit_test(a_periodic_axis_starts_at_its_first_break),
          cmocka_unit_test(grading_puts_lines_on_edges_and_cells_across_a_narrow_land),
          cmocka_unit_test(grading_follows_the_thin_film))
