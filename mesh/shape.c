#include "mesh/shape.h"

static const double CHORD_ANGLE = TURN / 256;
// Where a curve is bent by a change of coordinates, its chords are not set out, so they are shorter.
static const double MAPPED_ANGLE = TURN / 2048;

// In m or rad. Rounding can repeat a point where an arc meets its neighbour with no straight part between
// them.
static const double SAME_POINT = 1e-13;
static const double COUNT_ROUNDING = 1e-9; // keeps a whole number of chords from being rounded up
// In rad. A groove that is a line gets this half width, far below any cell's, so that a grid line lies inside
// it.
static const double MIN_HALF_ARC = 1e-9;
static const double MIN_DIVISOR = 1e-12;
enum { MAX_HALVINGS = 40 }; // of a line through the pole, whose angle jumps however short it is

static bool same_point(Point a, Point b) {
  return fabs(a.at[U] - b.at[U]) + fabs(a.at[V] - b.at[V]) < SAME_POINT;
}
static Point to_polar(Point point) {
  return (Point){{atan2(point.at[V], point.at[U]), hypot(point.at[U], point.at[V])}};
}

static void add_point(Points *loop, double u, double v) {
  const Point point = {{u, v}};
  if (loop->count == 0 || !same_point(loop->at[loop->count - 1], point)) PUSH(*loop, point);
}

static Points without_repeat(Points loop) {
  if (loop.count > 1 && same_point(loop.at[0], loop.at[loop.count - 1])) loop.count--;
  return loop;
}

// Of an ellipse with the half axes a and b. Points at the middle of each step, at 1 + step^2 / 12 times the
// radius, keep the area.
static void add_arc_interior(Points *loop, Point centre, double a, double b, double start, double sweep) {
  const int steps = (int)ceil(fabs(sweep) / CHORD_ANGLE - COUNT_ROUNDING);
  const double step = sweep / steps;
  const double out = 1 + step * step / 12;
  for (int i = 0; i < steps; i++) {
    const double angle = start + (i + 0.5) * step;
    add_point(loop, centre.at[U] + out * a * cos(angle), centre.at[V] + out * b * sin(angle));
  }
}

static void add_arc(Points *loop, Point centre, double radius, double start, double sweep) {
  add_point(loop, centre.at[U] + radius * cos(start), centre.at[V] + radius * sin(start));
  if (radius == 0) return;
  add_arc_interior(loop, centre, radius, radius, start, sweep);
  add_point(loop, centre.at[U] + radius * cos(start + sweep), centre.at[V] + radius * sin(start + sweep));
}

static Points ellipse_loop(double width, double length) {
  Points loop = {0};
  add_arc_interior(&loop, (Point){{0, 0}}, width / 2, length / 2, 0, TURN);
  return loop;
}

static Points rectangle_loop(double width, double length, double radius) {
  static const double SIGNS[4][2] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
  Points loop = {0};
  for (int corner = 0; corner < 4; corner++) {
    const Point centre = {
        {SIGNS[corner][U] * (width / 2 - radius), SIGNS[corner][V] * (length / 2 - radius)}};
    add_arc(&loop, centre, radius, corner * TURN / 4, TURN / 4);
  }
  return without_repeat(loop);
}

// The loop in (along, across), for shapes that are not bounded by angles.
static Points cartesian_loop(const Shape *shape) {
  if (shape->kind == SHAPE_RECTANGLE)
    return rectangle_loop(shape->width, shape->length, shape->corner_radius);
  if (shape->kind == SHAPE_ELLIPSE) return ellipse_loop(shape->width, shape->length);
  if (shape->kind != SHAPE_POLYGON) return ellipse_loop(shape->outer_diameter, shape->outer_diameter);
  Points loop = {0};
  for (int i = 0; i < shape->point_count; i++) PUSH(loop, shape->points[i]);
  return loop;
}

