// Pocket, groove and outline shapes, drawn as polygons in a surface's (u, v).
//
// Arcs become chords of 1/256 turn, set out so as to keep the area. The outline then strays by under
// 6e-5 of the radius, as much inwards as outwards, which no integral result feels.
#pragma once
#include "mesh/polygon.h"

typedef enum {
  SHAPE_RECTANGLE,
  SHAPE_CIRCLE,
  SHAPE_SECTOR,
  SHAPE_RING,
  SHAPE_ELLIPSE,
  SHAPE_POLYGON
} ShapeKind;

// `width` lies along the sliding direction and `length` across it. On a cylinder a ring is a
// circumferential groove of that `length`; elsewhere rings and sectors are given by their diameters.
typedef struct {
  ShapeKind kind;
  double width, length, corner_radius;
  double arc, inner_diameter, outer_diameter;
  const Point *points; // (along, across) from the shape's centre
  int point_count;
} Shape;

// The shape is put at `offset` and then turned by `angle` about the z axis. On a plane the offset is
// (x, y). Round an axis offset[V] is its v.
typedef struct {
  double offset[2], angle;
} Placement;

// Each polygon is to be freed.
Polygon shape_draw(const Shape *shape, Placement placement, const Surface *surface);
// A groove across the whole of a surface of revolution.
Polygon shape_draw_groove(double angle, double arc, const Surface *surface);
// The whole of a surface of revolution.
Polygon shape_draw_surface(const Surface *surface);
// The largest corner radius that fits a rectangle or a sector.
double shape_max_corner_radius(const Shape *shape);
