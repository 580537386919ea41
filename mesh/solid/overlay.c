#include "mesh/solid/overlay.h"

#include "solver/base/vector.h"

static const double REACH = 2, SAMPLES_PER_CELL = 3; // in cells of the coupling grid
static const double MIN_COVER = 0.05;                // of the area that a point's weights span
enum { MIN_SAMPLES = 3, MAX_SAMPLES = 100 };         // along a facet's side

// A piece of a facet that faces the film.
typedef struct {
  const Facet *facet;
  double values[MAX_FACE_NODES];
  double at[3], place[2], offset, area, size;
  bool is_recessed;
} Sample;

// A point's weights are k (fit . [1, along, across]), with k the falling factor times the area.
typedef struct {
  double at[3], tangents[2][3];
  double moments[3][3], fit[3];
} Anchor;

typedef struct {
  const Overlay *overlay;
  const Surface *surface;
  double spacing[2];
  ARRAY(Sample) samples;
  Anchor *anchors;
  int *index_of; // [node]: its place in the footprint, plus one
  Footprint *footprint;
} Layer;

static void find_place(const Layer *layer, const double at[3], double place[2]) {
  surface_nearest(layer->surface, (double[]){at[0], at[1], at[2] - layer->overlay->centre}, place);
}

static void find_direction(const Layer *layer, const double place[2], double direction[3]) {
  const Parallel at = surface_parallel(layer->surface, place[V]);
  const double side = layer->overlay->side, outwards = side * at.normal_r;
  direction[0] = outwards * cos(place[U]), direction[1] = outwards * sin(place[U]),
  direction[2] = side * at.normal_z;
}

static void add_sample(Layer *layer, const Facet *facet, const ShapeFunctions *shapes, int count) {
  const FacetPoint point = facet_point(layer->overlay->mesh, facet, shapes);
  const Box *box = &layer->surface->box;
  Sample sample = {facet, .at = {point.at[0], point.at[1], point.at[2]}};
  double direction[3], on_film[3];
  find_place(layer, point.at, sample.place);
  find_direction(layer, sample.place, direction);
  const double facing = -dot3(point.normal, direction);
  if (facing < 0.5 * norm3(point.normal) || sample.place[V] < box->low[V] || sample.place[V] > box->high[V])
    return;
  surface_point(layer->surface, sample.place[U], sample.place[V], on_film);
  on_film[2] += layer->overlay->centre;
  sample.offset = fabs(dot3(direction, point.at) - dot3(direction, on_film));
  sample.is_recessed = dot3(direction, point.at) > dot3(direction, on_film);
  sample.area = facing * shapes->weight;
  sample.size = sqrt(sample.area * count * (ELEMENTS[facet->kind].simplex ? 2 : 1));
  for (int a = 0; a < MAX_FACE_NODES; a++) sample.values[a] = shapes->values[a];
  PUSH(layer->samples, sample);
}

// How many samples each of a facet's own coordinates needs; false if it lies beside the film.
static bool count_samples(const Layer *layer, const Facet *facet, int counts[2]) {
  const Vertex *nodes = layer->overlay->mesh->nodes.at;
  const int corners = ELEMENTS[facet->kind].corners;
  double low = INFINITY, high = -INFINITY, longest = 0, cells[2] = {0, 0};
  for (int c = 0; c < corners; c++) {
    const double *from = nodes[facet->nodes[c]].at, *to = nodes[facet->nodes[(c + 1) % corners]].at;
    double places[2][2], edge[3];
    find_place(layer, from, places[0]);
    find_place(layer, to, places[1]);
    subtract3(to, from, edge);
    low = fmin(low, places[0][V]), high = fmax(high, places[0][V]), longest = fmax(longest, norm3(edge));
    cells[c % 2] = fmax(cells[c % 2], hypot(remainder(places[1][U] - places[0][U], TURN) / layer->spacing[U],
                                            (places[1][V] - places[0][V]) / layer->spacing[V]));
  }
  for (int k = 0; k < 2; k++)
    counts[k] = (int)fmin(
        MIN_SAMPLES + SAMPLES_PER_CELL * (corners == 3 ? fmax(cells[0], cells[1]) : cells[k]), MAX_SAMPLES);
  return high + longest / 2 > layer->surface->box.low[V] && low - longest / 2 < layer->surface->box.high[V];
}

static void sample_facet(Layer *layer, const Facet *facet) {
  const double middle = ELEMENTS[facet->kind].simplex ? 1.0 / 3 : 0;
  const ShapeFunctions shapes = element_shapes(facet->kind, (double[]){middle, middle, 0});
  const FacetPoint centre = facet_point(layer->overlay->mesh, facet, &shapes);
  double place[2], direction[3];
  int counts[2];
  find_place(layer, centre.at, place);
  find_direction(layer, place, direction);
  if (-dot3(centre.normal, direction) < 0.3 * norm3(centre.normal) || !count_samples(layer, facet, counts))
    return;
  for (int i = 0; i < counts[0] * counts[1]; i++) {
    const ShapeFunctions sample = element_even_sample(facet->kind, counts, i);
    add_sample(layer, facet, &sample, counts[0] * counts[1]);
  }
}

typedef void Visitor(Layer *layer, const Sample *sample, int point, double weight);

