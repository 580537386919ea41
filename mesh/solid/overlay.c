// The facets opposite the film are cut into small samples, and the weights are those of a moving
// least-squares fit of a plane: k (fit . [1, along, across]), with k a sample's area times a tent function
// about the point.
#include "mesh/solid/overlay.h"

#include "solver/base/vector.h"

#include <string.h>

static const double REACH = 2;               // of the tent, in cells of the coupling grid
static const double SAMPLES_PER_CELL = 3;    // along each axis
enum { MIN_SAMPLES = 3, MAX_SAMPLES = 100 }; // along a facet's side
// A point misses the body if that covers less than this share of its tent.
static const double MIN_COVER = 0.05;
// Cosines of the angle by which a face may turn away from the film. That for a facet's centre is the looser,
// as a curved facet may face the film in part.
static const double SAMPLE_FACING = 0.5, FACET_FACING = 0.3;
// Near the centre of a disc a tent reaches further round, so as to be at most this much longer than wide.
static const double MAX_TENT_ASPECT = 4;

// A piece of a facet that faces the film.
typedef struct {
  const Facet *facet;
  double values[MAX_FACE_NODES]; // of the facet's shape functions
  double at[3], place[2];        // in space, and on the film
  double area;                   // as the film sees it
  double offset, size;           // as an Interpolation has them
  bool is_recessed;
} Sample;

// The fit about one point of the coupling grid.
typedef struct {
  double at[3], tangents[2][3];
  double moments[3][3];   // the sum of k b b', for the basis b = [1, along, across]
  double coefficients[3]; // the first row of their inverse; zeros if the point misses the body
} Fit;

typedef struct {
  const Overlay *overlay;
  const Surface *surface;
  double spacing[2]; // of the coupling grid
  ARRAY(Sample) samples;
  Fit *fits;         // [point]
  int *in_footprint; // [node]: its place there, plus one
  Footprint *footprint;
} Builder;

static void find_place(const Builder *builder, const double at[3], double place[2]) {
  const double from_centre[3] = {at[0], at[1], at[2] - builder->overlay->centre};
  surface_nearest(builder->surface, from_centre, place);
}

static void find_point_on_film(const Builder *builder, const double place[2], double at[3]) {
  surface_point(builder->surface, place[U], place[V], at);
  at[2] += builder->overlay->centre;
}

// In which the film presses on the body.
static void find_direction(const Builder *builder, const double place[2], double direction[3]) {
  const Parallel parallel = surface_parallel(builder->surface, place[V]);
  const double outwards = builder->overlay->side * parallel.normal_r;
  direction[0] = outwards * cos(place[U]);
  direction[1] = outwards * sin(place[U]);
  direction[2] = builder->overlay->side * parallel.normal_z;
}

// One of the facet's `count`, unless it looks away from the film or lies beside it.
static void add_sample(Builder *builder, const Facet *facet, const ShapeFunctions *shapes, int count) {
  const FacetPoint point = facet_point(builder->overlay->mesh, facet, shapes);
  const Box *box = &builder->surface->box;
  Sample sample = {.facet = facet};
  double direction[3];
  find_place(builder, point.at, sample.place);
  find_direction(builder, sample.place, direction);
  const double facing = -dot3(point.normal, direction);
  if (facing < SAMPLE_FACING * norm3(point.normal)) return;
  if (sample.place[V] < box->low[V] || sample.place[V] > box->high[V]) return;

  double on_film[3];
  find_point_on_film(builder, sample.place, on_film);
  const double depth = dot3(direction, point.at) - dot3(direction, on_film);
  sample.offset = fabs(depth);
  sample.is_recessed = depth > 0;
  sample.area = facing * shapes->weight;
  const double facets_per_square = element_is_triangle(facet->kind) ? 2 : 1;
  sample.size = sqrt(sample.area * count * facets_per_square);
  memcpy(sample.at, point.at, sizeof sample.at);
  memcpy(sample.values, shapes->values, sizeof sample.values);
  PUSH(builder->samples, sample);
}

// What a facet's corners and edges span.
typedef struct {
  double low, high; // in v
  double longest;   // edge
  double cells[2];  // of the coupling grid, along each of the facet's own coordinates
} FacetExtent;

