// A film's surface with its outline, drains and pockets. All else on it is land.
#pragma once
#include "mesh/form.h"
#include "mesh/polygon.h"

// Regions are the parts at a known or a single pressure. They are numbered, to index arrays: pocket k is
// REGION_POCKET + k. Land is no region.
enum { REGION_LAND = -1, REGION_OUTSIDE = 0, REGION_DRAIN = 1, REGION_POCKET = 2 };

// A pocket or a drain.
typedef struct {
  Polygon polygon;
  int region;
} Recess;

// A shallow recess that is part of the film.
typedef struct {
  Polygon polygon;
  double depth;
} Step;

// It owns its polygons and its errors of form.
typedef struct {
  Surface surface;
  Polygon outline;
  ARRAY(Recess) recesses;
  int pocket_count;
  ARRAY(Step) steps;
  // Of a pad that covers part of a turn, or zeros. Its bore's radius exceeds the shaft's by the shortfall
  // less than the clearance.
  double pad_arc, pad_angle, pad_shortfall;
  FormErrors *form;   // NULL without errors of form
  int passing_orders; // the highest order of the moving face's waves that the film is to answer, or 0
  int resolved_order; // the highest of any wave that its grids are to resolve
} Layout;

// A stretch of a line that is not land.
typedef struct {
  double low, high;
  int region;
} Span;

// What a line crosses. It starts as {0}, may be used again, and is freed with scan_free.
typedef struct {
  ARRAY(Span) spans; // by rising `low`
  Doubles crossings; // storage to work in
} Scan;

// Both take over the polygon, and return the recess, which is valid until the next one is added.
const Recess *layout_add_pocket(Layout *layout, Polygon polygon);
const Recess *layout_add_drain(Layout *layout, Polygon polygon);
void layout_free(Layout *layout);

static inline int layout_regions(const Layout *layout) { return REGION_POCKET + layout->pocket_count; }
const Recess *layout_pocket(const Layout *layout, int pocket);
// The middle of a pocket's bounds.
Point layout_pocket_centre(const Layout *layout, int pocket);
// The pocket whose centre is half a turn about the z axis from this one's, or -1.
int layout_opposite_pocket(const Layout *layout, int pocket);

// Whether a pocket has land between it and the outline, all the way round.
bool layout_encloses(const Layout *layout, const Recess *pocket);
// The first other recess that this one overlaps or touches; itself if it wraps onto itself; or NULL.
const Recess *layout_find_overlap(const Layout *layout, const Recess *recess);

// The spans of the line along `axis` whose other coordinate is `level`. Edges belong to their region, so
// a line that runs along one lies in it. Angles are covered from 0 to two turns.
void layout_scan(const Layout *layout, int axis, double level, Scan *scan);
void scan_free(Scan *scan);
// The distance along `axis` within which a point counts as lying on an edge.
double layout_snap(const Layout *layout, int axis);
