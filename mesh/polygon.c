#include "mesh/polygon.h"

#include "solver/base/number.h"

enum { CHUNK_EDGES = 16 };
// The turns by which a periodic polygon is repeated. A loop starts within the first turn and reaches at most
// one further either way, so these cover the angles from 0 to two turns.
enum { FIRST_REPEAT = -2, LAST_REPEAT = 3 };
static const double WHOLE_TURN_ROUNDING = 1e-12; // rad
// In rad. It keeps a line off the seam of a loop that starts at the same angle.
static const double SEAM_NUDGE = 1e-11;
static const double TOUCHING = 1e-9; // of an edge's length

static const Box EMPTY_BOX = {.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};

static void box_include(Box *box, const double point[2]) {
  for (int axis = U; axis <= V; axis++) {
    if (point[axis] < box->low[axis]) box->low[axis] = point[axis];
    if (point[axis] > box->high[axis]) box->high[axis] = point[axis];
  }
}

static void add_edge(Polygon *polygon, Edge edge) {
  if (polygon->edges.count == 0) polygon->box = EMPTY_BOX;
  if (polygon->edges.count % CHUNK_EDGES == 0) PUSH(polygon->chunks, EMPTY_BOX);
  PUSH(polygon->edges, edge);
  Box *chunk = &polygon->chunks.at[polygon->chunks.count - 1];
  box_include(chunk, edge.from);
  box_include(chunk, edge.to);
  if (edge.seam) return;
  box_include(&polygon->box, edge.from);
  box_include(&polygon->box, edge.to);
}

// In true lengths. `sense` is 1 if the region lies to the left of its edges, and -1 if to the right.
static void measure_bend(const Surface *surface, const Edge *before, Edge *edge, double sense) {
  const double scale = surface_step_length(surface, U, edge->from[V]);
  const double a[2] = {(before->to[U] - before->from[U]) * scale, before->to[V] - before->from[V]};
  const double b[2] = {(edge->to[U] - edge->from[U]) * scale, edge->to[V] - edge->from[V]};
  edge->turn = sense * atan2(a[U] * b[V] - a[V] * b[U], a[U] * b[U] + a[V] * b[V]);
  edge->shorter = sqrt(fmin(a[U] * a[U] + a[V] * a[V], b[U] * b[U] + b[V] * b[V]));
}

static Edge edge_between(Point from, Point to) {
  return (Edge){.from = {from.at[U], from.at[V]}, .to = {to.at[U], to.at[V]}};
}

static Point shifted(Point point, double shift) { return (Point){{point.at[U] + shift, point.at[V]}}; }

// Closes a loop round the axis by three edges that pass below the surface.
static void add_seam(Polygon *polygon, const Surface *surface, Point first, Point last) {
  const double below = fmin(surface->box.low[V], polygon->box.low[V]) - surface_extent(surface, V);
  const Point path[] = {last, {{last.at[U], below}}, {{first.at[U], below}}, first};
  for (int i = 0; i + 1 < LENGTH(path); i++) {
    Edge edge = edge_between(path[i], path[i + 1]);
    edge.seam = true;
    add_edge(polygon, edge);
  }
  polygon->encircles = true;
}

// By the sign of the area, from the shoelace formula.
static bool is_anticlockwise(const Edge *edges, int count) {
  double twice_area = 0;
  for (int i = 0; i < count; i++)
    twice_area += (edges[i].from[U] - edges[i].to[U]) * (edges[i].from[V] + edges[i].to[V]);
  return twice_area > 0;
}

void polygon_add_loop(Polygon *polygon, const Surface *surface, const Points *loop, bool is_hole) {
  polygon->periodic = surface_is_periodic(surface);
  const Point start = loop->at[0], end = loop->at[loop->count - 1];
  const bool encircles =
      polygon->periodic && fabs(fabs(end.at[U] - start.at[U]) - TURN) < WHOLE_TURN_ROUNDING;
  const double shift = polygon->periodic ? -TURN * floor(start.at[U] / TURN) : 0; // into the first turn
  const int first = polygon->edges.count;
  const int count = encircles ? loop->count - 1 : loop->count;
  for (int i = 0; i < count; i++) {
    const Point from = loop->at[i], to = loop->at[(i + 1) % loop->count];
    add_edge(polygon, edge_between(shifted(from, shift), shifted(to, shift)));
  }
  if (encircles) add_seam(polygon, surface, shifted(start, shift), shifted(end, shift));

  Edge *edges = polygon->edges.at + first;
  const bool lies_left = is_anticlockwise(edges, polygon->edges.count - first) != is_hole;
  for (int i = 0; i < count; i++)
    measure_bend(surface, &edges[(i + count - 1) % count], &edges[i], lies_left ? 1 : -1);
}

