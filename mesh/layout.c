#include "mesh/layout.h"

const Recess *layout_add_pocket(Layout *layout, Polygon polygon) {
  PUSH(layout->recesses, (Recess){polygon, REGION_POCKET + layout->pocket_count});
  layout->pocket_count++;
  return &layout->recesses.at[layout->recesses.count - 1];
}

const Recess *layout_add_drain(Layout *layout, Polygon polygon) {
  PUSH(layout->recesses, (Recess){polygon, REGION_DRAIN});
  return &layout->recesses.at[layout->recesses.count - 1];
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
  const double u = (box->low[U] + box->high[U]) / 2;
  return (Point){{surface_is_periodic(&layout->surface) ? u - TURN * floor(u / TURN) : u,
                  (box->low[V] + box->high[V]) / 2}};
}

int layout_opposite_pocket(const Layout *layout, int pocket) {
  double own[3], other[3];
  const Point centre = layout_pocket_centre(layout, pocket);
  surface_point(&layout->surface, centre.at[U], centre.at[V], own);
  for (int k = 0; k < layout->pocket_count; k++) {
    const Point at = layout_pocket_centre(layout, k);
    surface_point(&layout->surface, at.at[U], at.at[V], other);
    const double apart = fabs(own[0] + other[0]) + fabs(own[1] + other[1]) + fabs(own[2] - other[2]);
    if (k != pocket && apart < 1e-4 * surface_extent(&layout->surface, V)) return k;
  }
  return -1;
}

double layout_snap(const Layout *layout, int axis) { return 1e-9 * surface_extent(&layout->surface, axis); }

// A land under 1e-4 of the surface's size cannot be told from the chords that stand for arcs.
static bool touch(const Layout *layout, const Polygon *a, const Polygon *b) {
  const double margin[2] = {(a->periodic ? 1e-5 : 1e-4) * surface_extent(&layout->surface, U),
                            1e-4 * surface_extent(&layout->surface, V)};
  return polygons_touch(a, b, margin);
}

// With boundaries that do not touch, one point of each loop tells; the first and last edges are in both.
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
  if (a->periodic && !a->encircles && a->box.high[U] - a->box.low[U] > TURN * (1 - 1e-5)) return recess;
  for (int i = 0; i < layout->recesses.count; i++) {
    const Recess *other = &layout->recesses.at[i];
    if (other == recess) continue;
    const Polygon *b = &other->polygon;
    if (touch(layout, a, b) || holds_part_of(a, b) || holds_part_of(b, a)) return other;
  }
  return NULL;
}

// Keeps the spans in order and joins those of one region that meet.
static void add_span(Scan *scan, Span span, double snap) {
  int kept = 0;
  for (int i = 0; i < scan->spans.count; i++) {
    const Span other = scan->spans.at[i];
    if (other.region == span.region && other.low <= span.high + snap && span.low <= other.high + snap)
      span = (Span){fmin(span.low, other.low), fmax(span.high, other.high), span.region};
    else
      scan->spans.at[kept++] = other;
  }
  scan->spans.count = kept;
  PUSH(scan->spans, span);
  for (; kept > 0 && scan->spans.at[kept - 1].low > span.low; kept--)
    scan->spans.at[kept] = scan->spans.at[kept - 1];
  scan->spans.at[kept] = span;
}

// Between the repeats of a loop round the axis lies only its seam.
static bool is_seam(const Polygon *polygon, int axis, Span span) {
  return axis == U && polygon->encircles && span.high - span.low < 1e-12;
}

static void scan_once(const Layout *layout, int axis, double level, Scan *scan) {
  const double snap = layout_snap(layout, axis);
  const bool is_angle = axis == U && surface_is_periodic(&layout->surface);
  const Doubles *at = &scan->scratch;
  polygon_crossings(&layout->outline, axis, level, &scan->scratch);
  for (int i = 0; i <= at->count; i += 2) {
    const Span span = {i ? at->at[i - 1] : -INFINITY, i < at->count ? at->at[i] : INFINITY, REGION_OUTSIDE};
    if (!is_seam(&layout->outline, axis, span)) add_span(scan, span, snap);
  }
  for (int r = 0; r < layout->recesses.count; r++) {
    const Recess *recess = &layout->recesses.at[r];
    polygon_crossings(&recess->polygon, axis, level, &scan->scratch);
    for (int i = 0; i + 1 < at->count; i += 2) {
      const Span span = {at->at[i], at->at[i + 1], recess->region};
      const bool is_in_range = !is_angle || (span.high >= -snap && span.low <= 2 * TURN + snap);
      if (is_in_range && !is_seam(&recess->polygon, axis, span)) add_span(scan, span, snap);
    }
  }
}

void layout_scan(const Layout *layout, int axis, double level, Scan *scan) {
  // A line just to either side sees an edge that runs along this one.
  const double nudge = 0.01 * layout_snap(layout, 1 - axis);
  scan->spans.count = 0;
  scan_once(layout, axis, level - nudge, scan);
  scan_once(layout, axis, level + nudge, scan);
}

void scan_free(Scan *scan) {
  free(scan->spans.at);
  free(scan->scratch.at);
  *scan = (Scan){0};
}
