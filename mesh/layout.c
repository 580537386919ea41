#include "mesh/layout.h"

// Each of these is a share of the surface's extent along an axis.
static const double SNAP = 1e-9;
static const double MIN_LAND = 1e-4; // a narrower one cannot be told from the chords that stand for arcs
static const double MIN_LAND_ROUND = 1e-5;  // likewise, of a whole turn
static const double OPPOSITE_WITHIN = 1e-4; // of two pockets' centres

static const double SEAM_WIDTH = 1e-12; // rad: what rounding leaves between the repeats of a loop
static const double NUDGE = 0.01;       // of the snap, by which a line is moved to either side of an edge

static const Recess *add_recess(Layout *layout, Polygon polygon, int region) {
  PUSH(layout->recesses, (Recess){.polygon = polygon, .region = region});
  return &layout->recesses.at[layout->recesses.count - 1];
}

const Recess *layout_add_pocket(Layout *layout, Polygon polygon) {
  const int pocket = layout->pocket_count++;
  return add_recess(layout, polygon, REGION_POCKET + pocket);
}

const Recess *layout_add_drain(Layout *layout, Polygon polygon) {
  return add_recess(layout, polygon, REGION_DRAIN);
}

void layout_free(Layout *layout) {
  polygon_free(&layout->outline);
  for (int i = 0; i < layout->recesses.count; i++) polygon_free(&layout->recesses.at[i].polygon);
  free(layout->recesses.at);
  for (int i = 0; i < layout->steps.count; i++) polygon_free(&layout->steps.at[i].polygon);
  free(layout->steps.at);
  form_errors_destroy(layout->form);
  *layout = (Layout){0};
}

const Recess *layout_pocket(const Layout *layout, int pocket) {
  const Recess *recess = layout->recesses.at;
  while (recess->region != REGION_POCKET + pocket) recess++;
  return recess;
}

Point layout_pocket_centre(const Layout *layout, int pocket) {
  const Box *box = &layout_pocket(layout, pocket)->polygon.box;
  double u = box_middle(box, U);
  if (surface_is_periodic(&layout->surface)) u -= TURN * floor(u / TURN);
  return (Point){{u, box_middle(box, V)}};
}

static void find_centre_in_space(const Layout *layout, int pocket, double point[3]) {
  const Point centre = layout_pocket_centre(layout, pocket);
  surface_point(&layout->surface, centre.at[U], centre.at[V], point);
}

int layout_opposite_pocket(const Layout *layout, int pocket) {
  double own[3];
  find_centre_in_space(layout, pocket, own);
  for (int k = 0; k < layout->pocket_count; k++) {
    double other[3];
    find_centre_in_space(layout, k, other);
    const double from_opposite = fabs(own[0] + other[0]) + fabs(own[1] + other[1]) + fabs(own[2] - other[2]);
    if (k != pocket && from_opposite < OPPOSITE_WITHIN * surface_extent(&layout->surface, V)) return k;
  }
  return -1;
}

double layout_snap(const Layout *layout, int axis) { return SNAP * surface_extent(&layout->surface, axis); }

static bool touch(const Layout *layout, const Polygon *a, const Polygon *b) {
  const double margin[2] = {(a->periodic ? MIN_LAND_ROUND : MIN_LAND) * surface_extent(&layout->surface, U),
                            MIN_LAND * surface_extent(&layout->surface, V)};
  return polygons_touch(a, b, margin);
}

// With boundaries that do not touch, one point of each loop tells; the first edge is in the outer
// loop, and the last in the hole.
static bool holds_part_of(const Polygon *polygon, const Polygon *other) {
  int last = other->edges.count - 1;
  while (other->edges.at[last].seam) last--;
  return polygon_contains(polygon, other->edges.at[0].from) ||
         polygon_contains(polygon, other->edges.at[last].from);
}

bool layout_encloses(const Layout *layout, const Recess *pocket) {
  const Polygon *polygon = &pocket->polygon, *outline = &layout->outline;
  return !touch(layout, polygon, outline) && polygon_contains(outline, polygon->edges.at[0].from) &&
         !holds_part_of(polygon, outline);
}

