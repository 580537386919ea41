#include "mesh/thin_film.h"

// The gap is looked at in steps that grow geometrically, over a range of 550 to 1.
enum { SEARCH_STEPS = 60 };
static const double SEARCH_RATIO = 0.9;
// The furthest, as a share of the surface's extent. A longer thin part is left to the ordinary grid.
static const double MAX_REACH_ROUND = 0.2, MAX_REACH_STRAIGHT = 0.5;
// A grid may be graded for a reach this many times too long, so that it is not made again for each small
// move.
static const double REACH_SLACK = 1.6;

// The distance from the thinnest point, along `axis` and within the surface, at which the gap has doubled.
static double doubling_distance(const GapModes *modes, const double *q, Point centre, int axis) {
  const Surface *surface = &modes->layout->surface;
  const double least = gap_at(modes, q, centre.at[U], centre.at[V]);
  const double extent = surface_extent(surface, axis);
  const double furthest = extent * (surface_wraps(surface, axis) ? MAX_REACH_ROUND : MAX_REACH_STRAIGHT);
  const double inwards = centre.at[axis] > surface->box.low[axis] + extent / 2 ? -1 : 1;
  for (int step = SEARCH_STEPS; step >= 0; step--) {
    const double distance = furthest * pow(SEARCH_RATIO, step);
    Point point = centre;
    point.at[axis] += inwards * distance;
    if (gap_at(modes, q, point.at[U], point.at[V]) > 2 * least) return distance;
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
    if (surface_wraps(surface, axis)) apart = remainder(apart, TURN);
    if (graded.reach[axis] + fabs(apart) > REACH_SLACK * found.reach[axis]) return false;
  }
  return true;
}
