// Shape functions and quadrature against polynomials.
#include "mesh/solid/element.h"
#include "solver/base/vector.h"
#include "tests/unit/harness.h"

// Of the element's own degree, in its own coordinates.
static double polynomial(ElementKind kind, const double x[3]) {
  const double z = ELEMENTS[kind].dimension == 3 ? x[2] : 0;
  const double y = ELEMENTS[kind].dimension >= 2 ? x[1] : 0;
  const double linear = 1 + 2 * x[0] - 3 * y + 0.5 * z;
  return linear + (element_is_quadratic(kind) ? x[0] * x[0] - x[0] * y + 2 * y * z - z * z : 0);
}

TEST(each_shape_function_is_one_at_its_own_node_alone) {
  Rule *rule = NEW(Rule, 1);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) {
    element_node_rule(kind, rule);
    assert_int_equal(rule->count, ELEMENTS[kind].nodes);
    for (int at = 0; at < rule->count; at++)
      for (int node = 0; node < rule->count; node++)
        assert_near(rule->at[at].values[node], at == node, 1e-15);
  }
  free(rule);
}

TEST(shape_functions_reproduce_polynomials_and_have_their_slopes) {
  const double step = 1e-5;
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) {
    const double place[3] = {0.3 * random_share(), 0.3 * random_share(), 0.3 * random_share()};
    const ShapeFunctions shapes = element_shapes(kind, place);
    double value = 0;
    for (int node = 0; node < ELEMENTS[kind].nodes; node++) {
      double at[3];
      element_node_place(kind, node, at);
      value += shapes.values[node] * polynomial(kind, at);
    }
    assert_near(value, polynomial(kind, place), 1e-14);
    for (int k = 0; k < 3; k++) {
      double moved[3] = {place[0], place[1], place[2]};
      moved[k] += step;
      const ShapeFunctions above = element_shapes(kind, moved);
      moved[k] -= 2 * step;
      const ShapeFunctions below = element_shapes(kind, moved);
      for (int node = 0; node < ELEMENTS[kind].nodes; node++)
        assert_near(shapes.slopes[node][k], (above.values[node] - below.values[node]) / (2 * step), 1e-9);
    }
  }
}

static double coordinate(ElementKind kind, const ShapeFunctions *shapes, int k) {
  double sum = 0;
  for (int node = 0; node < ELEMENTS[kind].nodes; node++) {
    double at[3];
    element_node_place(kind, node, at);
    sum += shapes->values[node] * at[k];
  }
  return sum;
}

// Each row is the integral of x^a z^c.
TEST(rules_integrate_monomials) {
  const struct {
    ElementKind kind;
    int a, c;
    double integral;
  } rows[] = {{TET4, 0, 0, 1.0 / 6}, {TET10, 2, 0, 1.0 / 60}, {TET10, 1, 1, 1.0 / 120},
              {HEX8, 2, 2, 8.0 / 9}, {HEX20, 4, 4, 8.0 / 25}, {WEDGE15, 2, 4, 1.0 / 30},
              {TRI3, 1, 0, 1.0 / 6}, {TRI6, 2, 0, 1.0 / 12},  {QUAD4, 2, 0, 4.0 / 3},
              {QUAD8, 4, 0, 4.0 / 5}};
  Rule *rule = NEW(Rule, 1);
  for (int r = 0; r < LENGTH(rows); r++) {
    element_rule(rows[r].kind, rule);
    double sum = 0;
    for (int q = 0; q < rule->count; q++) {
      const double x = coordinate(rows[r].kind, &rule->at[q], 0),
                   z = coordinate(rows[r].kind, &rule->at[q], 2);
      sum += rule->at[q].weight * pow(x, rows[r].a) * pow(z, rows[r].c);
    }
    assert_near(sum, rows[r].integral, 1e-14);
  }
  free(rule);
}

TEST(even_samples_have_a_faces_area_and_centroid) {
  const ElementKind kinds[] = {TRI6, QUAD8};
  for (int k = 0; k < LENGTH(kinds); k++) {
    double area = 0, moment = 0;
    for (int sample = 0; sample < 25; sample++) {
      const ShapeFunctions shapes = element_even_sample(kinds[k], (int[]){5, 5}, sample);
      area += shapes.weight;
      moment += shapes.weight * coordinate(kinds[k], &shapes, 1);
    }
    assert_near(area, kinds[k] == TRI6 ? 0.5 : 4, 1e-14);
    assert_near(moment / area, kinds[k] == TRI6 ? 1.0 / 3 : 0, 1e-14);
  }
}

TEST(gradients_are_exact_on_a_sheared_element) {
  const double map[3][3] = {{2, 0.3, 0}, {0, 1, 0.4}, {0.5, 0, 3}}, slope[3] = {1, -2, 4};
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) {
    if (ELEMENTS[kind].dimension < 3) continue;
    double points[MAX_ELEMENT_NODES][3] = {{0}}, gradients[MAX_ELEMENT_NODES][3], found[3] = {0};
    const int nodes = ELEMENTS[kind].nodes;
    for (int node = 0; node < nodes; node++) {
      double at[3];
      element_node_place(kind, node, at);
      for (int i = 0; i < 3; i++) points[node][i] = dot3(map[i], at);
    }
    const ShapeFunctions shapes = element_shapes(kind, (double[]){0.1, 0.2, 0.3});
    assert_near(element_gradients(&shapes, nodes, points, gradients), 6.06, 1e-13);
    for (int node = 0; node < nodes; node++) add_scaled(found, dot3(slope, points[node]), gradients[node]);
    for (int i = 0; i < 3; i++) assert_near(found[i], slope[i], 1e-13);
  }
}

RUN_TESTS(cmocka_unit_test(each_shape_function_is_one_at_its_own_node_alone),
          cmocka_unit_test(shape_functions_reproduce_polynomials_and_have_their_slopes),
          cmocka_unit_test(rules_integrate_monomials),
          cmocka_unit_test(even_samples_have_a_faces_area_and_centroid),
          cmocka_unit_test(gradients_are_exact_on_a_sheared_element))
