#include "solver/dynamics/contact.h"

#include "solver/numerics/dense.h"

// The points at which the faces may touch: along the sliding, and across it.
enum { POINTS_ALONG = 128, POINTS_ACROSS = 5, CONTACT_POINTS = POINTS_ALONG * POINTS_ACROSS };
// At half the contact gap, one point bears the film's net force, this share of its gross force, and a little
// more in case it has neither.
static const double GROSS_FORCE_SHARE = 0.1;
static const double MIN_PENALTY = 1; // N

// Round the whole face, or from edge to edge of a partial pad.
static double angle_of_point(const Layout *layout, int along) {
  if (!(layout->pad_arc > 0)) return TURN * along / POINTS_ALONG;
  return layout->pad_angle + layout->pad_arc * (along / (POINTS_ALONG - 1.0) - 0.5);
}

static Point contact_point(const Layout *layout, int index) {
  const Surface *surface = &layout->surface;
  const double angle = angle_of_point(layout, index / POINTS_ACROSS);
  const int across = index % POINTS_ACROSS;
  const double u = angle - TURN * floor(angle / TURN);
  const double v = surface->box.low[V] + surface_extent(surface, V) * across / (POINTS_ACROSS - 1);
  return (Point){.at = {[U] = u, [V] = v}};
}

// How far a turning face's high spots stand above what the points see of it.
static double high_spot_height(const GapModes *modes) {
  const double centred[MAX_COORDINATES] = {0};
  double min_seen = INFINITY;
  for (int i = 0; i < CONTACT_POINTS; i++) {
    const Point point = contact_point(modes->layout, i);
    min_seen = fmin(min_seen, gap_at(modes, centred, point.at[U], point.at[V]));
  }
  return min_seen - gap_least(modes, centred, NULL);
}

// With r = g / h, the force is P (r - 1)^2, and its derivative by the gap is -2 P (r - 1) r / h.
static void add_point_force(const Mount *mount, const Equations *equations, Point point, double gap,
                            double *modes, double *forces) {
  const Support *support = mount->support;
  const double penalty =
      GROSS_FORCE_SHARE * support->gross_force + largest_magnitude(support->force, 3) + MIN_PENALTY;
  const double ratio = mount_film_spec(mount)->contact_gap / gap;
  const double force_by_gap = -2 * penalty * (ratio - 1) * ratio / gap;
  double gap_by_mode[MAX_COORDINATES];
  gap_modes_at(&mount->film->modes, point.at[U], point.at[V], gap_by_mode);

  double *force = new_duals(equations, 1);
  force[0] = penalty * (ratio - 1) * (ratio - 1);
  for (int j = 0; j < mount->count; j++)
    add_chain(equations, force, force_by_gap * gap_by_mode[j], dual_at(equations, modes, j));
  for (int j = 0; j < mount->count; j++)
    add_dual(equations, dual_at(equations, forces, j), gap_by_mode[j], force);
  free(force);
}

void contact_add_forces(const Mount *mount, const Equations *equations, double *modes, double *forces) {
  const double contact_gap = mount_film_spec(mount)->contact_gap;
  if (mount->min_gap >= contact_gap) return;
  const GapModes *gap_modes = &mount->film->modes;
  const double height = high_spot_height(gap_modes);
  double q[MAX_COORDINATES] = {0};
  for (int j = 0; j < mount->count; j++) q[j] = *dual_at(equations, modes, j);
  for (int i = 0; i < CONTACT_POINTS; i++) {
    const Point point = contact_point(gap_modes->layout, i);
    const double gap = fmax(gap_at(gap_modes, q, point.at[U], point.at[V]) - height, mount->min_gap);
    if (gap < contact_gap) add_point_force(mount, equations, point, gap, modes, forces);
  }
}
