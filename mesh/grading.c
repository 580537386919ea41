#include "mesh/grading.h"

#include "mesh/bends.h"

// Cells at refinement 1. Their ratios are those that reach 0.1 % on the fewest nodes over the shipped cases,
// mostly at refinement 3 or 4.
static const double CELLS_ROUND_AXIS = 16;
static const double CELLS_ACROSS_SURFACE = 8;
static const double CELLS_ACROSS_LAND = 3.6;
static const double CELLS_ACROSS_STEP = 7.2;
static const double CELLS_AT_EDGE = 4;
static const double CELLS_AT_CORNER = 1.4;
static const double CELLS_AT_BEND = 0.9, CELLS_AT_BEND_IN_PAIRS = 1.3; // most of a pair's error arises there
static const double CELLS_AT_THIN_FILM = 2.5;
static const double CELLS_PER_WAVE = 4;

static const double NO_TURN = 1e-9; // rad: a boundary that turns by less is straight
// An arc gets a feature for each sixteenth of a turn, less a margin for rounding.
static const double TURN_PER_FEATURE = TURN / 16 * 0.999;
// An arc starts or ends where the length of the edges changes by more than these factors.
static const double SHORTER_EDGES = 0.6, LONGER_EDGES = 1.7;
// An edge gets a grid line if it is over this share of its polygon's size, and strays from its axis by under
// this share of the layout's snap.
static const double LONG_EDGE = 0.03, STRAIGHT_EDGE = 1e-3;

// Shares of the surface's extent.
static const double SAME_FEATURE = 1e-9;
static const double MIN_LAND = 1e-6;
// A line that grazes one boundary twice leaves a sliver, not a land.
static const double MIN_LAND_IN_REGION = 1e-2;

enum { PROBES = 12 }; // the lines across a recess, along each axis, on which its lands are measured

typedef struct {
  const Layout *layout;
  const Surface *surface;
  bool is_for_pairs;
  AxisPlan plans[2];

  double *land_beside; // [region]: the narrowest land beside it, in metres
} Grader;

// Unless another asks for as much in the same place.
static void add_feature(AxisPlan *plan, Feature feature) {
  const double same = SAME_FEATURE * (plan->high - plan->low);
  for (int i = 0; i < plan->features.count; i++) {
    const Feature *known = &plan->features.at[i];
    const bool is_same_place =
        fabs(known->low - feature.low) < same && fabs(known->high - feature.high) < same;
    if (!is_same_place) continue;
    const bool is_as_sharp = known->near <= feature.near + same && known->far <= feature.far + same;
    if (is_as_sharp && known->cells >= feature.cells) return;
  }
  PUSH(plan->features, feature);
}

// Asks for `cells` in a length `size` from `low` to `high`, and for cells that grow with the distance beyond.
static void refine(Grader *grader, int axis, double low, double high, double size, double cells) {
  add_feature(&grader->plans[axis],
              (Feature){.low = low, .high = high, .near = size, .far = size, .cells = cells});
}

// Along both axes. `near` and `far` are in metres.
static void refine_point(Grader *grader, const double at[2], double near, double far, double cells) {
  for (int axis = U; axis <= V; axis++) {
    const double step = surface_step_length(grader->surface, axis, at[V]);
    const Feature feature = {
        .low = at[axis], .high = at[axis], .near = near / step, .far = far / step, .cells = cells};
    add_feature(&grader->plans[axis], feature);
  }
}

// In metres.
static double smaller_side(const Surface *surface, const Box *box) {
  const double width = box_size(box, U) * surface_step_length(surface, U, box_middle(box, V));
  const double height = box_size(box, V);
  return height > 0 ? fmin(width, height) : width;
}

static void add_land(Grader *grader, int axis, double level, const Span *before, const Span *after) {
  const double width = after->low - before->high;
  refine(grader, axis, before->high, after->low, width, CELLS_ACROSS_LAND);
  const double metres = width * surface_step_length(grader->surface, axis, level);
  grader->land_beside[before->region] = fmin(grader->land_beside[before->region], metres);
  grader->land_beside[after->region] = fmin(grader->land_beside[after->region], metres);
}

// Whether a land lies between two spans. Round an axis only those that start in the first turn count.
static bool is_land_between(const Surface *surface, int axis, const Span *before, const Span *after) {
  const bool is_in_first_turn = before->high >= 0 && before->high < TURN && after->region != REGION_OUTSIDE;
  if (surface_wraps(surface, axis) && !is_in_first_turn) return false;
  const double min_share = before->region == after->region ? MIN_LAND_IN_REGION : MIN_LAND;
  return after->low - before->high > min_share * surface_extent(surface, axis);
}

