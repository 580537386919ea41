#include "mesh/gap.h"

// By Bonnet's recursion.
double legendre(int degree, double x) {
  if (degree == 0) return 1;
  double before = 1, value = x;
  for (int k = 1; k < degree; k++) {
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
  const bool is_sphere = surface->kind == SURFACE_SPHERE;
  switch (axis) {
  case AXIS_X:
  case AXIS_Y:
    return is_sphere || surface->normal_r != 0;
  case AXIS_Z:
    return is_sphere || surface->normal_z != 0;
  case AXIS_RX:
  case AXIS_RY:
    return !is_sphere;
  default: // bending
    return !is_sphere && surface->normal_r != 0;
  }
}

static int harmonic_of(const Surface *surface, int axis) {
  static const int ROUND_AXIS[RIGID_AXES] = {[AXIS_X] = HARMONIC_COS,
                                             [AXIS_Y] = HARMONIC_SIN,
                                             [AXIS_Z] = HARMONIC_MEAN,
                                             [AXIS_RX] = HARMONIC_SIN,
                                             [AXIS_RY] = HARMONIC_COS};
  if (!surface_is_periodic(surface)) return axis == AXIS_RY ? HARMONIC_LINEAR : HARMONIC_MEAN;
  return ROUND_AXIS[axis_is_bending(axis) ? bending_direction(axis) : axis];
}

GapModes gap_modes(const Layout *layout, double clearance, bool bends) {
  GapModes modes = {.layout = layout,
                    .clearance = clearance,
                    .is_detailed = layout->steps.count > 0 || layout->pad_shortfall != 0};
  for (int axis = 0; axis < (bends ? MAX_AXES : RIGID_AXES); axis++) {
    if (!changes_gap(&layout->surface, axis)) continue;
    modes.axis[modes.count] = axis;
    modes.harmonic[modes.count] = harmonic_of(&layout->surface, axis);
    modes.count++;
  }
  modes.analytic = modes.count;
  return modes;
}

void gap_harmonics(const GapModes *modes, double u, double width, double harmonics[HARMONICS]) {
  harmonics[HARMONIC_MEAN] = 1;
  if (surface_is_periodic(&modes->layout->surface)) {
    const double mean = arc_mean(width);
    harmonics[HARMONIC_COS] = mean * cos(u);
    harmonics[HARMONIC_SIN] = mean * sin(u);
  } else {
    harmonics[HARMONIC_LINEAR] = u;
    harmonics[HARMONIC_SIN] = 0;
  }
}

// A section that tilts moves its rim along the axis too, which changes the gap by `rim` for a unit slope.
static double bending_profile(const Surface *surface, int degree, double v, double normal_r, double rim) {
  const double half_length = surface->box.high[V];
  const double deflection = normal_r * legendre(degree, v / half_length);
  if (rim == 0) return deflection;
  return deflection - rim * legendre_slope(degree, v / half_length) / (surface->rise * half_length);
}

static double profile(const Surface *surface, int axis, double v, Parallel at) {
  if (axis == AXIS_Z) return at.normal_z;
  if (surface->kind == SURFACE_PLANE) return axis == AXIS_RX ? v : -1;
  if (axis == AXIS_X || axis == AXIS_Y) return at.normal_r;
  const double rim = at.normal_z * surface_scale(surface, v);
  if (axis_is_bending(axis)) return bending_profile(surface, bending_degree(axis), v, at.normal_r, rim);
  const double about_y = at.normal_r * at.z - rim;
  return axis == AXIS_RY ? about_y : -about_y;
}

void gap_profiles(const GapModes *modes, double v, double profiles[MAX_AXES]) {
  const Surface *surface = &modes->layout->surface;
  const Parallel at = surface_parallel(surface, v);
  for (int j = 0; j < modes->analytic; j++) profiles[j] = profile(surface, modes->axis[j], v, at);
}

void gap_modes_at(const GapModes *modes, double u, double v, double *values) {
  double harmonics[HARMONICS];
  gap_harmonics(modes, u, 0, harmonics);
  gap_profiles(modes, v, values);
  for (int j = 0; j < modes->analytic; j++) values[j] *= harmonics[modes->harmonic[j]];
  if (gap_shape_count(modes) == 0) return;
  const CouplingStencil stencil = coupling_grid_stencil(modes->shapes, u, 0, v);
  gap_shapes_at(modes->shapes, gap_shape_count(modes), &stencil, values + modes->analytic);
}

void gap_bias(const GapModes *modes, double factors[HARMONICS]) {
  const double shortfall = modes->layout->pad_shortfall, angle = modes->layout->pad_angle;
  factors[HARMONIC_MEAN] = -shortfall;
  factors[HARMONIC_COS] = shortfall != 0 ? shortfall * cos(angle) : 0;
  factors[HARMONIC_SIN] = shortfall != 0 ? shortfall * sin(angle) : 0;
}

double gap_expansion(const Surface *surface, const double expansion[EXPANSION_TERMS], double v) {
  return expansion_at(gap_expansion_curve(surface, expansion), v);
}

// From Legendre's polynomials over the surface.
ExpansionCurve gap_expansion_curve(const Surface *surface, const double expansion[EXPANSION_TERMS]) {
  const double half = surface_extent(surface, V) / 2;
  return (ExpansionCurve){.middle = surface->box.low[V] + half,
                          .value = expansion[0] - 0.5 * expansion[2],
                          .slope = expansion[1] / half,
                          .bend = 1.5 * expansion[2] / (half * half)};
}

void gap_line(const GapModes *modes, const double *q, double v, double factors[HARMONICS]) {
  const Surface *surface = &modes->layout->surface;
  const double expansion = modes->expansion ? gap_expansion(surface, modes->expansion, v) : 0;
  gap_bias(modes, factors);
  factors[HARMONIC_MEAN] += modes->clearance + expansion;
  double profiles[MAX_AXES];
  gap_profiles(modes, v, profiles);
  for (int j = 0; j < modes->analytic; j++) factors[modes->harmonic[j]] += q[j] * profiles[j];
}

double gap_change_at(const GapModes *modes, const double *q, double u, double v) {
  if (gap_shape_count(modes) == 0) return 0;
  const CouplingStencil stencil = coupling_grid_stencil(modes->shapes, u, 0, v);
  const double *amplitudes = q + modes->analytic;
  double change = 0;
  for (int k = 0; k < STENCIL_POINTS; k++)
    change += stencil.weights[k] *
              gap_shapes_sum(modes->shapes, gap_shape_count(modes), amplitudes, stencil.points[k]);
  return change;
}

double gap_at(const GapModes *modes, const double *q, double u, double v) {
  double factors[HARMONICS], harmonics[HARMONICS];
  gap_line(modes, q, v, factors);
  gap_harmonics(modes, u, 0, harmonics);
  return gap_from(factors, harmonics) + gap_change_at(modes, q, u, v) +
         form_errors_at(modes->layout->form, u, 0, v);
}