// Appends, as (angle, radius), the fillet between the circle of radius `rim` and the side at +-`half_arc`.
// `inwards` is 1 at the outer rim and -1 at the inner one. The sector is walked anticlockwise.
static void add_fillet(Points *loop, double rim, double inwards, double half_arc, double side,
                       double radius) {
  if (radius == 0) {
    add_point(loop, side * half_arc, rim);
    return;
  }
  // It is drawn about a centre on the x axis, and then turned into place.
  const double centre_radius = rim - inwards * radius;
  const double inset = asin(radius / centre_radius); // the angle from the centre to the side
  const double to_rim = inwards > 0 ? 0 : side * M_PI;
  const double to_side = side * (M_PI / 2 + inset);
  const bool starts_on_rim = inwards * side > 0;
  const double start = starts_on_rim ? to_rim : to_side;
  const double end = starts_on_rim ? to_side : to_rim;
  Points arc = {0};
  add_arc(&arc, (Point){{centre_radius, 0}}, radius, start, end - start);
  for (int i = 0; i < arc.count; i++) {
    const Point polar = to_polar(arc.at[i]);
    add_point(loop, side * (half_arc - inset) + polar.at[U], polar.at[V]);
  }
  free(arc.at);
}

// The loop in (angle, radius), centred on the angle 0.
static Points sector_loop(const Shape *shape) {
  const double inner = shape->inner_diameter / 2, outer = shape->outer_diameter / 2;
  Points loop = {0};
  add_fillet(&loop, outer, 1, shape->arc / 2, -1, shape->corner_radius);
  add_fillet(&loop, outer, 1, shape->arc / 2, 1, shape->corner_radius);
  add_fillet(&loop, inner, -1, shape->arc / 2, 1, shape->corner_radius);
  add_fillet(&loop, inner, -1, shape->arc / 2, -1, shape->corner_radius);
  return without_repeat(loop);
}

// This and the other functions that map a loop take it over.
static Points polar_to_cartesian(Points polar) {
  Points loop = {0};
  for (int i = 0; i < polar.count; i++) {
    const double *from = polar.at[i].at, *to = polar.at[(i + 1) % polar.count].at;
    const int steps = (int)fmax(1, ceil(fabs(to[U] - from[U]) / MAPPED_ANGLE));
    for (int step = 0; step < steps; step++) {
      const double angle = from[U] + (to[U] - from[U]) * step / steps;
      const double radius = from[V] + (to[V] - from[V]) * step / steps;
      add_point(&loop, radius * cos(angle), radius * sin(angle));
    }
  }
  free(polar.at);
  return without_repeat(loop);
}

// Appends the straight line from `from` to `to` as (angle, radius), halving it while it spans a wide angle.
static void add_polar_line(Points *loop, Point from, Point to, int depth) {
  const double last = loop->at[loop->count - 1].at[U];
  const double sweep = remainder(atan2(to.at[V], to.at[U]) - last, TURN);
  if (fabs(sweep) <= MAPPED_ANGLE || depth == MAX_HALVINGS) {
    add_point(loop, last + sweep, hypot(to.at[U], to.at[V]));
    return;
  }
  const Point middle = {{(from.at[U] + to.at[U]) / 2, (from.at[V] + to.at[V]) / 2}};
  add_polar_line(loop, from, middle, depth + 1);
  add_polar_line(loop, middle, to, depth + 1);
}

static Points cartesian_to_polar(Points cartesian) {
  Points loop = {0};
  for (int i = 0; i < cartesian.count; i++) {
    const Point from = cartesian.at[i];
    if (i == 0) PUSH(loop, to_polar(from));
    add_polar_line(&loop, from, cartesian.at[(i + 1) % cartesian.count], 0);
  }
  // The last point is the first again, and stays only if the loop has gone round the pole.
  if (loop.count > 1 && fabs(loop.at[loop.count - 1].at[U] - loop.at[0].at[U]) < M_PI) loop.count--;
  free(cartesian.at);
  return loop;
}

static Points turned(Points loop, double angle) {
  for (int i = 0; i < loop.count; i++) loop.at[i].at[U] += angle;
  return loop;
}

static Points placed_on_plane(Points loop, double angle) {
  const double cosine = cos(angle), sine = sin(angle);
  for (int i = 0; i < loop.count; i++) {
    const double x = loop.at[i].at[U], y = loop.at[i].at[V];
    loop.at[i] = (Point){{cosine * x - sine * y, sine * x + cosine * y}};
  }
  return loop;
}

// On a cone or a sphere a shape keeps its widths, unless it keeps the angles that it has at `centre`.
static Points placed_on_sleeve(Points loop, const Surface *surface, double centre, bool keeps_angles) {
  for (int i = 0; i < loop.count; i++) {
    double *at = loop.at[i].at;
    at[U] /= surface_step_length(surface, U, keeps_angles ? centre : at[V]);
  }
  return loop;
}

