#include "solver/support/film/film_flow_range.h"

#include "solver/film/turbulence.h"

static const double ROUNDING = 1e-9;          // as a share of the film's peak pressure
static const double MIN_BACKFLOW = 0.01;      // of the film's flow; a check valve changes nothing for less
static const double DOUBLING_PRESSURE = 35e6; // Pa, at which a mineral oil's viscosity doubles
static const double MAX_OPENING = 3;          // clearances
static const double CONTACT_SLACK = 0.999;    // of the contact gap, at which a solve for contact ends
// Of the flow. A cavity that opens for an instant gives most of that oil back as it closes.
static const double MAX_PASSING_REFILL = 0.2;
static const double KINETIC_ENERGY_FACTOR = 54.0 / 35; // of a parabolic profile, over that of its mean speed

static int pocket_count(const Support *support) { return support->spec->film->layout.pocket_count; }

static double gross_flow(const Support *support, const FilmFlow *flow) {
  double fed = 0;
  for (int k = 0; k < pocket_count(support); k++) fed += fabs(flow->pockets[k].inflow);
  return fmax(fed, flow->totals.edge_outflow);
}

static void check_pockets(const Support *support, const FilmFlow *flow, Warnings warnings) {
  const double max_backflow = MIN_BACKFLOW * gross_flow(support, flow);
  for (int k = 0; k < pocket_count(support); k++) {
    const PocketFlow *pocket = &flow->pockets[k];
    if (pocket->is_starved || pocket->pressure < -ROUNDING * flow->totals.max_pressure)
      warn_with(warnings, WARNING_POCKET_STARVED, pocket->pressure, 0, (Particulars){.index = k});
    if (pocket->inflow < -max_backflow)
      warn_with(warnings, WARNING_POCKET_BACKFLOW, pocket->inflow, 0, (Particulars){.index = k});
  }
}

static double rim_length(const Layout *layout, int pocket) {
  const Polygon *polygon = &layout_pocket(layout, pocket)->polygon;
  double length = 0;
  for (const Edge *edge = polygon->edges.at; edge < polygon->edges.at + polygon->edges.count; edge++) {
    const double scale = surface_scale(&layout->surface, (edge->from[V] + edge->to[V]) / 2);
    const double along = scale * (edge->to[U] - edge->from[U]), across = edge->to[V] - edge->from[V];
    if (!edge->seam) length += sqrt(along * along + across * across);
  }
  return length;
}

// The gap at a pocket's centre stands for that round its rim. A step round the pocket adds its depth.
static double gap_round_pocket(const GapModes *modes, const FilmFlow *flow, int pocket) {
  const Layout *layout = modes->layout;
  const Polygon *rim = &layout_pocket(layout, pocket)->polygon;
  const Point centre = layout_pocket_centre(layout, pocket);
  double gap = fmax(gap_at(modes, flow->q, centre.at[U], centre.at[V]), flow->min_gap);
  if (rim->encircles) gap = modes->clearance + fmax(flow->min_gap - modes->clearance, 0);
  double depth = 0;
  for (int i = 0; i < layout->steps.count; i++)
    if (polygon_contains(&layout->steps.at[i].polygon, rim->edges.at[0].from))
      depth = fmax(depth, layout->steps.at[i].depth);
  return gap + depth;
}

// Between a journal's pockets little oil flows, so most of it leaves faster than their whole rims suggest.
static double speed_over_ends(const GapModes *modes, const FilmFlow *flow) {
  const Surface *surface = &modes->layout->surface;
  if (!surface_is_sleeve(surface)) return 0;
  const double radii =
      surface_scale(surface, surface->box.low[V]) + surface_scale(surface, surface->box.high[V]);
  const double offset = fmax(1 - flow->min_gap / modes->clearance, 0);
  const double leaking_gap = modes->clearance * (1 + offset / 2); // more leaves where the gap is wide
  return flow->totals.edge_outflow / (TURN * radii * leaking_gap);
}

static void check_land_inertia(const Support *support, const FilmFlow *flow, double speed,
                               Warnings warnings) {
  double pressure = 0;
  for (int k = 0; k < pocket_count(support); k++) pressure = fmax(pressure, flow->pockets[k].pressure);
  const double loss = KINETIC_ENERGY_FACTOR * support->in_case->fluid.density * speed * speed / 2;
  const double share = loss / fmax(pressure, ATMOSPHERE);
  if (share > NEGLIGIBLE_SHARE)
    warn_with(warnings, WARNING_LAND_INERTIA, share, NEGLIGIBLE_SHARE,
              (Particulars){.word = show(round(speed), DIM_VELOCITY).text});
}

// The correction for turbulence goes by the sliding alone, so it is no fix.
static void check_outflow(const Support *support, const FilmFlow *flow, Warnings warnings) {
  const FilmSupport *self = support->state;
  if (!pocket_count(support)) return;
  double top_speed = speed_over_ends(&self->modes, flow);
  for (int k = 0; k < pocket_count(support); k++) {
    const Fluid *fluid = self->network->feeds[k].fluid;
    const double flow_per_width = fabs(flow->pockets[k].inflow) / rim_length(self->modes.layout, k);
    const double reynolds = fluid->density * flow_per_width / fluid->viscosity;
    if (reynolds > TRANSITION_END)
      warn_with(warnings, WARNING_POCKET_OUTFLOW_TURBULENT, reynolds, TRANSITION_END,
                (Particulars){.index = k});
    top_speed = fmax(top_speed, flow_per_width / gap_round_pocket(&self->modes, flow, k));
  }
  check_land_inertia(support, flow, top_speed, warnings);
}

static void check_pressures(const Support *support, const FilmFlow *flow, Warnings warnings) {
  const FilmTotals *totals = &flow->totals;
  if (totals->max_pressure > DOUBLING_PRESSURE)
    warn(warnings, WARNING_FILM_PRESSURE_HIGH, totals->max_pressure, DOUBLING_PRESSURE);
  if (support->spec->film->cavitation == CAVITATION_NONE && totals->min_pressure < -ATMOSPHERE)
    warn(warnings, WARNING_FILM_BELOW_VACUUM, totals->min_pressure, -ATMOSPHERE);
  const double refilled = totals->cavity_inflow / gross_flow(support, flow);
  const double max_refilled = flow->is_passing ? MAX_PASSING_REFILL : NEGLIGIBLE_SHARE;
  if (pocket_count(support) && refilled > max_refilled)
    warn_with(warnings, WARNING_CAVITY_REFILLED, refilled, max_refilled,
              (Particulars){.other = totals->cavitated_area / totals->area});
}

static void check_gap(const FilmSpec *film, double min_gap, Warnings warnings) {
  if (min_gap < CONTACT_SLACK * film->contact_gap)
    warn(warnings, WARNING_FILM_UNDER_CONTACT_GAP, min_gap, film->contact_gap);
  const double opening = min_gap / film->clearance;
  if (opening > MAX_OPENING) warn(warnings, WARNING_FILM_OPENED, opening, MAX_OPENING);
}

void film_check_flow(const Support *support, const FilmFlow *flow, Warnings warnings) {
  check_pockets(support, flow, warnings);
  check_outflow(support, flow, warnings);
  check_pressures(support, flow, warnings);
  check_gap(support->spec->film, flow->min_gap, warnings);
}