static FacetExtent measure_facet(const Builder *builder, const Facet *facet) {
  const Vertex *nodes = builder->overlay->mesh->nodes.at;
  const int corners = ELEMENTS[facet->kind].corners;
  FacetExtent extent = {.low = INFINITY, .high = -INFINITY};
  for (int c = 0; c < corners; c++) {
    const double *from = nodes[facet->nodes[c]].at, *to = nodes[facet->nodes[(c + 1) % corners]].at;
    double start[2], end[2], edge[3];
    find_place(builder, from, start);
    find_place(builder, to, end);
    subtract3(to, from, edge);
    extent.low = fmin(extent.low, start[V]);
    extent.high = fmax(extent.high, start[V]);
    extent.longest = fmax(extent.longest, norm3(edge));
    const double along = remainder(end[U] - start[U], TURN) / builder->spacing[U];
    const double across = (end[V] - start[V]) / builder->spacing[V];
    extent.cells[c % 2] = fmax(extent.cells[c % 2], hypot(along, across));
  }
  if (element_is_triangle(facet->kind))
    extent.cells[0] = extent.cells[1] = fmax(extent.cells[0], extent.cells[1]);
  return extent;
}

static bool faces_film(const Builder *builder, const Facet *facet) {
  const double middle = element_is_triangle(facet->kind) ? 1.0 / 3 : 0;
  const ShapeFunctions shapes = element_shapes(facet->kind, (double[]){middle, middle, 0});
  const FacetPoint centre = facet_point(builder->overlay->mesh, facet, &shapes);
  double place[2], direction[3];
  find_place(builder, centre.at, place);
  find_direction(builder, place, direction);
  return -dot3(centre.normal, direction) >= FACET_FACING * norm3(centre.normal);
}

static void sample_facet(Builder *builder, const Facet *facet) {
  if (!faces_film(builder, facet)) return;
  const FacetExtent extent = measure_facet(builder, facet);
  const Box *box = &builder->surface->box;
  const double bulge = extent.longest / 2; // the most by which a curved facet may pass its corners
  if (extent.high + bulge <= box->low[V] || extent.low - bulge >= box->high[V]) return;
  int counts[2];
  for (int k = 0; k < 2; k++)
    counts[k] = (int)fmin(MIN_SAMPLES + SAMPLES_PER_CELL * extent.cells[k], MAX_SAMPLES);
  const int count = counts[0] * counts[1];
  for (int i = 0; i < count; i++) {
    const ShapeFunctions shapes = element_even_sample(facet->kind, counts, i);
    add_sample(builder, facet, &shapes, count);
  }
}

// Of the tents on a row of the coupling grid, in its cells along u.
static double reach_round(const Builder *builder, int row) {
  const Surface *surface = builder->surface;
  const double radius = surface_scale(surface, surface->box.low[V] + row * builder->spacing[V]);
  const double widening = builder->spacing[V] / (MAX_TENT_ASPECT * radius * builder->spacing[U]);
  const double half_turn = builder->overlay->coupling_grid->size[U] / 2.0;
  return fmin(half_turn, REACH * ceil(fmax(1, widening)));
}

// `weight` is the sample's k for the point.
typedef void Visitor(Builder *builder, const Sample *sample, int point, double weight);

static void visit_points_near(Builder *builder, const Sample *sample, Visitor *visit) {
  const int *size = builder->overlay->coupling_grid->size;
  const double along = sample->place[U] / builder->spacing[U];
  const double across = (sample->place[V] - builder->surface->box.low[V]) / builder->spacing[V];
  for (int j = (int)fmax(0, ceil(across - REACH)); j < size[V] && j < across + REACH; j++) {
    const double reach = reach_round(builder, j);
    const double row_weight = sample->area * (1 - fabs(across - j) / REACH);
    for (int i = (int)ceil(along - reach); i < along + reach; i++) {
      const int line = (i + 2 * size[U]) % size[U];
      visit(builder, sample, line * size[V] + j, row_weight * (1 - fabs(along - i) / reach));
    }
  }
}

static void visit_all(Builder *builder, Visitor *visit) {
  for (int i = 0; i < builder->samples.count; i++) visit_points_near(builder, &builder->samples.at[i], visit);
}

static void note_nearest(Builder *builder, const Sample *sample, int point, double weight) {
  Interpolation *interpolation = &builder->footprint->interpolations[point];
  if (weight <= 0 || sample->offset >= interpolation->offset) return;
  interpolation->offset = sample->offset;
  interpolation->size = sample->size;
  interpolation->is_recessed = sample->is_recessed;
}

// Whether the sample lies on another face, behind the one nearest to the point.
static bool is_hidden(const Builder *builder, const Sample *sample, int point) {
  const Interpolation *interpolation = &builder->footprint->interpolations[point];
  return sample->offset >= interpolation->offset + interpolation->size / 2;
}