const Recess *layout_find_overlap(const Layout *layout, const Recess *recess) {
  const Polygon *a = &recess->polygon;
  if (a->periodic && !a->encircles && box_size(&a->box, U) > TURN * (1 - MIN_LAND_ROUND)) return recess;
  for (int i = 0; i < layout->recesses.count; i++) {
    const Recess *other = &layout->recesses.at[i];
    if (other == recess) continue;
    const Polygon *b = &other->polygon;
    if (touch(layout, a, b) || holds_part_of(a, b) || holds_part_of(b, a)) return other;
  }
  return NULL;
}

static bool joins(Span a, Span b, double snap) {
  return a.region == b.region && a.low <= b.high + snap && b.low <= a.high + snap;
}

// Keeps the spans in order and joins those of one region that meet.
static void add_span(Scan *scan, Span span, double snap) {
  Span *spans = scan->spans.at;
  int kept = 0;
  while (kept < scan->spans.count && !joins(spans[kept], span, snap)) kept++;
  for (int i = kept; i < scan->spans.count; i++) {
    if (joins(spans[i], span, snap)) {
      if (spans[i].low < span.low) span.low = spans[i].low;
      if (spans[i].high > span.high) span.high = spans[i].high;
    } else {
      spans[kept++] = spans[i];
    }
  }
  scan->spans.count = kept;
  PUSH(scan->spans, span);
  for (; kept > 0 && scan->spans.at[kept - 1].low > span.low; kept--)
    scan->spans.at[kept] = scan->spans.at[kept - 1];
  scan->spans.at[kept] = span;
}

// Between the repeats of a loop round the axis lies only its seam.
static bool is_seam(const Polygon *polygon, int axis, Span span) {
  return axis == U && polygon->encircles && span.high - span.low < SEAM_WIDTH;
}

static void add_outside(const Layout *layout, int axis, double level, Scan *scan) {
  const Doubles *crossings = &scan->crossings;
  polygon_crossings(&layout->outline, axis, level, &scan->crossings);
  for (int i = 0; i <= crossings->count; i += 2) {
    const Span span = {.low = i > 0 ? crossings->at[i - 1] : -INFINITY,
                       .high = i < crossings->count ? crossings->at[i] : INFINITY,
                       .region = REGION_OUTSIDE};
    if (!is_seam(&layout->outline, axis, span)) add_span(scan, span, layout_snap(layout, axis));
  }
}

static void add_inside(const Layout *layout, const Recess *recess, int axis, double level, Scan *scan) {
  const double snap = layout_snap(layout, axis);
  const bool is_angle = surface_wraps(&layout->surface, axis);
  const Doubles *crossings = &scan->crossings;
  polygon_crossings(&recess->polygon, axis, level, &scan->crossings);
  for (int i = 0; i + 1 < crossings->count; i += 2) {
    const Span span = {.low = crossings->at[i], .high = crossings->at[i + 1], .region = recess->region};
    const bool is_in_range = !is_angle || (span.high >= -snap && span.low <= 2 * TURN + snap);
    if (is_in_range && !is_seam(&recess->polygon, axis, span)) add_span(scan, span, snap);
  }
}

static void scan_once(const Layout *layout, int axis, double level, Scan *scan) {
  add_outside(layout, axis, level, scan);
  for (int r = 0; r < layout->recesses.count; r++)
    add_inside(layout, &layout->recesses.at[r], axis, level, scan);
}

void layout_scan(const Layout *layout, int axis, double level, Scan *scan) {
  // A line just to either side sees an edge that runs along this one.
  const double nudge = NUDGE * layout_snap(layout, 1 - axis);
  scan->spans.count = 0;
  scan_once(layout, axis, level - nudge, scan);
  scan_once(layout, axis, level + nudge, scan);
}

void scan_free(Scan *scan) {
  free(scan->spans.at);
  free(scan->crossings.at);
  *scan = (Scan){0};
}
