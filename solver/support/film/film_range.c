// Warnings of what a film's feeds do to it, and of errors of form that it does not resolve.
#include "solver/base/dimension.h"
#include "solver/film/turbulence.h"
#include "solver/support/film/film_support.h"

// Of the damping with rigid faces and fixed restrictors; a floating pad's is zero but for such rounding.
static const double MIN_DAMPING = 1e-4;

static void check_damping(const Support *support, Warnings *warnings) {
  static const char *const NAMES[RIGID_AXES] = {"x", "y", "z", "rx", "ry"};
  const FilmSupport *self = support->state;
  const char *fix = self->network->count ? "trap less oil behind its pockets, or lower the regulators' gain"
                                         : "the oil that its cavity stores is the cause";
  for (int j = 0; j < self->modes.analytic && self->modes.axis[j] < RIGID_AXES; j++) {
    const int axis = self->modes.axis[j];
    const double damping = support->damping[axis][axis];
    if (damping < -MIN_DAMPING * fabs(self->measures.damping[j][j]))
      warn(warnings, "its damping along %s is negative, %s, so it feeds a vibration; %s", NAMES[axis],
           show(damping, axis_is_tilt(axis) ? DIM_TILT_DAMPING : DIM_DAMPING).text, fix);
  }
}

static double rim_length(const Layout *layout, int pocket) {
  const Polygon *polygon = &layout_pocket(layout, pocket)->polygon;
  double length = 0;
  for (const Edge *edge = polygon->edges.at; edge < polygon->edges.at + polygon->edges.count; edge++) {
    const double scale = surface_scale(&layout->surface, (edge->from[V] + edge->to[V]) / 2);
    if (!edge->seam) length += hypot(scale * (edge->to[U] - edge->from[U]), edge->to[V] - edge->from[V]);
  }
  return length;
}

// The correction for turbulence goes by the sliding alone, so it is no fix.
static void check_outflow(const Support *support, Warnings *warnings) {
  const Network *network = ((FilmSupport *)support->state)->network;
  for (int k = 0; k < network->count; k++) {
    const Fluid *fluid = network->feeds[k].fluid;
    const double reynolds = fluid->density * fabs(network->flows[k]) /
                            (fluid->viscosity * rim_length(&support->spec->film->layout, k));
    if (reynolds > TRANSITION_END)
      warn(warnings,
           "the oil leaves pocket %d too fast to be laminar (Reynolds number %.0f, over %d), so the real "
           "flow is "
           "lower; use a smaller clearance or wider lands",
           k, reynolds, TRANSITION_END);
  }
}

static void check_self_adjusting(const Bearing *spec, Warnings *warnings) {
  for (int k = 0; k < spec->film->layout.pocket_count && bearing_holds(spec, AXIS_Z); k++)
    if (pocket_feed(spec, k)->traits.follows_demand && !pocket_feed(spec, k)->paired_with)
      warn(warnings,
           "self-adjusting pairs fix the mean pressure, so between their stops they give it no stiffness "
           "along z; hold it that way with another bearing, or use another feed");
}

static void check_waves(const Support *support, Warnings *warnings) {
  enum { MIN_CELLS_PER_WAVE = 6 };
  const FilmSupport *self = support->state;
  const Layout *layout = &support->spec->film->layout;
  const Doubles *lines = &film_grid(self->film)->lines[U];
  double widest = 0;
  for (int i = 1; i < lines->count; i++) widest = fmax(widest, lines->at[i] - lines->at[i - 1]);
  if (widest * layout->resolved_order * MIN_CELLS_PER_WAVE > TURN)
    warn(warnings,
         "its grid is too coarse for waves of order %d; use more cells along the sliding, or remove the grid "
         "key",
         layout->resolved_order);
  const double omitted = layout->form ? fmax(layout->form->moving.omitted, layout->form->fixed.omitted) : 0;
  if (omitted > 0 && omitted > 0.1 * gap_least(&self->modes, self->measures.q, NULL))
    warn(warnings,
         "a reading of its profile lies up to %s off the filtered form, so the real least gap may be "
         "that much less; raise most_order, or check the readings",
         show(omitted, DIM_GAP).text);
}

void film_range_check(const Support *support, Warnings *warnings) {
  check_damping(support, warnings);
  check_outflow(support, warnings);
  check_waves(support, warnings);
  check_self_adjusting(support->spec, warnings);
}