// Measures the lands that follow or precede a recess, on lines that cross it.
static void probe_lands(Grader *grader, const Recess *recess, int axis, Scan *scan) {
  const Box *box = &recess->polygon.box;
  const int across = 1 - axis;
  for (int probe = 0; probe < PROBES; probe++) {
    const double level = box->low[across] + box_size(box, across) * (probe + 0.5) / PROBES;
    layout_scan(grader->layout, axis, level, scan);
    for (int i = 0; i + 1 < scan->spans.count; i++) {
      const Span *before = &scan->spans.at[i], *after = &scan->spans.at[i + 1];
      const bool is_beside = before->region == recess->region || after->region == recess->region;
      if (is_beside && is_land_between(grader->surface, axis, before, after))
        add_land(grader, axis, level, before, after);
    }
  }
}

static bool is_end_of_arc(const Polygon *polygon, int i) {
  const double length = polygon->edges.at[i].shorter;
  const double before = polygon->edges.at[i > 0 ? i - 1 : 0].shorter;
  return length < SHORTER_EDGES * before || length > LONGER_EDGES * before;
}

// Grades towards the parts of a boundary that bulge into the land: `side` is 1 for a pocket, and -1 for
// the outline. The pressure gradient is singular at a sharp corner and high at a rounded one.
static void add_corners(Grader *grader, const Polygon *polygon, double side, double land) {
  const double reach = fmin(land, smaller_side(grader->surface, &polygon->box));
  double turned = 0; // since the last feature
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &polygon->edges.at[i];
    const double turn = side * edge->turn;
    if (turn > SHARP_TURN) {
      refine_point(grader, edge->from, 0, reach, CELLS_AT_CORNER);
      for (int axis = U; axis <= V; axis++) PUSH(grader->plans[axis].breaks, edge->from[axis]);
    } else if (turn > NO_TURN) {
      turned += turn;
      if (turned < TURN_PER_FEATURE && !is_end_of_arc(polygon, i)) continue;
      turned = 0;
      const double radius = edge->shorter / turn;
      refine_point(grader, edge->from, radius / 2, fmax(reach, radius / 2),
                   grader->is_for_pairs ? CELLS_AT_BEND_IN_PAIRS : CELLS_AT_BEND);
    }
  }
}

static double advance(const Edge *edge, int axis) { return edge->to[axis] - edge->from[axis]; }

// Puts a grid line on each long edge that runs along an axis.
static void add_straight_edges(Grader *grader, const Polygon *polygon) {
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &polygon->edges.at[i];
    if (edge->seam) continue;
    for (int axis = U; axis <= V; axis++) {
      const int along = 1 - axis;
      const bool is_level = fabs(advance(edge, axis)) < STRAIGHT_EDGE * layout_snap(grader->layout, axis);
      const bool is_long = fabs(advance(edge, along)) > LONG_EDGE * box_size(&polygon->box, along);
      if (is_level && is_long) PUSH(grader->plans[axis].breaks, edge->from[axis]);
    }
  }
}

// Puts a grid line where a curve turns back along an axis. Lines that graze it there by chance would make
// the error scatter from one grid to the next.
static void add_extremes(Grader *grader, const Polygon *polygon) {
  const int count = polygon->edges.count;
  for (int i = 0; i < count; i++) {
    const Edge *edge = &polygon->edges.at[i];
    const Edge *before = &polygon->edges.at[(i + count - 1) % count];
    if (edge->seam || before->seam) continue;
    for (int axis = U; axis <= V; axis++)
      if (advance(edge, axis) * advance(before, axis) <= 0)
        PUSH(grader->plans[axis].breaks, edge->from[axis]);
  }
}

// Beside an edge at ambient pressure, the pressure falls within a distance set by the film's smaller size,
// or by the length of its thin part. In metres.
static double boundary_layer_width(const Surface *surface, ThinFilm thin) {
  double thin_length = thin.reach[U];
  if (surface_is_periodic(surface)) // at most a radian
    thin_length = fmin(1, thin.reach[U]) * surface_scale(surface, surface->box.high[V]);
  return fmin(smaller_side(surface, &surface->box) / 2, thin_length);
}

static void refine_edge(Grader *grader, int axis, double at, double width) {
  refine(grader, axis, at, at, width, CELLS_AT_EDGE);
}

static void add_boundary_layers(Grader *grader, ThinFilm thin) {
  const Surface *surface = grader->surface;
  const double width = boundary_layer_width(surface, thin);
  for (int axis = U; axis <= V; axis++) {
    if (surface_wraps(surface, axis)) continue;
    if (!surface_has_pole(surface)) refine_edge(grader, axis, surface->box.low[axis], width);
    refine_edge(grader, axis, surface->box.high[axis], width);
  }
  const double width_in_u = width / surface_step_length(surface, U, surface->box.high[V]);
  for (int i = 0; i < grader->layout->recesses.count; i++) {
    const Recess *recess = &grader->layout->recesses.at[i];
    if (recess->region != REGION_DRAIN) continue;
    refine_edge(grader, U, recess->polygon.box.low[U], width_in_u);
    refine_edge(grader, U, recess->polygon.box.high[U], width_in_u);
  }
}

