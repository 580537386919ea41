// A region of the (u, v) plane, bounded by closed loops of straight edges and filled by the even-odd rule.
#pragma once
#include "mesh/surface.h"
#include "solver/base/array.h"

static const double SHARP_TURN = TURN / 15; // rad: a boundary that turns by more has a corner

typedef struct {
  double at[2];
} Point;
typedef ARRAY(Point) Points;

typedef struct {
  double from[2], to[2];
  bool seam;      // closes a loop that goes round the axis; no part of the real boundary
  double turn;    // the boundary's change of direction at `from`, positive where the region is convex
  double shorter; // the length of the shorter edge at `from`
} Edge;

typedef struct {
  ARRAY(Edge) edges;
  ARRAY(Box) chunks; // the bounds of each run of a few edges, to skip them quickly
  Box box;           // the bounds of the real boundary
  bool periodic;     // u is an angle, and the region repeats every turn
  bool encircles;    // a loop goes round the axis
} Polygon;

// A polygon starts as {0}. This adds a closed loop. One that goes round the axis ends with its first point
// again, a turn further on, and encloses what lies below it in v.
void polygon_add_loop(Polygon *polygon, const Surface *surface, const Points *loop, bool is_hole);
void polygon_free(Polygon *polygon);

// Where the line along `axis`, with the other coordinate at `level`, enters and leaves, in rising order.
// They replace those in `crossings`. Angles are given over more than the range from 0 to two turns.
void polygon_crossings(const Polygon *polygon, int axis, double level, Doubles *crossings);
bool polygon_contains(const Polygon *polygon, const double point[2]);
// Whether the boundaries cross, or come within `margin` (in u and v) of each other.
bool polygons_touch(const Polygon *a, const Polygon *b, const double margin[2]);
// Whether two edges of a closed loop that are not neighbours meet, or an edge has no length.
bool loop_crosses_itself(const Point *points, int count);
// The point of the boundary nearest to `point`; for planes.
Point polygon_nearest(const Polygon *polygon, const double point[2]);
