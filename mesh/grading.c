#include "mesh/grading.h"

// Cells at refinement 1. Their ratios are those that reach 0.1 % on the fewest nodes over the shipped cases,
// mostly at refinement 3 or 4.
static const double CELLS_ROUND_AXIS = 16, CELLS_ACROSS_SURFACE = 8, CELLS_ACROSS_LAND = 3.6,
                    CELLS_AT_EDGE = 4;
static const double CELLS_AT_CORNER = 1.4, CELLS_AT_BEND = 0.9, CELLS_AT_THIN_FILM = 2.5;
static const double CELLS_PER_WAVE = 4;
static const double SHARP_TURN = TURN / 15;
enum { PROBES = 12 };

typedef struct {
  const Layout *layout;
  AxisPlan plans[2];
  double *land_beside; // the narrowest land beside each region, in metres
} Grader;

static void add_feature(AxisPlan *plan, Feature feature) {
  const double same = 1e-9 * (plan->high - plan->low);
  for (int i = 0; i < plan->features.count; i++) {
    const Feature *known = &plan->features.at[i];
    if (fabs(known->low - feature.low) < same && fabs(known->high - feature.high) < same &&
        known->near <= feature.near + same && known->far <= feature.far + same &&
        known->cells >= feature.cells)
      return;
  }
  PUSH(plan->features, feature);
}

static void add_land(Grader *grader, int axis, double level, const Span *before, const Span *after) {
  const double width = after->low - before->high;
  add_feature(&grader->plans[axis], (Feature){before->high, after->low, width, width, CELLS_ACROSS_LAND});
  const double metres = width * surface_step_length(&grader->layout->surface, axis, level);
  grader->land_beside[before->region] = fmin(grader->land_beside[before->region], metres);
  grader->land_beside[after->region] = fmin(grader->land_beside[after->region], metres);
}

// Measures the lands that follow or precede a recess, on lines that cross it.
static void probe_lands(Grader *grader, const Recess *recess, int axis, Scan *scan) {
  const Box *box = &recess->polygon.box;
  const int across = 1 - axis;
  const bool is_angle = axis == U && recess->polygon.periodic;
  for (int probe = 0; probe < PROBES; probe++) {
    const double level = box->low[across] + (box->high[across] - box->low[across]) * (probe + 0.5) / PROBES;
    layout_scan(grader->layout, axis, level, scan);
    for (int i = 0; i + 1 < scan->spans.count; i++) {
      const Span *before = &scan->spans.at[i], *after = before + 1;
      const bool is_repeat =
          is_angle && (before->high < 0 || before->high >= TURN || after->region == REGION_OUTSIDE);
      const bool is_beside = before->region == recess->region || after->region == recess->region;
      // Slivers where a line grazes one boundary twice are not lands.
      const double least =
          (before->region == after->region ? 1e-2 : 1e-6) * surface_extent(&grader->layout->surface, axis);
      if (is_beside && !is_repeat && after->low - before->high > least)
        add_land(grader, axis, level, before, after);
    }
  }
}

static void add_point_feature(Grader *grader, const double at[2], double near, double far, double cells) {
  for (int axis = U; axis <= V; axis++) {
    const double step = surface_step_length(&grader->layout->surface, axis, at[V]);
    add_feature(&grader->plans[axis], (Feature){at[axis], at[axis], near / step, far / step, cells});
  }
}

static double min_size(const Surface *surface, const Box *box) {
  const double middle = (box->low[V] + box->high[V]) / 2, height = box->high[V] - box->low[V];
  const double width = (box->high[U] - box->low[U]) * surface_step_length(surface, U, middle);
  return height > 0 ? fmin(width, height) : width;
}

