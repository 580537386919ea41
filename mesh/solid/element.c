#include "mesh/solid/element.h"

#include "solver/base/vector.h"

static const double SIMPLEX[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const double BOX[][3] = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1},
                                {-1, -1, 1},  {1, -1, 1},  {1, 1, 1},  {-1, 1, 1}};
static const double WEDGE[][3] = {{0, 0, -1}, {1, 0, -1}, {0, 1, -1}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}};
static const int SIMPLEX_EDGES[][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
static const int BOX_EDGES[][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6},
                                   {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};
static const int WEDGE_EDGES[][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};
static const int TET_FACES[][4] = {{0, 2, 1, -1}, {0, 1, 3, -1}, {1, 2, 3, -1}, {2, 0, 3, -1}};
static const int HEX_FACES[][4] = {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                   {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
static const int WEDGE_FACES[][4] = {{0, 2, 1, -1}, {3, 4, 5, -1}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};

const ElementInfo ELEMENTS[ELEMENT_KINDS] = {
    [TET4] = {3, 3, 4, 4, 4, SIMPLEX, SIMPLEX_EDGES, TET_FACES},
    [TET10] = {3, 3, 4, 10, 4, SIMPLEX, SIMPLEX_EDGES, TET_FACES},
    [HEX8] = {3, 0, 8, 8, 6, BOX, BOX_EDGES, HEX_FACES},
    [HEX20] = {3, 0, 8, 20, 6, BOX, BOX_EDGES, HEX_FACES},
    [WEDGE15] = {3, 2, 6, 15, 5, WEDGE, WEDGE_EDGES, WEDGE_FACES},
    [TRI3] = {2, 2, 3, 3, 0, SIMPLEX, SIMPLEX_EDGES},
    [TRI6] = {2, 2, 3, 6, 0, SIMPLEX, SIMPLEX_EDGES},
    [QUAD4] = {2, 0, 4, 4, 0, BOX, BOX_EDGES},
    [QUAD8] = {2, 0, 4, 8, 0, BOX, BOX_EDGES},
};

void element_node_place(ElementKind kind, int node, double place[3]) {
  const ElementInfo *info = &ELEMENTS[kind];
  const int *ends = node < info->corners ? (int[]){node, node} : info->edges[node - info->corners];
  for (int k = 0; k < 3; k++) place[k] = (info->places[ends[0]][k] + info->places[ends[1]][k]) / 2;
}

int element_middle(ElementKind kind, int corner, int other) {
  const ElementInfo *info = &ELEMENTS[kind];
  for (int node = info->corners; node < info->nodes; node++) {
    const int *ends = info->edges[node - info->corners];
    if ((ends[0] == corner && ends[1] == other) || (ends[1] == corner && ends[0] == other)) return node;
  }
  return -1;
}

// A corner's linear shape function, in two factors: that of the simplex, and that of the box.
static void corner_factors(const ElementInfo *info, int corner, const double *place, double factors[2]) {
  const double *own = info->places[corner];
  double rest = 1, share = 0, is_origin = 1;
  factors[1] = 1;
  for (int k = 0; k < 3; k++) {
    if (k < info->simplex)
      rest -= place[k], share += own[k] * place[k], is_origin -= own[k];
    else if (k < info->dimension)
      factors[1] *= (1 + own[k] * place[k]) / 2;
  }
  factors[0] = share + is_origin * rest;
}

// An edge's function is the product of its corners' where they differ, and their common factor elsewhere.
static double edge_value(const ElementInfo *info, const int ends[2], const double *place) {
  const double *one = info->places[ends[0]], *other = info->places[ends[1]];
  double first[2], second[2], value = 1;
  bool runs_in_box = false;
  corner_factors(info, ends[0], place, first);
  corner_factors(info, ends[1], place, second);
  for (int k = 0; k < 3; k++) {
    if (k < info->simplex || k >= info->dimension) continue;
    value *= one[k] == other[k] ? (1 + one[k] * place[k]) / 2 : 1 - place[k] * place[k];
    runs_in_box |= one[k] != other[k];
  }
  return value * (runs_in_box ? first[0] : 4 * first[0] * second[0]);
}

// A quadratic element's corner has its linear function, less half of those of the edges that meet there.
static void find_values(const ElementInfo *info, const double *place, double *values) {
  for (int corner = 0; corner < info->corners; corner++) {
    double factors[2];
    corner_factors(info, corner, place, factors);
    values[corner] = factors[0] * factors[1];
  }
  for (int node = info->corners; node < info->nodes; node++) {
    const int *ends = info->edges[node - info->corners];
    values[node] = edge_value(info, ends, place);
    for (int end = 0; end < 2; end++) values[ends[end]] -= values[node] / 2;
  }
}

// No function is more than quadratic along a coordinate, so central differences are exact.
ShapeFunctions element_shapes(ElementKind kind, const double place[3]) {
  const ElementInfo *info = &ELEMENTS[kind];
  ShapeFunctions shapes = {0};
  find_values(info, place, shapes.values);
  for (int k = 0; k < info->dimension; k++)
    for (int side = -1; side <= 1; side += 2) {
      double moved[3] = {place[0], place[1], place[2]}, values[MAX_ELEMENT_NODES] = {0};
      moved[k] += side;
      find_values(info, moved, values);
      for (int node = 0; node < info->nodes; node++) shapes.slopes[node][k] += side * values[node] / 2;
    }
  return shapes;
}

// A triangle is cut into as many small ones as a square into squares: those beyond its long side fold back.
ShapeFunctions element_even_sample(ElementKind kind, const int counts[2], int sample) {
  const int index[2] = {sample / counts[1], sample % counts[1]};
  const bool is_triangle = ELEMENTS[kind].simplex, is_folded = index[0] + index[1] >= counts[0];
  double place[3] = {0};
  for (int k = 0; k < 2; k++) {
    const double share = (index[k] + (is_triangle ? 1.0 / 3 : 0.5)) / counts[k];
    place[k] = !is_triangle ? 2 * share - 1 : is_folded ? 1 - share : share;
  }
  ShapeFunctions shapes = element_shapes(kind, place);
  shapes.weight = (is_triangle ? 0.5 : 4) / (counts[0] * counts[1]);
  return shapes;
}

// The product of the simplex's symmetric rule of degree 2, with a point towards each corner, and Gauss's.
void element_rule(ElementKind kind, Rule *rule) {
  const ElementInfo *info = &ELEMENTS[kind];
  const int simplex = info->simplex, order = info->nodes > info->corners ? 3 : 2;
  const double far = simplex == 3 ? (5 - sqrt(5)) / 20 : 1.0 / 6, reach = sqrt(order == 3 ? 0.6 : 1.0 / 3);
  rule->count = simplex + 1;
  for (int k = simplex; k < info->dimension; k++) rule->count *= order;
  for (int point = 0; point < rule->count; point++) {
    double place[3] = {0}, weight = simplex == 3 ? 1.0 / 24 : simplex == 2 ? 1.0 / 6 : 1;
    for (int k = 0; k < simplex; k++) place[k] = point % (simplex + 1) == k ? 1 - simplex * far : far;
    for (int k = simplex, rest = point / (simplex + 1); k < info->dimension; k++, rest /= order) {
      place[k] = reach * (2.0 * (rest % order) / (order - 1) - 1);
      if (order == 3) weight *= rest % order == 1 ? 8.0 / 9 : 5.0 / 9;
    }
    rule->at[point] = element_shapes(kind, place);
    rule->at[point].weight = weight;
  }
}

void element_node_rule(ElementKind kind, Rule *rule) {
  rule->count = ELEMENTS[kind].nodes;
  for (int node = 0; node < rule->count; node++) {
    double place[3];
    element_node_place(kind, node, place);
    rule->at[node] = element_shapes(kind, place);
  }
}

double element_gradients(const ShapeFunctions *shapes, int nodes, const double (*points)[3],
                         double (*gradients)[3]) {
  double tangents[3][3] = {{0}}, duals[3][3];
  for (int node = 0; node < nodes; node++)
    for (int k = 0; k < 3; k++) add_scaled(tangents[k], shapes->slopes[node][k], points[node]);
  for (int k = 0; k < 3; k++) cross(tangents[(k + 1) % 3], tangents[(k + 2) % 3], duals[k]);
  const double determinant = dot3(tangents[0], duals[0]), inverse = 1 / determinant;
  for (int node = 0; node < nodes; node++) {
    const double *slopes = shapes->slopes[node];
    for (int i = 0; i < 3; i++)
      gradients[node][i] =
          inverse * (slopes[0] * duals[0][i] + slopes[1] * duals[1][i] + slopes[2] * duals[2][i]);
  }
  return determinant;
}