// Near the centre of a disc the weights reach further round, so as to be as wide as they are long.
static void visit_near(Layer *layer, const Sample *sample, Visitor *visit) {
  const int *size = layer->overlay->coupling_grid->size;
  const double round = sample->place[U] / layer->spacing[U],
               across = (sample->place[V] - layer->surface->box.low[V]) / layer->spacing[V];
  for (int j = (int)fmax(0, ceil(across - REACH)); j < size[V] && j < across + REACH; j++) {
    const double radius = surface_scale(layer->surface, layer->surface->box.low[V] + j * layer->spacing[V]);
    const double reach =
        fmin(size[U] / 2.0, REACH * ceil(fmax(1, layer->spacing[V] / (4 * radius * layer->spacing[U]))));
    for (int i = (int)ceil(round - reach); i < round + reach; i++)
      visit(layer, sample, (i + 2 * size[U]) % size[U] * size[V] + j,
            sample->area * (1 - fabs(across - j) / REACH) * (1 - fabs(round - i) / reach));
  }
}

static void note_nearest(Layer *layer, const Sample *sample, int point, double weight) {
  Interpolation *interpolation = &layer->footprint->interpolations[point];
  if (weight <= 0 || sample->offset >= interpolation->offset) return;
  interpolation->offset = sample->offset;
  interpolation->size = sample->size;
  interpolation->is_recessed = sample->is_recessed;
}

// False for a sample on another face, behind the nearest.
static bool find_arms(const Layer *layer, const Sample *sample, int point, double arms[3]) {
  const Anchor *anchor = &layer->anchors[point];
  const Interpolation *interpolation = &layer->footprint->interpolations[point];
  double arm[3];
  subtract3(sample->at, anchor->at, arm);
  arms[0] = 1;
  for (int k = 0; k < 2; k++) arms[1 + k] = dot3(arm, anchor->tangents[k]) / layer->spacing[V];
  return sample->offset < interpolation->offset + interpolation->size / 2;
}

static void add_moments(Layer *layer, const Sample *sample, int point, double weight) {
  double arms[3];
  if (!find_arms(layer, sample, point, arms)) return;
  for (int i = 0; i < 3; i++) add_scaled(layer->anchors[point].moments[i], weight * arms[i], arms);
}

static void add_ties(Layer *layer, const Sample *sample, int point, double weight) {
  Footprint *footprint = layer->footprint;
  Interpolation *interpolation = &footprint->interpolations[point];
  double arms[3];
  if (!find_arms(layer, sample, point, arms) || layer->anchors[point].fit[0] == 0) return;
  weight *= dot3(layer->anchors[point].fit, arms);
  for (int a = 0; a < ELEMENTS[sample->facet->kind].nodes; a++) {
    int *index = &layer->index_of[sample->facet->nodes[a]], t = interpolation->ties.count - 1;
    if (!*index) PUSH(footprint->nodes, sample->facet->nodes[a]);
    if (!*index) *index = footprint->nodes.count;
    while (t >= 0 && interpolation->ties.at[t].node != *index - 1) t--;
    if (t < 0) PUSH(interpolation->ties, (Tie){*index - 1});
    interpolation->ties.at[t < 0 ? interpolation->ties.count - 1 : t].weight += weight * sample->values[a];
  }
}

static void start_point(Layer *layer, int point) {
  Anchor *anchor = &layer->anchors[point];
  Interpolation *interpolation = &layer->footprint->interpolations[point];
  double place[2];
  coupling_grid_place(layer->overlay->coupling_grid, point, place);
  surface_point(layer->surface, place[U], place[V], anchor->at);
  anchor->at[2] += layer->overlay->centre;
  find_direction(layer, place, interpolation->direction);
  anchor->tangents[0][0] = -sin(place[U]), anchor->tangents[0][1] = cos(place[U]);
  cross(interpolation->direction, anchor->tangents[0], anchor->tangents[1]);
  interpolation->offset = INFINITY;
}

static void fit_point(const Layer *layer, Anchor *anchor) {
  const double radius = fmax(hypot(anchor->at[0], anchor->at[1]), layer->spacing[V]);
  double inverse[3][3];
  if (anchor->moments[0][0] < MIN_COVER * REACH * REACH * radius * layer->spacing[U] * layer->spacing[V])
    return;
  if (invert3(anchor->moments, inverse) > 0) add_scaled(anchor->fit, 1, inverse[0]);
}

Footprint *footprint_create(const Overlay *overlay) {
  const GapShapes *coupling_grid = overlay->coupling_grid;
  const int points = coupling_grid_points(coupling_grid),
            facets = overlay->facets ? overlay->facets->count : overlay->mesh->boundary.count;
  Layer layer = {overlay,
                 coupling_grid->surface,
                 {coupling_grid_spacing(coupling_grid, U), coupling_grid_spacing(coupling_grid, V)},
                 .anchors = NEW(Anchor, points),
                 .index_of = NEW(int, overlay->mesh->nodes.count),
                 .footprint = NEW(Footprint, 1)};
  *layer.footprint = (Footprint){points, NEW(Interpolation, points)};
  for (int point = 0; point < points; point++) start_point(&layer, point);
  for (int i = 0; i < facets; i++)
    sample_facet(&layer, &overlay->mesh->boundary.at[overlay->facets ? overlay->facets->at[i] : i]);
  for (int i = 0; i < layer.samples.count; i++) visit_near(&layer, &layer.samples.at[i], note_nearest);
  for (int i = 0; i < layer.samples.count; i++) visit_near(&layer, &layer.samples.at[i], add_moments);
  for (int point = 0; point < points; point++) fit_point(&layer, &layer.anchors[point]);
  for (int i = 0; i < layer.samples.count; i++) visit_near(&layer, &layer.samples.at[i], add_ties);
  void *parts[] = {layer.samples.at, layer.anchors, layer.index_of};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return layer.footprint;
}

void footprint_destroy(Footprint *footprint) {
  if (!footprint) return;
  for (int point = 0; point < footprint->points; point++) free(footprint->interpolations[point].ties.at);
  free(footprint->interpolations);
  free(footprint->nodes.at);
  free(footprint);
}