// At the angle 0 the radius, which is across, runs along x.
static Points placed_on_disc(Points loop) {
  for (int i = 0; i < loop.count; i++) loop.at[i] = (Point){{loop.at[i].at[V], loop.at[i].at[U]}};
  return cartesian_to_polar(loop);
}

// Takes a loop in (along, across) to the surface's (u, v).
static Points placed(Points loop, Placement placement, const Surface *surface, bool keeps_angles) {
  for (int i = 0; i < loop.count; i++)
    for (int axis = U; axis <= V; axis++) loop.at[i].at[axis] += placement.offset[axis];
  if (surface->kind == SURFACE_PLANE) return placed_on_plane(loop, placement.angle);
  if (surface->kind == SURFACE_DISC) return turned(placed_on_disc(loop), placement.angle);
  return turned(placed_on_sleeve(loop, surface, placement.offset[V], keeps_angles), placement.angle);
}

static Points outer_loop(const Shape *shape, Placement placement, const Surface *surface) {
  if (shape->kind != SHAPE_SECTOR)
    return placed(cartesian_loop(shape), placement, surface, shape->kind == SHAPE_RECTANGLE);
  if (surface->kind == SURFACE_DISC) return turned(sector_loop(shape), placement.angle);
  return placed(polar_to_cartesian(sector_loop(shape)), placement, surface, false);
}

static void add_loop(Polygon *polygon, const Surface *surface, Points loop, bool is_hole) {
  polygon_add_loop(polygon, surface, &loop, is_hole);
  free(loop.at);
}

static Points loop_round_axis(double v) {
  Points loop = {0};
  add_point(&loop, 0, v);
  add_point(&loop, TURN, v);
  return loop;
}

// What lies between two lines of constant v; with `low` at a pole, what lies inside `high`.
static Polygon draw_band(double low, double high, const Surface *surface) {
  Polygon polygon = {0};
  add_loop(&polygon, surface, loop_round_axis(high), false);
  if (surface_scale(surface, low) != 0) add_loop(&polygon, surface, loop_round_axis(low), true);
  return polygon;
}

Polygon shape_draw(const Shape *shape, Placement placement, const Surface *surface) {
  const bool is_round = shape->kind == SHAPE_RING || shape->kind == SHAPE_CIRCLE;
  const double across = placement.offset[V];
  if (shape->kind == SHAPE_RING && surface_is_sleeve(surface))
    return draw_band(across - shape->length / 2, across + shape->length / 2, surface);
  const bool has_hole = shape->kind == SHAPE_RING && shape->inner_diameter > 0;
  if (is_round && surface->kind == SURFACE_DISC && across == 0)
    return draw_band(has_hole ? shape->inner_diameter / 2 : 0, shape->outer_diameter / 2, surface);

  Polygon polygon = {0};
  add_loop(&polygon, surface, outer_loop(shape, placement, surface), false);
  if (has_hole) {
    const Points hole = ellipse_loop(shape->inner_diameter, shape->inner_diameter);
    add_loop(&polygon, surface, placed(hole, placement, surface, false), true);
  }
  return polygon;
}

Polygon shape_draw_groove(double angle, double arc, const Surface *surface) {
  const double half = fmax(arc / 2, MIN_HALF_ARC);
  Points loop = {0};
  add_point(&loop, angle - half, surface->box.low[V]);
  add_point(&loop, angle + half, surface->box.low[V]);
  add_point(&loop, angle + half, surface->box.high[V]);
  add_point(&loop, angle - half, surface->box.high[V]);
  Polygon polygon = {0};
  add_loop(&polygon, surface, loop, false);
  return polygon;
}

Polygon shape_draw_surface(const Surface *surface) {
  return draw_band(surface->box.low[V], surface->box.high[V], surface);
}

double shape_max_corner_radius(const Shape *shape) {
  if (shape->kind == SHAPE_RECTANGLE) return fmin(shape->width, shape->length) / 2;
  // The inner fillets meet when radius / (inner + radius) = sin(arc / 2).
  const double sine = sin(fmin(shape->arc, M_PI) / 2);
  const double inner = shape->inner_diameter / 2;
  const double radial = (shape->outer_diameter - shape->inner_diameter) / 4;
  return inner == 0 ? 0 : fmin(radial, inner * sine / fmax(1 - sine, MIN_DIVISOR));
}
