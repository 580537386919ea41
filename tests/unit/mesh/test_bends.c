// Bends, and the grid lines that cross on them.
#include "mesh/bends.h"
#include "mesh/grading.h"
#include "tests/unit/harness.h"

#define BEARING(keys)                                                                                        \
  "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"                                                       \
  "bearings: {b: {clearance: 30 um, feed: {type: pressure, supply_pressure: 1 MPa}, " keys "}}"
#define JOURNAL(pockets)                                                                                     \
  BEARING("type: journal, diameter: 100 mm, length: 90 mm, pockets: {count: 3, " pockets "}")

static const Layout *layout_of(const char *yaml) { return &case_of(yaml)->bearings.at->film->layout; }

static Bends bends_of(const Layout *layout) {
  Bends bends = {0};
  bends_find(&layout_pocket(layout, 0)->polygon, &bends);
  return bends;
}

TEST(a_ring_has_the_quarters_of_both_its_circles) {
  const Bends bends =
      bends_of(layout_of(BEARING("type: pad, outline: {shape: circle, diameter: 100 mm},"
                                 " pockets: {shape: ring, inner_diameter: 40 mm, outer_diameter: 50 mm}")));
  assert_int_equal(bends.count, 8);
  for (int i = 0; i < bends.count; i++)
    for (int axis = U; axis <= V; axis++) {
      const Bend *bend = &bends.at[i];
      assert_relative(box_size(&bend->box, axis), i < 4 ? 0.025 : 0.02, 1e-4);
      assert_int_equal(bend->turns_back_at_high[axis], box_middle(&bend->box, axis) > 0);
    }
  free(bends.at);
}

TEST(sharp_corners_are_no_bends) {
  assert_int_equal(bends_of(layout_of(JOURNAL("shape: rectangle, width: 60 mm, length: 50 mm"))).count, 0);
}

// Each line of constant v through a bend meets the pocket's edge on a line of constant u.
static void assert_nodes_lie_on_edge(const char *yaml) {
  const Layout *layout = layout_of(yaml);
  Grading grading = grading_create_for_pairs(layout, EVEN_FILM);
  const Doubles u = axis_refined(&grading.axes[U], 4), v = axis_refined(&grading.axes[V], 4);
  const Polygon *pocket = &layout_pocket(layout, 0)->polygon;
  Doubles crossings = {0};
  int met = 0;
  for (int j = 0; j < v.count; j++) {
    if (fabs(v.at[j]) > 0.9999 * pocket->box.high[V]) continue;
    polygon_crossings(pocket, U, v.at[j], &crossings);
    for (int c = 0; c < crossings.count; c++) {
      double nearest = INFINITY;
      for (int i = 0; i < u.count; i++)
        nearest = fmin(nearest, fabs(remainder(u.at[i] - crossings.at[c], TURN)));
      assert_near(nearest, 0, 5e-4); // the chords' own error, in rad
      met++;
    }
  }
  assert_true(met > 0);
  free(crossings.at);
  free(u.at);
  free(v.at);
  grading_free(&grading);
}

TEST(a_pairs_lines_cross_on_rounded_corners_and_ellipses) {
  assert_nodes_lie_on_edge(JOURNAL("shape: rectangle, width: 60 mm, length: 50 mm, corner_radius: 12 mm"));
  assert_nodes_lie_on_edge(JOURNAL("angle: 5 deg, shape: ellipse, width: 60 mm, length: 40 mm"));
}

RUN_TESTS(cmocka_unit_test(a_ring_has_the_quarters_of_both_its_circles),
          cmocka_unit_test(sharp_corners_are_no_bends),
          cmocka_unit_test(a_pairs_lines_cross_on_rounded_corners_and_ellipses))
