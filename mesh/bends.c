#include "mesh/bends.h"

// An edge runs along an axis if it strays from it by under this share of its own advance, each as a share of
// the polygon's size.
static const double LEVEL = 1e-6;
static const double MIN_TURN = 0.9 * TURN / 4; // rad: a bend turns by nearly a quarter of a turn
// A level edge that is at most this many times as long as the next is a chord of the same curve.
static const double CHORD_LIKE = 1.5;
// A line's length within a bend goes with the root of its distance from where that turns back, so cells must
// shrink there for the areas to keep their order. As a Feature counts them.
static const double CELLS_AT_TURNING_BACK = 1;

// One closed loop of a polygon.
typedef struct {
  const Edge *edges;
  int count;
  const Box *box; // the polygon's
} Loop;

static const Edge *edge_at(const Loop *loop, int i) { return &loop->edges[(i + loop->count) % loop->count]; }

static double advance(const Loop *loop, const Edge *edge, int axis) {
  return (edge->to[axis] - edge->from[axis]) / box_size(loop->box, axis);
}

static double length(const Loop *loop, const Edge *edge) {
  return hypot(advance(loop, edge, U), advance(loop, edge, V));
}

// From 1 to 4, or 0 along an axis.
static int quadrant(const Loop *loop, const Edge *edge) {
  const double du = advance(loop, edge, U), dv = advance(loop, edge, V);
  if (fabs(du) <= LEVEL * fabs(dv) || fabs(dv) <= LEVEL * fabs(du)) return 0;
  return 1 + (du > 0) + 2 * (dv > 0);
}

// Where the bend ends: at its `last` edge's `corner`, or half way along a level chord beyond that.
static double end_of(const Loop *loop, const Edge *last, const double *corner, const Edge *beyond, int axis) {
  const bool is_chord =
      quadrant(loop, beyond) == 0 && length(loop, beyond) <= CHORD_LIKE * length(loop, last);
  return is_chord ? (beyond->from[axis] + beyond->to[axis]) / 2 : corner[axis];
}

// Of the edges from `first` to before `end`.
static bool is_bend(const Loop *loop, int first, int end) {
  double turned = 0;
  for (int i = first + 1; i < end; i++) {
    const Edge *edge = edge_at(loop, i);
    if (fabs(edge->turn) > SHARP_TURN) return false;
    turned += edge->turn;
  }
  return fabs(turned) > MIN_TURN;
}

static Bend describe_bend(const Loop *loop, int first, int end) {
  const Edge *head = edge_at(loop, first), *tail = edge_at(loop, end - 1);
  Bend bend;
  for (int axis = U; axis <= V; axis++) {
    const double start = end_of(loop, head, head->from, edge_at(loop, first - 1), axis);
    const double stop = end_of(loop, tail, tail->to, edge_at(loop, end), axis);
    const bool turns_back_at_start = fabs(advance(loop, head, axis)) / length(loop, head) <
                                     fabs(advance(loop, tail, axis)) / length(loop, tail);
    bend.box.low[axis] = fmin(start, stop);
    bend.box.high[axis] = fmax(start, stop);
    bend.turns_back_at_high[axis] = turns_back_at_start == (start > stop);
  }
  return bend;
}

static void find_in_loop(const Loop *loop, Bends *bends) {
  for (int first = 0; first < loop->count; first++) {
    const int own = quadrant(loop, edge_at(loop, first));
    if (own == 0 || own == quadrant(loop, edge_at(loop, first - 1))) continue;
    int end = first + 1;
    while (quadrant(loop, edge_at(loop, end)) == own) end++;
    if (is_bend(loop, first, end)) PUSH(*bends, describe_bend(loop, first, end));
  }
}

void bends_find(const Polygon *polygon, Bends *bends) {
  if (polygon->encircles) return;
  Loop loop = {.edges = polygon->edges.at, .box = &polygon->box};
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &loop.edges[loop.count++];
    if (edge->to[U] != loop.edges->from[U] || edge->to[V] != loop.edges->from[V]) continue;
    find_in_loop(&loop, bends);
    loop = (Loop){.edges = edge + 1, .box = &polygon->box};
  }
}

static bool is_divided(const Bend *bend, const AxisPlan plans[2]) {
  for (int axis = U; axis <= V; axis++)
    for (int i = 0; i < plans[axis].breaks.count; i++)
      if (axis_plan_is_within(&plans[axis], plans[axis].breaks.at[i], bend->box.low[axis],
                              bend->box.high[axis]))
        return true;
  return false;
}

static bool divides_any(const Bend *bend, const Bend *others, int count, const AxisPlan plans[2]) {
  for (int i = 0; i < count; i++)
    for (int axis = U; axis <= V; axis++) {
      const double low = others[i].box.low[axis], high = others[i].box.high[axis];
      if (axis_plan_is_within(&plans[axis], bend->box.low[axis], low, high)) return true;
      if (axis_plan_is_within(&plans[axis], bend->box.high[axis], low, high)) return true;
    }
  return false;
}

static void add_breaks(const Bend *bend, AxisPlan plans[2]) {
  for (int axis = U; axis <= V; axis++) {
    PUSH(plans[axis].breaks, bend->box.low[axis]);
    PUSH(plans[axis].breaks, bend->box.high[axis]);
  }
}

// Areas are measured on lines of constant v.
static void refine_turning_back(const Bend *bend, AxisPlan plans[2]) {
  const double at = bend->turns_back_at_high[V] ? bend->box.high[V] : bend->box.low[V];
  PUSH(plans[V].features,
       (Feature){.low = at, .high = at, .far = box_size(&bend->box, V), .cells = CELLS_AT_TURNING_BACK});
}

void bends_plan(Bends *bends, AxisPlan plans[2]) {
  int kept = 0;
  for (int i = 0; i < bends->count; i++) {
    const Bend bend = bends->at[i];
    if (is_divided(&bend, plans) || divides_any(&bend, bends->at, kept, plans)) {
      refine_turning_back(&bend, plans);
    } else {
      add_breaks(&bend, plans);
      bends->at[kept++] = bend;
    }
  }
  bends->count = kept;
}

// Gives its two intervals as many cells. Returns whether that changed either.
static bool align(const Bend *bend, Axis axes[2]) {
  Interval *intervals[2];
  for (int axis = U; axis <= V; axis++) {
    intervals[axis] = axis_interval_at(&axes[axis], box_middle(&bend->box, axis));
    intervals[axis]->lines = bend->turns_back_at_high[axis] ? LINES_CROWD_AT_HIGH : LINES_CROWD_AT_LOW;
  }
  if (intervals[U]->cells == intervals[V]->cells) return false;
  const int finer = intervals[U]->cells > intervals[V]->cells ? U : V;
  intervals[1 - finer]->cells = intervals[finer]->cells;
  return true;
}

// Bends that share an interval pass their cells on to each other.
void bends_align(const Bends *bends, Axis axes[2]) {
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (int i = 0; i < bends->count; i++) has_changed |= align(&bends->at[i], axes);
  }
}
