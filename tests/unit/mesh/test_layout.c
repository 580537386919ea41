// Shapes against their areas, and polygons, layouts and steps against plain geometry.
#include "mesh/steps.h"
#include "tests/unit/mesh/layouts.h"

static const Box SQUARE = {.low = {-1, -1}, .high = {1, 1}};

// By Green's theorem, for one loop on a plane, a cylinder or a disc. It frees the polygon.
static double area_of(const Surface *surface, Polygon polygon) {
  double area = 0;
  for (int i = 0; i < polygon.edges.count; i++) {
    const Edge *edge = &polygon.edges.at[i];
    const double a = edge->from[V], b = edge->to[V];
    const double mean = surface->radius * (a + b) / 2 + surface->flare * (a * a + a * b + b * b) / 6;
    area += mean * (edge->from[U] - edge->to[U]);
  }
  polygon_free(&polygon);
  return fabs(area);
}

TEST(shapes_keep_their_area_on_every_surface) {
  static const Point TRIANGLE[] = {{{0, 0}}, {{0.3, 0}}, {{0, 0.2}}};
  const struct {
    Shape shape;
    double area;
  } rows[] = {
      {circle(0.3), M_PI * 0.15 * 0.15},
      {rectangle(0.3, 0.2), 0.06},
      {{.kind = SHAPE_RECTANGLE, .width = 0.3, .length = 0.2, .corner_radius = 0.1}, 0.02 + M_PI * 0.01},
      {{.kind = SHAPE_ELLIPSE, .width = 0.4, .length = 0.2}, M_PI * 0.02},
      {{.kind = SHAPE_POLYGON, .points = TRIANGLE, .point_count = 3}, 0.03},
      {{.kind = SHAPE_SECTOR, .arc = 1, .inner_diameter = 0.4, .outer_diameter = 1}, 0.105},
  };
  const Surface surfaces[] = {surface_plane(SQUARE), surface_cylinder(0.8, 2), surface_disc(0, 2, 1)};
  for (int s = 0; s < LENGTH(surfaces); s++)
    for (int r = 0; r < LENGTH(rows); r++)
      assert_relative(area_of(&surfaces[s], drawn(&surfaces[s], rows[r].shape, 0, 0.5, 2)), rows[r].area,
                      2e-5);
}

// The fillets then make each end a half circle.
TEST(a_sector_takes_its_largest_corner_radius) {
  const Surface disc = surface_disc(0, 2, 1);
  Shape sector = {.kind = SHAPE_SECTOR, .arc = 1, .inner_diameter = 1, .outer_diameter = 1.4};
  sector.corner_radius = shape_max_corner_radius(&sector);
  assert_near(sector.corner_radius, 0.1, 1e-15);
  const double between_centres = sector.arc - 2 * asin(0.1 / 0.6);
  assert_relative(area_of(&disc, drawn(&disc, sector, 0, 0, 0)), 0.12 * between_centres + M_PI * 0.01, 2e-5);
}

TEST(a_ring_contains_what_lies_between_its_circles) {
  const Shape ring = {.kind = SHAPE_RING, .inner_diameter = 0.6, .outer_diameter = 1.4};
  const Surface plane = surface_plane(SQUARE), disc = surface_disc(0, 2, 1);
  Polygon on_plane = drawn(&plane, ring, 0, 0, 0), on_disc = drawn(&disc, ring, 0, 0, 0);
  for (int trial = 0; trial < 200; trial++) {
    const double angle = TURN * random_share(), radius = random_share();
    const bool is_inside = radius > 0.3 && radius < 0.7;
    const double point[2] = {radius * cos(angle), radius * sin(angle)};
    assert_true(polygon_contains(&on_plane, point) == is_inside);
    assert_true(polygon_contains(&on_disc, (double[]){angle, radius}) == is_inside);
    const Point nearest = polygon_nearest(&on_plane, point);
    assert_near(hypot(nearest.at[U], nearest.at[V]), radius < 0.5 ? 0.3 : 0.7, 6e-5);
  }
  polygon_free(&on_plane);
  polygon_free(&on_disc);
}

TEST(corners_are_convex_whichever_way_a_loop_runs) {
  static const Point CLOCKWISE[] = {{{0, 0}}, {{0, 1}}, {{1, 1}}, {{1, 0}}};
  static const Point CROSSED[] = {{{0, 0}}, {{1, 1}}, {{0, 1}}, {{1, 0}}};
  const Surface plane = surface_plane(SQUARE);
  const Shape shapes[] = {{.kind = SHAPE_POLYGON, .points = CLOCKWISE, .point_count = 4}, rectangle(1, 1)};
  for (int s = 0; s < LENGTH(shapes); s++) {
    Polygon polygon = drawn(&plane, shapes[s], 0, 0, 0);
    for (int i = 0; i < 4; i++) assert_near(polygon.edges.at[i].turn, TURN / 4, 1e-12);
    polygon_free(&polygon);
  }
  assert_false(loop_crosses_itself(CLOCKWISE, 4));
  assert_true(loop_crosses_itself(CROSSED, 4));
}

