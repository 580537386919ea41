#include "mesh/solid/element.h"

#include "solver/base/array.h"
#include "solver/base/number.h"
#include "solver/base/vector.h"
#include "solver/numerics/gauss.h"

enum { RING_ANGLES = 4 }; // of a ring's rule, which is then exact for the harmonics up to the third

static const double SIMPLEX[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const double BOX[][3] = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1},
                                {-1, -1, 1},  {1, -1, 1},  {1, 1, 1},  {-1, 1, 1}};
static const double WEDGE[][3] = {{0, 0, -1}, {1, 0, -1}, {0, 1, -1}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}};
static const double LINE[][3] = {{-1, 0, 0}, {1, 0, 0}};
static const int SIMPLEX_EDGES[][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
static const int BOX_EDGES[][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6},
                                   {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};
static const int WEDGE_EDGES[][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};
static const int TET_FACES[][MAX_FACE_CORNERS] = {
    {0, 2, 1, NO_CORNER}, {0, 1, 3, NO_CORNER}, {1, 2, 3, NO_CORNER}, {2, 0, 3, NO_CORNER}};
static const int HEX_FACES[][MAX_FACE_CORNERS] = {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                                  {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
static const int WEDGE_FACES[][MAX_FACE_CORNERS] = {
    {0, 2, 1, NO_CORNER}, {3, 4, 5, NO_CORNER}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};

#define TET_GEOMETRY                                                                                         \
  .places = SIMPLEX, .edges = SIMPLEX_EDGES, .faces = TET_FACES, .face_count = LENGTH(TET_FACES)
#define HEX_GEOMETRY .places = BOX, .edges = BOX_EDGES, .faces = HEX_FACES, .face_count = LENGTH(HEX_FACES)
#define WEDGE_GEOMETRY                                                                                       \
  .places = WEDGE, .edges = WEDGE_EDGES, .faces = WEDGE_FACES, .face_count = LENGTH(WEDGE_FACES)

const ElementInfo ELEMENTS[ELEMENT_KINDS] = {
    [TET4] = {.dimension = 3, .simplex = 3, .corners = 4, .nodes = 4, TET_GEOMETRY},
    [TET10] = {.dimension = 3, .simplex = 3, .corners = 4, .nodes = 10, TET_GEOMETRY},
    [HEX8] = {.dimension = 3, .simplex = 0, .corners = 8, .nodes = 8, HEX_GEOMETRY},
    [HEX20] = {.dimension = 3, .simplex = 0, .corners = 8, .nodes = 20, HEX_GEOMETRY},
    [WEDGE15] = {.dimension = 3, .simplex = 2, .corners = 6, .nodes = 15, WEDGE_GEOMETRY},
    [TRI3] =
        {.dimension = 2, .simplex = 2, .corners = 3, .nodes = 3, .places = SIMPLEX, .edges = SIMPLEX_EDGES},
    [TRI6] =
        {.dimension = 2, .simplex = 2, .corners = 3, .nodes = 6, .places = SIMPLEX, .edges = SIMPLEX_EDGES},
    [QUAD4] = {.dimension = 2, .simplex = 0, .corners = 4, .nodes = 4, .places = BOX, .edges = BOX_EDGES},
    [QUAD8] = {.dimension = 2, .simplex = 0, .corners = 4, .nodes = 8, .places = BOX, .edges = BOX_EDGES},
    [RING3] = {.dimension = 1, .simplex = 0, .corners = 2, .nodes = 3, .places = LINE, .edges = BOX_EDGES},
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

// Of one of the element's own coordinates.
static bool is_in_simplex(const ElementInfo *info, int k) { return k < info->simplex; }
static bool is_in_box(const ElementInfo *info, int k) { return k >= info->simplex && k < info->dimension; }

// The barycentric coordinate that is 1 at a corner; 1 everywhere in a box.
static double simplex_factor(const ElementInfo *info, int corner, const double *place) {
  const double *own = info->places[corner];
  double of_origin = 1;
  for (int k = 0; k < 3; k++) {
    if (!is_in_simplex(info, k)) continue;
    if (own[k] == 1) return place[k];
    of_origin -= place[k];
  }
  return of_origin;
}

// Along each coordinate of the box it is linear, or a parabola if it runs from one corner to the other.
static double box_factor(const ElementInfo *info, int corner, int other_corner, const double *place) {
  const double *one = info->places[corner], *other = info->places[other_corner];
  double product = 1;
  for (int k = 0; k < 3; k++)
    if (is_in_box(info, k))
      product *= one[k] == other[k] ? (1 + one[k] * place[k]) / 2 : 1 - place[k] * place[k];
  return product;
}

static bool runs_in_box(const ElementInfo *info, const int ends[2]) {
  for (int k = 0; k < 3; k++)
    if (is_in_box(info, k) && info->places[ends[0]][k] != info->places[ends[1]][k]) return true;
  return false;
}

// The shape function of the node in the middle of an edge.
static double edge_value(const ElementInfo *info, const int ends[2], const double *place) {
  const double first = simplex_factor(info, ends[0], place);
  const double in_simplex =
      runs_in_box(info, ends) ? first : 4 * first * simplex_factor(info, ends[1], place);
  return box_factor(info, ends[0], ends[1], place) * in_simplex;
}

// A quadratic element's corner has its linear function, less half of those of the edges that meet there.
static void find_values(const ElementInfo *info, const double *place, double *values) {
  for (int corner = 0; corner < info->corners; corner++)
    values[corner] = simplex_factor(info, corner, place) * box_factor(info, corner, corner, place);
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
      double moved[3] = {place[0], place[1], place[2]};
      double values[MAX_ELEMENT_NODES] = {0};
      moved[k] += side;
      find_values(info, moved, values);
      for (int node = 0; node < info->nodes; node++) shapes.slopes[node][k] += side * values[node] / 2;
    }
  return shapes;
}

// A triangle is cut into as many small ones as a square into squares: those beyond its long side fold back.
ShapeFunctions element_even_sample(ElementKind kind, const int counts[2], int sample) {
  const int index[2] = {sample / counts[1], sample % counts[1]};
  const bool is_triangle = element_is_triangle(kind);
  const bool is_folded = index[0] + index[1] >= counts[0];
  double place[3] = {0};
  for (int k = 0; k < 2; k++) {
    if (is_triangle) {
      const double share = (index[k] + 1.0 / 3) / counts[k];
      place[k] = is_folded ? 1 - share : share;
    } else {
      place[k] = 2 * ((index[k] + 0.5) / counts[k]) - 1;
    }
  }
  ShapeFunctions shapes = element_shapes(kind, place);
  const double area = is_triangle ? 0.5 : 4;
  shapes.weight = area / (counts[0] * counts[1]);
  if (kind != RING3) return shapes;
  shapes.angle = M_PI * place[1];
  shapes.weight *= M_PI;
  return shapes;
}

// A simplex's symmetric rule of degree 2 has a point towards each corner. Returns the point's weight.
static double set_simplex_point(int dimension, int point, double *place) {
  if (dimension == 0) return 1;
  const double small = dimension == 3 ? (5 - sqrt(5)) / 20 : 1.0 / 6; // all barycentric coordinates but one
  for (int k = 0; k < dimension; k++) place[k] = k == point ? 1 - dimension * small : small;
  const double volume = dimension == 3 ? 1.0 / 6 : 1.0 / 2;
  return volume / (dimension + 1);
}

// The product of the simplex's rule, whose index changes fastest, and Gauss's along each coordinate of the
// box.
static void find_product_rule(ElementKind kind, Rule *rule) {
  const ElementInfo *info = &ELEMENTS[kind];
  const GaussRule *gauss = element_is_quadratic(kind) ? &GAUSS_3 : &GAUSS_2;
  const int simplex_points = info->simplex + 1;
  rule->count = simplex_points;
  for (int k = info->simplex; k < info->dimension; k++) rule->count *= gauss->count;
  for (int point = 0; point < rule->count; point++) {
    double place[3] = {0};
    double weight = set_simplex_point(info->simplex, point % simplex_points, place);
    int digits = point / simplex_points;
    for (int k = info->simplex; k < info->dimension; k++) {
      place[k] = 2 * gauss->places[digits % gauss->count] - 1;
      weight *= 2 * gauss->weights[digits % gauss->count];
      digits /= gauss->count;
    }
    rule->at[point] = element_shapes(kind, place);
    rule->at[point].weight = weight;
  }
}

void element_edge_rule(int pieces, Rule *rule) {
  rule->count = pieces * GAUSS_3.count;
  for (int point = 0; point < rule->count; point++) {
    const int piece = point / GAUSS_3.count, q = point % GAUSS_3.count;
    rule->at[point] = element_shapes(RING3, (double[]){2 * (piece + GAUSS_3.places[q]) / pieces - 1, 0, 0});
    rule->at[point].weight = TURN * 2 * GAUSS_3.weights[q] / pieces;
  }
}

static void find_ring_rule(Rule *rule) {
  element_edge_rule(1, rule);
  const int along = rule->count;
  for (int q = 0; q < along; q++) rule->at[q].weight /= RING_ANGLES;
  for (int round = 1; round < RING_ANGLES; round++)
    for (int q = 0; q < along; q++) {
      rule->at[rule->count] = rule->at[q];
      rule->at[rule->count++].angle = TURN * round / RING_ANGLES;
    }
}

void element_rule(ElementKind kind, Rule *rule) {
  if (kind == RING3)
    find_ring_rule(rule);
  else
    find_product_rule(kind, rule);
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
  double tangents[3][3] = {{0}};
  for (int node = 0; node < nodes; node++)
    for (int k = 0; k < 3; k++) add_scaled(tangents[k], shapes->slopes[node][k], points[node]);
  double duals[3][3]; // the rows of the Jacobian's adjugate
  for (int k = 0; k < 3; k++) cross(tangents[(k + 1) % 3], tangents[(k + 2) % 3], duals[k]);
  const double determinant = dot3(tangents[0], duals[0]);
  const double inverse = 1 / determinant;
  for (int node = 0; node < nodes; node++) {
    const double *slopes = shapes->slopes[node];
    for (int i = 0; i < 3; i++)
      gradients[node][i] =
          inverse * (slopes[0] * duals[0][i] + slopes[1] * duals[1][i] + slopes[2] * duals[2][i]);
  }
  return determinant;
}