// Grades towards the parts of a boundary that bulge into the land: `side` is 1 for a pocket, and -1 for
// the outline. The pressure gradient is singular at a sharp corner and high at a rounded one.
static void add_corners(Grader *grader, const Polygon *polygon, double side, double land) {
  const double size = min_size(&grader->layout->surface, &polygon->box), reach = fmin(land, size);
  double turned = 0;
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &polygon->edges.at[i];
    const double turn = side * edge->turn;
    if (turn > SHARP_TURN) {
      add_point_feature(grader, edge->from, 0, reach, CELLS_AT_CORNER);
      for (int axis = U; axis <= V; axis++) PUSH(grader->plans[axis].breaks, edge->from[axis]);
    } else if (turn > 1e-9) {
      // One feature for each sixteenth of a turn, and one at each end of an arc.
      const Edge *before = &polygon->edges.at[i ? i - 1 : 0];
      turned += turn;
      const bool is_end = edge->shorter < 0.6 * before->shorter || edge->shorter > 1.7 * before->shorter;
      if (turned < TURN / 16 * 0.999 && !is_end) continue;
      turned = 0;
      const double radius = edge->shorter / turn;
      add_point_feature(grader, edge->from, radius / 2, fmax(reach, radius / 2), CELLS_AT_BEND);
    }
  }
}

// Puts a grid line on each long edge that runs along an axis.
static void add_straight_edges(Grader *grader, const Polygon *polygon) {
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &polygon->edges.at[i];
    for (int axis = U; axis <= V && !edge->seam; axis++) {
      const int along = 1 - axis;
      const double size = polygon->box.high[along] - polygon->box.low[along];
      if (fabs(edge->to[axis] - edge->from[axis]) < 1e-3 * layout_snap(grader->layout, axis) &&
          fabs(edge->to[along] - edge->from[along]) > 0.03 * size)
        PUSH(grader->plans[axis].breaks, edge->from[axis]);
    }
  }
}

// Puts a grid line where a curve turns back along an axis. Lines that graze it there by chance would make
// the error scatter from one grid to the next.
static void add_extremes(Grader *grader, const Polygon *polygon) {
  for (int i = 0; i < polygon->edges.count; i++) {
    const Edge *edge = &polygon->edges.at[i],
               *before = &polygon->edges.at[(i ? i : polygon->edges.count) - 1];
    for (int axis = U; axis <= V && !edge->seam && !before->seam; axis++)
      if ((edge->to[axis] - edge->from[axis]) * (before->to[axis] - before->from[axis]) <= 0)
        PUSH(grader->plans[axis].breaks, edge->from[axis]);
  }
}