void polygon_free(Polygon *polygon) {
  free(polygon->edges.at);
  free(polygon->chunks.at);
  *polygon = (Polygon){0};
}

static int chunk_end(const Polygon *polygon, int chunk) {
  const int end = (chunk + 1) * CHUNK_EDGES;
  return end < polygon->edges.count ? end : polygon->edges.count;
}

static void add_crossings(const Polygon *polygon, int axis, double level, Doubles *crossings) {
  const int across = 1 - axis;
  for (int chunk = 0; chunk < polygon->chunks.count; chunk++) {
    const Box *box = &polygon->chunks.at[chunk];
    if (level < box->low[across] || level > box->high[across]) continue;
    for (int i = chunk * CHUNK_EDGES; i < chunk_end(polygon, chunk); i++) {
      const double *from = polygon->edges.at[i].from, *to = polygon->edges.at[i].to;
      if ((from[across] <= level) == (to[across] <= level)) continue;
      const double share = (level - from[across]) / (to[across] - from[across]);
      PUSH(*crossings, from[axis] + share * (to[axis] - from[axis]));
    }
  }
}

// Of sorted angles. Those of a loop round the axis may span more than a turn, and then interleave.
static void repeat_in_turns(Doubles *angles) {
  enum { REPEATS = LAST_REPEAT - FIRST_REPEAT + 1 };
  const int once = angles->count;
  for (int i = once; i < REPEATS * once; i++) PUSH(*angles, 0);
  for (int turn = REPEATS - 1; turn >= 0; turn--)
    for (int i = 0; i < once; i++) angles->at[turn * once + i] = angles->at[i] + (FIRST_REPEAT + turn) * TURN;
  if (once > 0 && angles->at[once - 1] > angles->at[once] - WHOLE_TURN_ROUNDING)
    sort_doubles(angles->at, angles->count);
}

void polygon_crossings(const Polygon *polygon, int axis, double level, Doubles *crossings) {
  crossings->count = 0;
  if (polygon->periodic && axis == V) {
    for (int repeat = FIRST_REPEAT; repeat <= LAST_REPEAT; repeat++) {
      const double u = level - repeat * TURN;
      if (u >= polygon->box.low[U] && u <= polygon->box.high[U]) add_crossings(polygon, V, u, crossings);
    }
  } else {
    add_crossings(polygon, axis, level, crossings);
  }
  sort_doubles(crossings->at, crossings->count);
  if (polygon->periodic && axis == U) repeat_in_turns(crossings);
}

bool polygon_contains(const Polygon *polygon, const double point[2]) {
  Doubles crossings = {0};
  polygon_crossings(polygon, V, point[U] + (polygon->periodic ? SEAM_NUDGE : 0), &crossings);
  int below = 0;
  for (int i = 0; i < crossings.count; i++) below += crossings.at[i] < point[V];
  free(crossings.at);
  return below % 2 == 1;
}

static Point nearest_on_segment(const double from[2], const double to[2], const double point[2]) {
  const double du = to[U] - from[U], dv = to[V] - from[V];
  const double along = ((point[U] - from[U]) * du + (point[V] - from[V]) * dv) / (du * du + dv * dv);
  const double share = clamp(along, 0, 1);
  return (Point){{from[U] + share * du, from[V] + share * dv}};
}

static double distance_to_segment(const double from[2], const double to[2], const double point[2]) {
  const Point nearest = nearest_on_segment(from, to, point);
  return hypot(nearest.at[U] - point[U], nearest.at[V] - point[V]);
}

// Positive if the point lies to the left of the line.
static double side_of(const double from[2], const double to[2], const double point[2]) {
  return (to[U] - from[U]) * (point[V] - from[V]) - (to[V] - from[V]) * (point[U] - from[U]);
}

