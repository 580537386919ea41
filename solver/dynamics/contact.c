// Faces that rest on each other. Wherever the gap h is under the contact gap g, a point bears a force that
// goes as (g / h - 1)^2, without friction. It keeps the gap a little under g, and never lets it close.
#include "solver/dynamics/mount.h"

enum { POINTS_ALONG = 128, POINTS_ACROSS = 5 };
// Of the film's gross force, which one point bears at half the contact gap.
static const double HARDNESS = 0.1;

static void add_point(const Mount *mount, const Equations *equations, double gap, const double *shares,
                      double *modes, double *forces) {
  const Support *support = mount->support;
  const double ratio = support->spec->contact_gap / gap,
               scale = HARDNESS * support->gross_force + largest_magnitude(support->force, 3) + 1;
  double *force = new_jets(equations, 1);
  force[0] = scale * (ratio - 1) * (ratio - 1);
  for (int j = 0; j < mount->count; j++)
    add_slopes(equations, force, -2 * scale * (ratio - 1) * ratio / gap * shares[j],
               jet_at(equations, modes, j));
  for (int j = 0; j < mount->count; j++) add_jet(equations, jet_at(equations, forces, j), shares[j], force);
  free(force);
}

static Point probe(const Surface *surface, int index) {
  const int steps = surface_extent(surface, U) < TURN * (1 - 1e-9) ? POINTS_ALONG - 1 : POINTS_ALONG,
            along = index / POINTS_ACROSS, across = index % POINTS_ACROSS;
  return (Point){{surface->box.low[U] + surface_extent(surface, U) * along / steps,
                  surface->box.low[V] + surface_extent(surface, V) * across / (POINTS_ACROSS - 1)}};
}

// The true least gap may lie between the points, so all are lowered until the lowest meets it.
void add_contact(const Mount *mount, const Equations *equations, const double *q, double *modes,
                 double *forces) {
  const GapModes *gap_modes = &mount->film->modes;
  double gaps[POINTS_ALONG * POINTS_ACROSS], lowest = INFINITY;
  for (int i = 0; i < LENGTH(gaps); i++) {
    const Point point = probe(&gap_modes->layout->surface, i);
    lowest = fmin(lowest, gaps[i] = gap_at(gap_modes, q, point.at[U], point.at[V]));
  }
  for (int i = 0; i < LENGTH(gaps); i++) {
    const double gap = gaps[i] - lowest + mount->gap;
    if (gap >= mount->support->spec->contact_gap) continue;
    const Point point = probe(&gap_modes->layout->surface, i);
    double shares[MAX_COORDINATES];
    gap_modes_at(gap_modes, point.at[U], point.at[V], shares);
    add_point(mount, equations, gap, shares, modes, forces);
  }
}
