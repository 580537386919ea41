// The flows through a film's links. Nothing here is collective.
#pragma once
#include "solver/film/state.h"

// Without the steps and a pad's own radius, which its law adds.
static inline double flow_link_gap(const Film *film, int l) {
  const FilmGrid *grid = film->grid;
  const double *link_modes = grid->link_modes + (size_t)l * film->modes;
  double gap = grid->modes.clearance;
  if (grid->link_errors.at && !film->motion.is_true_to_form) gap += grid->link_errors.at[l];
  if (grid->modes.expansion)
    gap += gap_expansion(film_grid_surface(grid), film->oil.expansion, grid->places.at[l].v);
  for (int j = 0; j < film->modes; j++) gap += film->motion.q[j] * link_modes[j];
  return gap;
}

// As link_law takes it.
double flow_eddy_rate(const Film *film);
// Sets the gaps, the conductances and the sources for the film's motion and oil.
void flow_set_coefficients(Film *film);
// The net flow out of each junction at the present pressures. It is zero on nodes with a full film.
void flow_net_outflow(const Film *film, double *outflow);

// The same for the regions alone, unless Elrod's rule or a step's edge acts.
void flow_out_of_regions(const Film *film, double *outflow);

// Its change at those pressures, for a small change of each link's gap. Those are `stride` apart.
void flow_outflow_change(const Film *film, const double *gap_changes, size_t stride, double *change);

// From the link's start to its end.
static inline void add_link_flow(const Link *link, double flow, double *outflow) {
  outflow[link->from] += flow;
  outflow[link->to] -= flow;
}

// Negative if the link has an end in the cavity.
static inline double signed_conductance(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  return film->cavitated[link->from] | film->cavitated[link->to] ? -film->conductances[l]
                                                                 : film->conductances[l];
}

static inline double poiseuille_flow(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  return film->conductances[l] * (film->pressures[link->from] - film->pressures[link->to]);
}

// Of a full film: U h / 2 times the width.
static inline double couette_flow(const Film *film, int l) {
  return film->motion.sliding * film->grid->links.at[l].sweep * film->gaps[l] / 2;
}

static inline int upstream_junction(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  return film->motion.sliding > 0 ? link->from : link->to;
}

// The share of its Couette flow that a link carries.
static inline double link_filling(const Film *film, int l) {
  return film->elrod ? film_filling(film, upstream_junction(film, l)) : 1;
}

// Sliding raises a peak or a trough of pressure at a step's edge, which the link's ends do not show. This is
// the power that it takes: 3 mu U^2 times the link's area and its law's unevenness. A cavity has none.
static inline double step_loss(const Film *film, int l) {
  if (!film->laws || film->laws[l].unevenness == 0) return 0;
  const Link *link = &film->grid->links.at[l];
  if (film_is_ruptured(film, link->from) && film_is_ruptured(film, link->to)) return 0;
  const double swept = film->motion.sliding * link->sweep;
  return swept * swept * film->laws[l].unevenness * film->laws[l].cube / (4 * film->conductances[l]);
}

// The derivative of a link's flow by its gap.
static inline double flow_by_gap(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  const double drop = film->pressures[link->from] - film->pressures[link->to];
  const double dragged = film->motion.sliding * link->sweep / 2 * link_filling(film, l);
  if (!film->laws) return 3 * film->conductances[l] / film->gaps[l] * drop + dragged;
  const LinkLaw *law = &film->laws[l];
  return law->cube_slope / law->cube * film->conductances[l] * drop + law->gap_slope * dragged;
}