// Whether ab and cd cross, or come within `margin`.
static bool segments_meet(const double a[2], const double b[2], const double c[2], const double d[2],
                          double margin) {
  for (int axis = U; axis <= V; axis++)
    if (fmin(a[axis], b[axis]) > fmax(c[axis], d[axis]) + margin ||
        fmin(c[axis], d[axis]) > fmax(a[axis], b[axis]) + margin)
      return false;
  if (side_of(a, b, c) * side_of(a, b, d) < 0 && side_of(c, d, a) * side_of(c, d, b) < 0) return true;
  return distance_to_segment(a, b, c) <= margin || distance_to_segment(a, b, d) <= margin ||
         distance_to_segment(c, d, a) <= margin || distance_to_segment(c, d, b) <= margin;
}

// `shift` is added to the second's u. Lengths are reckoned in margins, which differ between the axes.
static bool edges_touch(const Edge *a, const Edge *b, double shift, const double margin[2]) {
  const double ends[4][2] = {{a->from[U] / margin[U], a->from[V] / margin[V]},
                             {a->to[U] / margin[U], a->to[V] / margin[V]},
                             {(b->from[U] + shift) / margin[U], b->from[V] / margin[V]},
                             {(b->to[U] + shift) / margin[U], b->to[V] / margin[V]}};
  return !a->seam && !b->seam && segments_meet(ends[0], ends[1], ends[2], ends[3], 1);
}

static bool boxes_touch(const Box *a, const Box *b, double shift, const double margin[2]) {
  return a->low[U] <= b->high[U] + shift + margin[U] && b->low[U] + shift <= a->high[U] + margin[U] &&
         a->low[V] <= b->high[V] + margin[V] && b->low[V] <= a->high[V] + margin[V];
}

static bool edge_touches(const Edge *edge, const Polygon *other, double shift, const double margin[2]) {
  Box box = EMPTY_BOX;
  box_include(&box, edge->from);
  box_include(&box, edge->to);
  if (edge->seam || !boxes_touch(&box, &other->box, shift, margin)) return false;
  for (int chunk = 0; chunk < other->chunks.count; chunk++) {
    if (!boxes_touch(&box, &other->chunks.at[chunk], shift, margin)) continue;
    for (int i = chunk * CHUNK_EDGES; i < chunk_end(other, chunk); i++)
      if (edges_touch(edge, &other->edges.at[i], shift, margin)) return true;
  }
  return false;
}

bool polygons_touch(const Polygon *a, const Polygon *b, const double margin[2]) {
  const int repeats = a->periodic ? LAST_REPEAT : 0;
  for (int repeat = -repeats; repeat <= repeats; repeat++) {
    if (!boxes_touch(&a->box, &b->box, repeat * TURN, margin)) continue;
    for (int i = 0; i < a->edges.count; i++)
      if (edge_touches(&a->edges.at[i], b, repeat * TURN, margin)) return true;
  }
  return false;
}

bool loop_crosses_itself(const Point *points, int count) {
  for (int i = 0; i < count; i++) {
    const double *a = points[i].at, *b = points[(i + 1) % count].at;
    const double *next = points[(i + 2) % count].at;
    const double margin = TOUCHING * hypot(b[U] - a[U], b[V] - a[V]);
    if (margin == 0 || distance_to_segment(a, b, next) <= margin) return true;
    const int end = i == 0 ? count - 1 : count; // the last edge is a neighbour of the first
    for (int j = i + 2; j < end; j++)
      if (segments_meet(a, b, points[j].at, points[(j + 1) % count].at, margin)) return true;
  }
  return false;
}

Point polygon_nearest(const Polygon *polygon, const double point[2]) {
  Point best = {{point[U], point[V]}};
  double least = INFINITY;
  for (int i = 0; i < polygon->edges.count; i++) {
    const Point nearest = nearest_on_segment(polygon->edges.at[i].from, polygon->edges.at[i].to, point);
    const double du = nearest.at[U] - point[U], dv = nearest.at[V] - point[V];
    const double distance_squared = du * du + dv * dv;
    if (distance_squared >= least) continue;
    least = distance_squared;
    best = nearest;
  }
  return best;
}
