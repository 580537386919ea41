// Faces that rest on each other. Wherever the gap h is under the contact gap g, a point bears a force that
// goes as (g / h - 1)^2, without friction. It keeps the gap a little under g, and never lets it close.
#include "solver/dynamics/mount.h"

enum { POINTS_ALONG = 128, POINTS_ACROSS = 5 };
// Of the film's gross force, which one point bears at half the contact gap.
static const double HARDNESS = 0.1;

static void add_point(const Mount *mount, const Equations *equations, double gap, const double *shares,
                      double *modes, double *forces) {
  const Support *support = mount->support;
  const double ratio = support->spec->film->contact_gap / gap,
               scale = HARDNESS * support->gross_force + largest_magnitude(support->force, 3) + 1;
  double *force = new_duals(equations, 1);
  force[0] = scale * (ratio - 1) * (ratio - 1);
  for (int j = 0; j < mount->count; j++)
    add_slopes(equations, force, -2 * scale * (ratio - 1) * ratio / gap * shares[j],
               dual_at(equations, modes, j));
  for (int j = 0; j < mount->count; j++) add_dual(equations, dual_at(equations, forces, j), shares[j], force);
  free(force);
}

// Round the whole face, or from edge to edge of a partial pad.
static Point probe(const Layout *layout, int index) {
  const Surface *surface = &layout->surface;
  const int along = index / POINTS_ACROSS, across = index % POINTS_ACROSS;
  const double u = layout->pad_arc > 0
                       ? layout->pad_angle + layout->pad_arc * (along / (POINTS_ALONG - 1.0) - 0.5)
                       : TURN * along / POINTS_ALONG;
  return (Point){{u - TURN * floor(u / TURN),
                  surface->box.low[V] + surface_extent(surface, V) * across / (POINTS_ACROSS - 1)}};
}

// How far a turning face's high spots stand above what the points see of it.
static double passing_height(const GapModes *modes) {
  const double centred[MAX_COORDINATES] = {0};
  double lowest = INFINITY;
  for (int i = 0; i < POINTS_ALONG * POINTS_ACROSS; i++) {
    const Point point = probe(modes->layout, i);
    lowest = fmin(lowest, gap_at(modes, centred, point.at[U], point.at[V]));
  }
  return lowest - gap_least(modes, centred, NULL);
}

void add_contact(const Mount *mount, const Equations *equations, const double *q, double *modes,
                 double *forces) {
  const GapModes *gap_modes = &mount->film->modes;
  const double height = passing_height(gap_modes);
  for (int i = 0; i < POINTS_ALONG * POINTS_ACROSS; i++) {
    const Point point = probe(gap_modes->layout, i);
    const double gap = fmax(gap_at(gap_modes, q, point.at[U], point.at[V]) - height, mount->gap);
    if (gap >= mount->support->spec->film->contact_gap) continue;
    double shares[MAX_COORDINATES];
    gap_modes_at(gap_modes, point.at[U], point.at[V], shares);
    add_point(mount, equations, gap, shares, modes, forces);
  }
}
