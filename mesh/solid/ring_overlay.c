// With p the grid's parabolas and N the edge's shape functions, the weights are (integral of p p')^-1 times
// the integral of p N'.
#include "mesh/solid/ring_overlay.h"

#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/gauss.h"

// In cells of the coupling grid. A film may overhang its face by the first, which is then continued in a
// straight line. A face that lies the second behind another is hidden by it.
static const double OVERHANG = 1.5, HIDDEN_DEPTH = 2;
static const double MIN_FACING = 0.5;   // the cosine of the angle by which a face may turn away from the film
static const double MIN_WEIGHT = 1e-15; // of a tie; they fall tenfold from cell to cell
enum { NEWTON_STEPS = 4 };              // along an edge, which is straight but on a fillet

// An edge of the section that faces the film.
typedef struct {
  const Facet *facet;
  double places[3]; // of its nodes, in v
  double depths[3]; // and how far they lie beyond the film
} Edge;

typedef struct {
  const Overlay *overlay;
  const Surface *surface;
  double spacing;
  ARRAY(Edge) edges;
  int *columns; // [node]: its place in the footprint, plus one
  int rows;
  double *overlaps, *products; // [row][row] and [node][row]: the two integrals
} Builder;

// A place on an edge.
typedef struct {
  const Edge *edge;
  double v, values[3], depth;
} Hit;

static void find_direction(const Builder *builder, double v, double direction[3]) {
  const Parallel parallel = surface_parallel(builder->surface, v);
  direction[0] = builder->overlay->side * parallel.normal_r;
  direction[1] = 0;
  direction[2] = builder->overlay->side * parallel.normal_z;
}

static Edge measure_edge(const Builder *builder, const Facet *facet) {
  Edge edge = {.facet = facet};
  for (int a = 0; a < 3; a++) {
    const double *at = builder->overlay->mesh->nodes.at[facet->nodes[a]].at;
    const double from_centre[3] = {at[0], 0, at[2] - builder->overlay->centre};
    double place[2], on_film[3], direction[3];
    surface_nearest(builder->surface, from_centre, place);
    surface_point(builder->surface, 0, place[V], on_film);
    find_direction(builder, place[V], direction);
    edge.places[a] = place[V];
    edge.depths[a] = dot3(direction, from_centre) - dot3(direction, on_film);
  }
  return edge;
}

static void list_edges(Builder *builder) {
  const SolidMesh *mesh = builder->overlay->mesh;
  const ShapeFunctions middle = element_shapes(RING3, (double[]){0, 0, 0});
  for (int f = 0; f < mesh->boundary.count; f++) {
    const FacetPoint centre = facet_point(mesh, &mesh->boundary.at[f], &middle);
    const Edge edge = measure_edge(builder, &mesh->boundary.at[f]);
    double direction[3];
    find_direction(builder, edge.places[2], direction);
    if (-dot3(centre.normal, direction) >= MIN_FACING * norm3(centre.normal)) PUSH(builder->edges, edge);
  }
}

static double nearest_on(const Edge *edge, double v) {
  return clamp(v, fmin(edge->places[0], edge->places[1]), fmax(edge->places[0], edge->places[1]));
}

// Along an edge, v = middle + slope t + curvature t^2, for t from -1 to 1.
static Hit hit_edge(const Edge *edge, double v) {
  const double *places = edge->places;
  const double slope = (places[1] - places[0]) / 2, curvature = (places[0] + places[1]) / 2 - places[2];
  double t = 0;
  for (int step = 0; step < NEWTON_STEPS; step++)
    t -= (places[2] + slope * t + curvature * t * t - v) / (slope + 2 * curvature * t);
  Hit hit = {.edge = edge, .v = v, .values = {t * (t - 1) / 2, t * (t + 1) / 2, 1 - t * t}};
  hit.depth = dot3(hit.values, edge->depths);
  return hit;
}

// The place within `reach` of v that is nearest to the film. Its edge is NULL if there is none.
static Hit find_shallowest(const Builder *builder, double v, double reach) {
  Hit best = {.depth = INFINITY};
  for (const Edge *edge = builder->edges.at; edge < builder->edges.at + builder->edges.count; edge++) {
    const double nearest = nearest_on(edge, v);
    if (fabs(nearest - v) > reach) continue;
    const Hit hit = hit_edge(edge, nearest);
    if (fabs(hit.depth) < fabs(best.depth)) best = hit;
  }
  return best;
}

// The place nearest to v, of those that are not hidden.
static Hit find_hit(const Builder *builder, double v) {
  const double reach = OVERHANG * builder->spacing;
  Hit best = find_shallowest(builder, v, reach);
  const double max_depth = fabs(best.depth) + HIDDEN_DEPTH * builder->spacing;
  for (const Edge *edge = builder->edges.at; edge < builder->edges.at + builder->edges.count; edge++) {
    const double nearest = nearest_on(edge, v);
    if (!best.edge || fabs(nearest - v) >= fabs(best.v - v)) continue;
    const Hit hit = hit_edge(edge, nearest);
    if (fabs(hit.depth) < max_depth) best = hit;
  }
  return best;
}

