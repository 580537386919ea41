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

static double legendre_slope(int degree, double x) {
  double slope = 0;
  for (int k = degree - 1; k >= 0; k -= 2) slope += (2 * k + 1) * legendre(k, x);
  return slope;
}

static bool changes_gap(const Surface *surface, int axis) {
  if (surface->kind == SURFACE_SPHERE) return axis <= AXIS_Z;
  if (axis <= AXIS_Y || axis >= RIGID_AXES) return surface->normal_r != 0;
  return axis != AXIS_Z || surface->normal_z != 0;
}

GapModes gap_modes(const Layout *layout, double clearance, bool bends) {
  static const int ROUND_HARMONIC[RIGID_AXES] = {1, 2, 0, 2, 1};
  const Surface *surface = &layout->surface;
  GapModes modes = {.layout = layout,
                    .clearance = clearance,
                    .is_detailed = layout->steps.count || layout->pad_shortfall != 0};
  for (int axis = 0; axis < (bends ? MAX_AXES : RIGID_AXES); axis++) {
    if (!changes_gap(surface, axis)) continue;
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

// A section that tilts moves its rim along the axis too.
static double profile(const Surface *surface, int axis, double v) {
  const Parallel at = surface_parallel(surface, v);
  if (axis == AXIS_Z) return at.normal_z;
  if (surface->kind == SURFACE_PLANE) return axis == AXIS_RX ? v : -1;
  if (axis <= AXIS_Y) return at.normal_r;
  const double rim = at.normal_z * surface_scale(surface, v), end = surface->box.high[V];
  if (axis < RIGID_AXES) return (axis == AXIS_RY ? 1 : -1) * (at.normal_r * at.z - rim);
  const double bent = at.normal_r * legendre(bending_degree(axis), v / end);
  return rim == 0 ? bent : bent - rim * legendre_slope(bending_degree(axis), v / end) / (surface->rise * end);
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
  const CouplingStencil stencil = coupling_grid_stencil(modes->shapes, u, 0, v);
  gap_shapes_at(modes->shapes, modes->count - modes->analytic, &stencil, values + modes->analytic);
}

void gap_bias(const GapModes *modes, double factors[HARMONICS]) {
  const double shortfall = modes->layout->pad_shortfall, angle = modes->layout->pad_angle;
  factors[0] = -shortfall;
  factors[1] = shortfall != 0 ? shortfall * cos(angle) : 0;
  factors[2] = shortfall != 0 ? shortfall * sin(angle) : 0;
}

double gap_expansion(const Surface *surface, const double expansion[EXPANSION_TERMS], double v) {
  const double x = 2 * (v - surface->box.low[V]) / surface_extent(surface, V) - 1;
  return expansion[0] + expansion[1] * x + expansion[2] * (1.5 * x * x - 0.5);
}

void gap_line(const GapModes *modes, const double *q, double v, double factors[HARMONICS]) {
  gap_bias(modes, factors);
  factors[0] +=
      modes->clearance + (modes->expansion ? gap_expansion(&modes->layout->surface, modes->expansion, v) : 0);
  for (int j = 0; j < modes->analytic; j++)
    factors[modes->harmonic[j]] += q[j] * profile(&modes->layout->surface, modes->axis[j], v);
}

double gap_change_at(const GapModes *modes, const double *q, double u, double v) {
  if (modes->count == modes->analytic) return 0;
  const CouplingStencil stencil = coupling_grid_stencil(modes->shapes, u, 0, v);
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
  return gap_from(factors, harmonics) + gap_change_at(modes, q, u, v) +
         form_errors_at(modes->layout->form, u, 0, v);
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

// Round a line of constant v; on a pad, at its nearer end if that is not on it.
static double thinnest_angle(const Layout *layout, const double factors[HARMONICS]) {
  const double angle = atan2(-factors[2], -factors[1]), half = layout->pad_arc / 2;
  if (half == 0) return angle;
  return layout->pad_angle + fmin(fmax(remainder(angle - layout->pad_angle, TURN), -half), half);
}

// Where the ball's displacement points, or at the nearer edge.
static Point thinnest_on_sphere(const Surface *surface, const double *q) {
  const double v = surface->radius * atan2(q[AXIS_Z], hypot(q[AXIS_X], q[AXIS_Y]));
  return (Point){{atan2(q[AXIS_Y], q[AXIS_X]), fmin(fmax(v, surface->box.low[V]), surface->box.high[V])}};
}

// A straight axis is nearest at an end; a bent one is sampled.
static Point thinnest_round_axis(const GapModes *modes, const double *q) {
  const Surface *surface = &modes->layout->surface;
  if (surface->kind == SURFACE_SPHERE) return thinnest_on_sphere(surface, q);
  const int steps = modes->axis[modes->analytic - 1] >= RIGID_AXES || modes->expansion ? 32 : 1;
  Point thinnest = {{0, 0}};
  double least = INFINITY;
  for (int step = 0; step <= steps; step++) {
    const double v = surface->box.low[V] + surface_extent(surface, V) * step / steps;
    double factors[HARMONICS];
    gap_line(modes, q, v, factors);
    double gap = factors[0] - sqrt(factors[1] * factors[1] + factors[2] * factors[2]);
    if (modes->layout->pad_arc > 0) gap = gap_at(modes, q, thinnest_angle(modes->layout, factors), v);
    if (gap >= least) continue;
    least = gap;
    thinnest = (Point){{thinnest_angle(modes->layout, factors), v}};
  }
  return thinnest;
}

static double least_on_coupling_grid(const GapModes *modes, const double *q, Point *where) {
  const GapShapes *coupling_grid = modes->shapes;
  double *gaps = NEW(double, coupling_grid_points(coupling_grid)),
         (*factors)[HARMONICS] = allocate((size_t)coupling_grid->size[V], sizeof *factors);
  double harmonics[HARMONICS] = {0}, place[2];
  for (int point = 0; point < coupling_grid_points(coupling_grid); point++) {
    const int j = point % coupling_grid->size[V];
    if (j == point || j == 0) coupling_grid_place(coupling_grid, point, place);
    if (j == point) gap_line(modes, q, place[V], factors[j]);
    if (j == 0) gap_harmonics(modes, place[U], 0, harmonics);
    gaps[point] = gap_from(factors[j], harmonics) +
                  gap_shapes_sum(coupling_grid, modes->count - modes->analytic, q + modes->analytic, point);
  }
  const double least = coupling_grid_least(coupling_grid, gaps, where ? where->at : place);
  free(gaps);
  free(factors);
  return least;
}

double gap_least(const GapModes *modes, const double *q, Point *where) {
  if (modes->layout->form) return gap_least_with_form(modes, q, ANY_TURN, where);
  if (modes->count > modes->analytic) return least_on_coupling_grid(modes, q, where);
  const bool round = surface_is_periodic(&modes->layout->surface);
  const Point thinnest = round ? thinnest_round_axis(modes, q) : thinnest_on_plane(modes, q);
  if (where) *where = thinnest;
  return gap_at(modes, q, thinnest.at[U], thinnest.at[V]);
}