static void add_recesses(Grader *grader) {
  const Layout *layout = grader->layout;
  Scan scan = {0};
  for (int i = 0; i < layout->recesses.count; i++)
    for (int axis = U; axis <= V; axis++) probe_lands(grader, &layout->recesses.at[i], axis, &scan);
  scan_free(&scan);
  for (int i = 0; i < layout->recesses.count; i++) {
    const Recess *recess = &layout->recesses.at[i];
    add_straight_edges(grader, &recess->polygon);
    add_extremes(grader, &recess->polygon);
    if (recess->region != REGION_DRAIN)
      add_corners(grader, &recess->polygon, 1, grader->land_beside[recess->region]);
  }
}

// The pressure has a kink at a step's edge, and changes fastest over its narrower size.
static void add_steps(Grader *grader) {
  for (int s = 0; s < grader->layout->steps.count; s++) {
    const Polygon *polygon = &grader->layout->steps.at[s].polygon;
    const Box *box = &polygon->box;
    add_straight_edges(grader, polygon);
    add_extremes(grader, polygon);
    for (int axis = U; axis <= V; axis++) {
      if (axis == U && polygon->encircles) continue;
      refine(grader, axis, box->low[axis], box->high[axis], box_size(box, axis), CELLS_ACROSS_STEP);
    }
  }
}

static void add_thin_film(Grader *grader, ThinFilm thin) {
  for (int axis = U; axis <= V; axis++) {
    const double at = thin.centre.at[axis];
    if (isfinite(thin.reach[axis])) refine(grader, axis, at, at, thin.reach[axis], CELLS_AT_THIN_FILM);
  }
}

static AxisPlan even_plan(const Layout *layout, int axis, bool is_halved) {
  const Surface *surface = &layout->surface;
  const bool periodic = surface_wraps(surface, axis);
  // No estimate covers the waves, so even a pair's coarse grid must resolve them.
  const double cells_per_wave = is_halved ? 2 * CELLS_PER_WAVE : CELLS_PER_WAVE;
  const double cells_round_axis = fmax(CELLS_ROUND_AXIS, cells_per_wave * layout->resolved_order);
  return (AxisPlan){.low = surface->box.low[axis],
                    .high = surface->box.high[axis],
                    .periodic = periodic,
                    .is_halved = is_halved,
                    .min_cells = periodic ? cells_round_axis : CELLS_ACROSS_SURFACE};
}

static Bends plan_bends(Grader *grader) {
  const Layout *layout = grader->layout;
  Bends bends = {0};
  for (int i = 0; i < layout->recesses.count; i++) bends_find(&layout->recesses.at[i].polygon, &bends);
  bends_find(&layout->outline, &bends);
  bends_plan(&bends, grader->plans);
  return bends;
}

static Grading grade(const Layout *layout, ThinFilm thin, bool is_for_pairs) {
  const int regions = layout_regions(layout);
  const double film_size = smaller_side(&layout->surface, &layout->surface.box);
  Grader grader = {.layout = layout,
                   .surface = &layout->surface,
                   .is_for_pairs = is_for_pairs,
                   .plans = {even_plan(layout, U, is_for_pairs), even_plan(layout, V, is_for_pairs)},
                   .land_beside = NEW(double, regions)};
  for (int region = 0; region < regions; region++) grader.land_beside[region] = film_size;

  add_thin_film(&grader, thin);
  add_recesses(&grader);
  add_steps(&grader);
  add_boundary_layers(&grader, thin);
  add_straight_edges(&grader, &layout->outline);
  add_corners(&grader, &layout->outline, -1, grader.land_beside[REGION_OUTSIDE]);
  const Bends bends = is_for_pairs ? plan_bends(&grader) : (Bends){0};

  Grading grading = {.thin = thin, .narrowest_land = film_size};
  for (int axis = U; axis <= V; axis++) grading.axes[axis] = axis_from_plan(&grader.plans[axis]);
  bends_align(&bends, grading.axes);
  free(bends.at);
  for (int region = 0; region < regions; region++)
    grading.narrowest_land = fmin(grading.narrowest_land, grader.land_beside[region]);
  free(grader.land_beside);
  return grading;
}

Grading grading_create(const Layout *layout, ThinFilm thin) { return grade(layout, thin, false); }
Grading grading_create_for_pairs(const Layout *layout, ThinFilm thin) { return grade(layout, thin, true); }

void grading_free(Grading *grading) {
  for (int axis = U; axis <= V; axis++) free(grading->axes[axis].at);
  *grading = (Grading){0};
}