static void add_hit(Builder *builder, Footprint *footprint, const Hit *hit, int first_row, double factor,
                    const double weights[3]) {
  for (int a = 0; a < 3; a++) {
    int *column = &builder->columns[hit->edge->facet->nodes[a]];
    if (*column == 0) {
      PUSH(footprint->nodes, hit->edge->facet->nodes[a]);
      *column = footprint->nodes.count;
    }
    add_scaled(builder->products + (size_t)(*column - 1) * builder->rows + first_row, factor * hit->values[a],
               weights);
  }
}

// Adds the face's movement at v, times `weights` for three rows. False if there is no face.
static bool add_movement(Builder *builder, Footprint *footprint, double v, int first_row,
                         const double weights[3]) {
  const Hit hit = find_hit(builder, v);
  if (!hit.edge) return false;
  const Hit inside = hit.v == v ? hit : find_hit(builder, hit.v + copysign(builder->spacing, hit.v - v));
  const double beyond = inside.edge && inside.v != hit.v ? (v - hit.v) / (hit.v - inside.v) : 0;
  add_hit(builder, footprint, &hit, first_row, 1 + beyond, weights);
  if (beyond != 0) add_hit(builder, footprint, &inside, first_row, -beyond, weights);
  return true;
}

// A parabola spans two cells. False if part of the cell has no face.
static bool integrate_cell(Builder *builder, Footprint *footprint, int cell) {
  const int first_row = cell / 2 * 2;
  bool is_covered = true;
  for (int q = 0; q < GAUSS_8.count; q++) {
    const double v = builder->surface->box.low[V] + builder->spacing * (cell + GAUSS_8.places[q]);
    const double t = cell % 2 - 1 + GAUSS_8.places[q];
    const double parabolas[3] = {t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2};
    double weights[3] = {0};
    add_scaled(weights, GAUSS_8.weights[q] * surface_scale(builder->surface, v), parabolas);
    for (int i = 0; i < 3; i++)
      add_scaled(builder->overlaps + (size_t)(first_row + i) * builder->rows + first_row, weights[i],
                 parabolas);
    is_covered &= add_movement(builder, footprint, v, first_row, weights);
  }
  return is_covered;
}

static void describe_row(const Builder *builder, int row, Interpolation *interpolation) {
  const double v = builder->surface->box.low[V] + builder->spacing * row;
  const Hit hit = find_shallowest(builder, v, OVERHANG * builder->spacing);
  find_direction(builder, v, interpolation->direction);
  interpolation->offset = fabs(hit.depth);
  interpolation->is_recessed = hit.depth > 0;
  interpolation->size = hit.edge ? fabs(hit.edge->places[1] - hit.edge->places[0]) : 0;
}

static void add_ties(const Builder *builder, const bool *is_bare, Footprint *footprint) {
  DenseLu *lu = dense_lu_create(builder->rows);
  dense_lu_factor(lu, builder->overlaps);
  for (int node = 0; node < footprint->nodes.count; node++) {
    double *weights = builder->products + (size_t)node * builder->rows;
    dense_lu_solve(lu, weights);
    for (int row = 0; row < builder->rows; row++)
      if (!is_bare[row] && fabs(weights[row]) > MIN_WEIGHT)
        PUSH(footprint->interpolations[row].ties, (Tie){.node = node, .weight = weights[row]});
  }
  dense_lu_destroy(lu);
}

void tie_to_rings(Footprint *footprint) {
  const Overlay *overlay = &footprint->overlay;
  const size_t rows = (size_t)footprint->count;
  Builder builder = {.overlay = overlay,
                     .surface = overlay->coupling_grid->surface,
                     .spacing = coupling_grid_spacing(overlay->coupling_grid, V),
                     .columns = NEW(int, overlay->mesh->nodes.count),
                     .rows = footprint->count,
                     .overlaps = NEW(double, (rows * rows))};
  list_edges(&builder);
  builder.products = NEW(double, (3 * rows * builder.edges.count));
  bool *is_bare = NEW(bool, rows);
  for (int cell = 0; cell + 1 < builder.rows; cell++)
    if (!integrate_cell(&builder, footprint, cell)) is_bare[cell] = is_bare[cell + 1] = true;
  for (int row = 0; row < builder.rows; row++) describe_row(&builder, row, &footprint->interpolations[row]);
  add_ties(&builder, is_bare, footprint);
  free(is_bare);
  free(builder.products);
  free(builder.overlaps);
  free(builder.columns);
  free(builder.edges.at);
}