static void find_basis(const Builder *builder, const Sample *sample, const Fit *fit, double basis[3]) {
  double arm[3];
  subtract3(sample->at, fit->at, arm);
  basis[0] = 1;
  for (int k = 0; k < 2; k++) basis[1 + k] = dot3(arm, fit->tangents[k]) / builder->spacing[V];
}

static void add_moments(Builder *builder, const Sample *sample, int point, double weight) {
  if (is_hidden(builder, sample, point)) return;
  Fit *fit = &builder->fits[point];
  double basis[3];
  find_basis(builder, sample, fit, basis);
  for (int i = 0; i < 3; i++) add_scaled(fit->moments[i], weight * basis[i], basis);
}

static void solve_fit(const Builder *builder, Fit *fit) {
  const double radius = fmax(hypot(fit->at[0], fit->at[1]), builder->spacing[V]);
  const double whole_tent = REACH * REACH * radius * builder->spacing[U] * builder->spacing[V];
  if (fit->moments[0][0] < MIN_COVER * whole_tent) return;
  double inverse[3][3];
  if (invert3(fit->moments, inverse) > 0) memcpy(fit->coefficients, inverse[0], sizeof fit->coefficients);
}

// The node's place in the footprint, to which it is added if need be.
static int footprint_index(Builder *builder, int node) {
  if (builder->in_footprint[node] == 0) {
    PUSH(builder->footprint->nodes, node);
    builder->in_footprint[node] = builder->footprint->nodes.count;
  }
  return builder->in_footprint[node] - 1;
}

// From the end, where the last sample's nodes are.
static Tie *find_or_add_tie(Interpolation *interpolation, int node) {
  for (int t = interpolation->ties.count - 1; t >= 0; t--)
    if (interpolation->ties.at[t].node == node) return &interpolation->ties.at[t];
  PUSH(interpolation->ties, (Tie){.node = node});
  return &interpolation->ties.at[interpolation->ties.count - 1];
}

static void add_ties(Builder *builder, const Sample *sample, int point, double weight) {
  const Fit *fit = &builder->fits[point];
  if (is_hidden(builder, sample, point) || fit->coefficients[0] == 0) return;
  double basis[3];
  find_basis(builder, sample, fit, basis);
  const double fitted_weight = weight * dot3(fit->coefficients, basis);
  for (int a = 0; a < ELEMENTS[sample->facet->kind].nodes; a++) {
    const int node = footprint_index(builder, sample->facet->nodes[a]);
    Tie *tie = find_or_add_tie(&builder->footprint->interpolations[point], node);
    tie->weight += fitted_weight * sample->values[a];
  }
}

static void start_point(Builder *builder, int point) {
  Fit *fit = &builder->fits[point];
  Interpolation *interpolation = &builder->footprint->interpolations[point];
  double place[2];
  coupling_grid_place(builder->overlay->coupling_grid, point, place);
  find_point_on_film(builder, place, fit->at);
  find_direction(builder, place, interpolation->direction);
  fit->tangents[0][0] = -sin(place[U]);
  fit->tangents[0][1] = cos(place[U]);
  cross(interpolation->direction, fit->tangents[0], fit->tangents[1]);
  interpolation->offset = INFINITY;
}

void tie_to_facets(Footprint *footprint) {
  const Overlay *overlay = &footprint->overlay;
  const GapShapes *grid = overlay->coupling_grid;
  const SolidMesh *mesh = overlay->mesh;
  const int points = footprint->points;
  Builder builder = {.overlay = overlay,
                     .surface = grid->surface,
                     .spacing = {coupling_grid_spacing(grid, U), coupling_grid_spacing(grid, V)},
                     .fits = NEW(Fit, points),
                     .in_footprint = NEW(int, mesh->nodes.count),
                     .footprint = footprint};
  for (int point = 0; point < points; point++) start_point(&builder, point);
  const int facets = overlay->facets ? overlay->facets->count : mesh->boundary.count;
  for (int i = 0; i < facets; i++)
    sample_facet(&builder, &mesh->boundary.at[overlay->facets ? overlay->facets->at[i] : i]);

  visit_all(&builder, note_nearest);
  visit_all(&builder, add_moments);
  for (int point = 0; point < points; point++) solve_fit(&builder, &builder.fits[point]);
  visit_all(&builder, add_ties);

  free(builder.samples.at);
  free(builder.fits);
  free(builder.in_footprint);
}