TEST(a_scan_repeats_a_pocket_that_lies_across_the_angle_zero) {
  Layout layout = round_layout(surface_cylinder(2, 1));
  add_pocket(&layout, rectangle(0.5, 0.4), 0, 0, 0);
  Scan scan = {0};
  layout_scan(&layout, U, 0.2, &scan); // along the pocket's edge, which belongs to it
  int found = 0;
  for (int i = 0; i < scan.spans.count; i++) {
    if (scan.spans.at[i].region != REGION_POCKET) continue;
    assert_near(scan.spans.at[i].low, found * TURN - 0.25, 1e-12);
    assert_near(scan.spans.at[i].high, found * TURN + 0.25, 1e-12);
    found++;
  }
  assert_int_equal(found, 3);

  layout_scan(&layout, V, TURN - 0.1, &scan);
  assert_int_equal(scan.spans.count, 3);
  assert_int_equal(scan.spans.at[0].region, REGION_OUTSIDE);
  assert_near(scan.spans.at[0].high, -0.5, 1e-12);
  assert_near(scan.spans.at[1].low, -0.2, 1e-12);
  assert_near(scan.spans.at[2].low, 0.5, 1e-12);
  scan_free(&scan);
  layout_free(&layout);
}

TEST(a_layout_knows_overlaps_and_opposite_pockets) {
  Layout layout = round_layout(surface_cylinder(2, 1));
  add_pocket(&layout, rectangle(0.5, 0.4), 0, 0, 0);
  add_pocket(&layout, rectangle(0.5, 0.4), 0, 0, M_PI);
  add_pocket(&layout, circle(0.4), 0, 0.3, 1.5);          // touches the edge
  add_pocket(&layout, circle(0.2), 0, 0, TURN - 0.3);     // overlaps the first, a turn on
  add_pocket(&layout, circle(0.1), 0, 0.05, M_PI - 0.01); // lies within the second
  assert_int_equal(layout_opposite_pocket(&layout, 0), 1);
  assert_int_equal(layout_opposite_pocket(&layout, 2), -1);
  assert_true(layout_encloses(&layout, layout_pocket(&layout, 0)));
  assert_false(layout_encloses(&layout, layout_pocket(&layout, 2)));
  assert_null(layout_find_overlap(&layout, layout_pocket(&layout, 2)));
  assert_ptr_equal(layout_find_overlap(&layout, layout_pocket(&layout, 3)), layout_pocket(&layout, 0));
  assert_ptr_equal(layout_find_overlap(&layout, layout_pocket(&layout, 4)), layout_pocket(&layout, 1));
  layout_free(&layout);
}

TEST(the_deepest_of_overlapping_steps_counts) {
  Layout layout = pad_layout(2, 2);
  add_step(&layout, rectangle(0.6, 1), 0.3, 5);
  add_step(&layout, rectangle(1, 1), 0, 2);
  const Stretch expected[] = {{-1, -0.5, 0}, {-0.5, 0, 2}, {0, 0.5, 5}, {0.5, 0.6, 5}, {0.6, 1, 0}};
  Stretches steps = {0};
  steps_scan(&layout, U, 0.1, &steps);
  Stretch stretch = {.high = -1};
  for (int i = 0; i < LENGTH(expected); i++) {
    stretch = steps_next(&steps, stretch.high, 1);
    assert_near(stretch.high, expected[i].high, 1e-15);
    assert_near(stretch.depth, expected[i].depth, 0);
    assert_near(steps_depth_at(&layout, (double[]){(stretch.low + stretch.high) / 2, 0.1}), stretch.depth, 0);
  }
  free(steps.at);
  layout_free(&layout);
}

RUN_TESTS(cmocka_unit_test(shapes_keep_their_area_on_every_surface),
          cmocka_unit_test(a_sector_takes_its_largest_corner_radius),
          cmocka_unit_test(a_ring_contains_what_lies_between_its_circles),
          cmocka_unit_test(corners_are_convex_whichever_way_a_loop_runs),
          cmocka_unit_test(a_scan_repeats_a_pocket_that_lies_across_the_angle_zero),
          cmocka_unit_test(a_layout_knows_overlaps_and_opposite_pockets),
          cmocka_unit_test(the_deepest_of_overlapping_steps_counts))
