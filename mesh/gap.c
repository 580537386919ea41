#include "mesh/gap.h"

double legendre(int degree, double x) {
  double before = 0, value = 1;
  for (int k = 0; k < degree; k++) {
    const double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
    before = value;
    value = next;
  }
  return value;
}

GapModes gap_modes(const Layout *layout, double clearance, bool bends) {
  static const int ROUND_HARMONIC[RIGID_AXES] = {1, 2, 0, 2, 1};
  const Surface *surface = &layout->surface;
  GapModes modes = {.layout = layout, .clearance = clearance};
  for (int axis = 0; axis < (bends ? MAX_AXES : RIGID_AXES); axis++) {
    const bool is_lateral = axis <= AXIS_Y || axis >= RIGID_AXES;
    if ((is_lateral && surface->normal_r == 0) || (axis == AXIS_Z && surface->normal_z == 0)) continue;
    const int round = axis < RIGID_AXES ? ROUND_HARMONIC[axis] : 1 + bending_direction(axis);
    modes.axis[modes.count] = axis;
    modes.harmonic[modes.count++] = surface_is_periodic(surface) ? round : axis == AXIS_RY;
  }
  modes.analytic = modes.count;
  return modes;
}

void gap_harmonics(const GapModes *modes, double u, double width, double harmonics[HARMONICS]) {
  const bool round = surface_is_periodic(&modes->layout->surface);
  const double mean = round && width > 0 ? sin(width / 2) / (width / 2) : 1;
  harmonics[0] = 1;
  harmonics[1] = round ? mean * cos(u) : u;
  harmonics[2] = round ? mean * sin(u) : 0;
}

static double profile(const Surface *surface, int axis, double v) {
  if (axis == AXIS_Z) return surface->normal_z;
  if (surface->kind == SURFACE_PLANE) return axis == AXIS_RX ? v : -1;
  if (axis <= AXIS_Y) return surface->normal_r;
  if (axis >= RIGID_AXES) return surface->normal_r * legendre(bending_degree(axis), v / surface->box.high[V]);
  const double lever = surface->normal_r * surface->rise * v - surface->normal_z * surface_scale(surface, v);
  return axis == AXIS_RY ? lever : -lever;
}

void gap_profiles(const GapModes *modes, double v, double profiles[MAX_AXES]) {
  for (int j = 0; j < modes->analytic; j++) profiles[j] = profile(&modes->layout->surface, modes->axis[j], v);
}

void gap_modes_at(const GapModes *modes, double u, double v, double *values) {
  double harmonics[HARMONICS];
  gap_harmonics(modes, u, 0, harmonics);
  gap_profiles(modes, v, values);
  for (int j = 0; j < modes->analytic; j++) values[j] *= harmonics[modes->harmonic[j]];
  if (modes->count == modes->analytic) return;
  const LatticeStencil stencil = lattice_stencil(modes->shapes, u, 0, v);
  gap_shapes_at(modes->shapes, modes->count - modes->analytic, &stencil, values + modes->analytic);
}

void gap_line(const GapModes *modes, const double *q, double v, double factors[HARMONICS]) {
  factors[0] = modes->clearance;
  factors[1] = factors[2] = 0;
  for (int j = 0; j < modes->analytic; j++)
    factors[modes->harmonic[j]] += q[j] * profile(&modes->layout->surface, modes->axis[j], v);
}

double gap_change_at(const GapModes *modes, const double *q, double u, double v) {
  if (modes->count == modes->analytic) return 0;
  const LatticeStencil stencil = lattice_stencil(modes->shapes, u, 0, v);
  double change = 0;
  for (int k = 0; k < STENCIL_POINTS; k++)
    change += stencil.weights[k] * gap_shapes_sum(modes->shapes, modes->count - modes->analytic,
                                                  q + modes->analytic, stencil.points[k]);
  return change;
}

double gap_at(const GapModes *modes, const double *q, double u, double v) {
  double factors[HARMONICS], harmonics[HARMONICS];
  gap_line(modes, q, v, factors);
  gap_harmonics(modes, u, 0, harmonics);
  return gap_from(factors, harmonics) + gap_change_at(modes, q, u, v);
}

static Point thinnest_on_plane(const GapModes *modes, const double *q) {
  const Polygon *outline = &modes->layout->outline;
  Point thinnest = {{0, 0}};
  double least = INFINITY;
  for (int i = 0; i < outline->edges.count; i++) {
    const double *at = outline->edges.at[i].from, gap = gap_at(modes, q, at[U], at[V]);
    if (gap >= least) continue;
    least = gap;
    thinnest = (Point){{at[U], at[V]}};
  }
  return thinnest;
}

// A straight axis is nearest at an end; a bent one is sampled.
static Point thinnest_round_axis(const GapModes *modes, const double *q) {
  const Surface *surface = &modes->layout->surface;
  const int steps = modes->axis[modes->analytic - 1] >= RIGID_AXES ? 32 : 1;
  Point thinnest = {{0, 0}};
  double least = INFINITY;
  for (int step = 0; step <= steps; step++) {
    const double v = surface->box.low[V] + surface_extent(surface, V) * step / steps;
    double factors[HARMONICS];
    gap_line(modes, q, v, factors);
    const double gap = factors[0] - sqrt(factors[1] * factors[1] + factors[2] * factors[2]);
    if (gap >= least) continue;
    least = gap;
    thinnest = (Point){{atan2(-factors[2], -factors[1]), v}};
  }
  return thinnest;
}

static double least_on_lattice(const GapModes *modes, const double *q, Point *where) {
  const GapShapes *lattice = modes->shapes;
  double *gaps = NEW(double, lattice_points(lattice)),
         (*factors)[HARMONICS] = allocate((size_t)lattice->size[V], sizeof *factors);
  double harmonics[HARMONICS] = {0}, place[2];
  for (int point = 0; point < lattice_points(lattice); point++) {
    const int j = point % lattice->size[V];
    if (j == point || j == 0) lattice_place(lattice, point, place);
    if (j == point) gap_line(modes, q, place[V], factors[j]);
    if (j == 0) gap_harmonics(modes, place[U], 0, harmonics);
    gaps[point] = gap_from(factors[j], harmonics) +
                  gap_shapes_sum(lattice, modes->count - modes->analytic, q + modes->analytic, point);
  }
  const double least = lattice_least(lattice, gaps, where ? where->at : place);
  free(gaps);
  free(factors);
  return least;
}

double gap_least(const GapModes *modes, const double *q, Point *where) {
  if (modes->count > modes->analytic) return least_on_lattice(modes, q, where);
  const bool round = surface_is_periodic(&modes->layout->surface);
  const Point thinnest = round ? thinnest_round_axis(modes, q) : thinnest_on_plane(modes, q);
  if (where) *where = thinnest;
  return gap_at(modes, q, thinnest.at[U], thinnest.at[V]);
}