// Beside an edge at ambient pressure, the pressure falls within a distance set by the film's smaller size,
// or by the length of its thin part.
static void add_edge_layers(Grader *grader, ThinFilm thin) {
  const Surface *surface = &grader->layout->surface;
  const Box *box = &surface->box;
  const double thin_length = surface_is_periodic(surface)
                                 ? fmin(1, thin.reach[U]) * surface_scale(surface, box->high[V])
                                 : thin.reach[U];
  const double size = fmin(min_size(surface, box) / 2, thin_length);
  for (int axis = surface_is_periodic(surface) ? V : U; axis <= V; axis++) {
    if (!surface_has_pole(surface))
      add_feature(&grader->plans[axis], (Feature){box->low[axis], box->low[axis], size, size, CELLS_AT_EDGE});
    add_feature(&grader->plans[axis], (Feature){box->high[axis], box->high[axis], size, size, CELLS_AT_EDGE});
  }
  const double angle = size / surface_step_length(surface, U, box->high[V]);
  for (int i = 0; i < grader->layout->recesses.count; i++) {
    const Recess *recess = &grader->layout->recesses.at[i];
    const double sides[2] = {recess->polygon.box.low[U], recess->polygon.box.high[U]};
    for (int side = 0; side < 2 && recess->region == REGION_DRAIN; side++)
      add_feature(&grader->plans[U], (Feature){sides[side], sides[side], angle, angle, CELLS_AT_EDGE});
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
  const Layout *layout = grader->layout;
  for (const Step *step = layout->steps.at; step < layout->steps.at + layout->steps.count; step++) {
    const Box *box = &step->polygon.box;
    add_straight_edges(grader, &step->polygon);
    add_extremes(grader, &step->polygon);
    for (int axis = step->polygon.encircles ? V : U; axis <= V; axis++) {
      const double size = box->high[axis] - box->low[axis];
      add_feature(&grader->plans[axis],
                  (Feature){box->low[axis], box->high[axis], size, size, 2 * CELLS_ACROSS_LAND});
    }
  }
}

static double cells_round_axis(const Layout *layout) {
  return fmax(CELLS_ROUND_AXIS, CELLS_PER_WAVE * layout->resolved_order);
}

Grading grading_create(const Layout *layout, ThinFilm thin) {
  const Surface *surface = &layout->surface;
  const int regions = REGION_POCKET + layout->pocket_count;
  Grader grader = {.layout = layout, .land_beside = NEW(double, regions)};
  Grading grading = {.thin = thin, .narrowest_land = min_size(surface, &surface->box)};
  for (int region = 0; region < regions; region++) grader.land_beside[region] = grading.narrowest_land;
  for (int axis = U; axis <= V; axis++) {
    const bool periodic = axis == U && surface_is_periodic(surface);
    grader.plans[axis] = (AxisPlan){.low = surface->box.low[axis],
                                    .high = surface->box.high[axis],
                                    .periodic = periodic,
                                    .min_cells = periodic ? cells_round_axis(layout) : CELLS_ACROSS_SURFACE};
    const double at = thin.centre.at[axis], reach = thin.reach[axis];
    if (isfinite(reach))
      add_feature(&grader.plans[axis], (Feature){at, at, reach, reach, CELLS_AT_THIN_FILM});
  }
  add_recesses(&grader);
  add_steps(&grader);
  add_edge_layers(&grader, thin);
  add_straight_edges(&grader, &layout->outline);
  add_corners(&grader, &layout->outline, -1, grader.land_beside[REGION_OUTSIDE]);
  for (int axis = U; axis <= V; axis++) grading.axes[axis] = axis_from_plan(&grader.plans[axis]);
  for (int region = 0; region < regions; region++)
    grading.narrowest_land = fmin(grading.narrowest_land, grader.land_beside[region]);
  free(grader.land_beside);
  return grading;
}

void grading_free(Grading *grading) {
  for (int axis = U; axis <= V; axis++) free(grading->axes[axis].at);
  *grading = (Grading){0};
}

// The distance from the thinnest point, along `axis` and within the surface, at which the gap has doubled.
static double doubling_distance(const GapModes *modes, const double *q, Point centre, int axis) {
  const Surface *surface = &modes->layout->surface;
  const bool periodic = axis == U && surface_is_periodic(surface);
  const double least = gap_at(modes, q, centre.at[U], centre.at[V]), extent = surface_extent(surface, axis);
  const double inwards = centre.at[axis] > surface->box.low[axis] + extent / 2 ? -1 : 1;
  for (int step = 60; step >= 0; step--) {
    const double distance = extent * (periodic ? 0.2 : 0.5) * pow(0.9, step);
    Point at = centre;
    at.at[axis] += inwards * distance;
    if (gap_at(modes, q, at.at[U], at.at[V]) > 2 * least) return distance;
  }
  return INFINITY;
}

ThinFilm thin_film(const GapModes *modes, const double *q) {
  ThinFilm thin;
  gap_least(modes, q, &thin.centre);
  for (int axis = U; axis <= V; axis++) thin.reach[axis] = doubling_distance(modes, q, thin.centre, axis);
  return thin;
}

bool thin_film_is_covered(const Surface *surface, ThinFilm graded, ThinFilm found) {
  for (int axis = U; axis <= V; axis++) {
    if (isinf(found.reach[axis])) continue;
    double apart = found.centre.at[axis] - graded.centre.at[axis];
    if (axis == U && surface_is_periodic(surface)) apart = remainder(apart, TURN);
    if (graded.reach[axis] + fabs(apart) > 1.6 * found.reach[axis]) return false;
  }
  return true;
}
