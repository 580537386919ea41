// A link carries  aspect h^3 / (12 mu) (p_from - p_to) + sliding sweep h / 2.
#include "solver/film/flow.h"

#include <string.h>

#include "solver/film/step_edges.h"
#include "solver/numerics/dense.h"

double flow_eddy_rate(const Film *film) {
  return film->settings.turbulent_density * fabs(film->motion.sliding) / film->settings.viscosity;
}

// As flow_link_gap, a term at a time.
static void set_gaps(Film *film) {
  const FilmGrid *grid = film->grid;
  const int links = grid->links.count;
  double *gaps = film->gaps;
  const double clearance = grid->modes.clearance;
  for (int l = 0; l < links; l++) gaps[l] = clearance;
  if (grid->link_errors.at && !film->motion.is_true_to_form)
    add_multiple(gaps, 1, grid->link_errors.at, links);
  if (grid->modes.expansion) {
    const ExpansionCurve expansion = gap_expansion_curve(film_grid_surface(grid), film->oil.expansion);
    for (int l = 0; l < links; l++) gaps[l] += expansion_at(expansion, grid->places.at[l].v);
  }
  add_row_products(gaps, grid->link_modes, film->motion.q, links, film->modes);
}

static void set_conductances(Film *film) {
  const FilmGrid *grid = film->grid;
  const Link *links = grid->links.at;
  double *restrict gaps = film->gaps;
  double *restrict conductances = film->conductances;
  const double fluidity = 1 / (12 * film->settings.viscosity);
  if (!film->laws) {
    for (int l = 0; l < grid->links.count; l++)
      conductances[l] = links[l].aspect * (gaps[l] * gaps[l] * gaps[l]) * fluidity;
    return;
  }
  const double eddy_rate = flow_eddy_rate(film);
  for (int l = 0; l < grid->links.count; l++) {
    film->laws[l] = link_law(&grid->details.at[l], grid->sections.at, gaps[l], eddy_rate);
    gaps[l] = film->laws[l].gap;
    conductances[l] = links[l].aspect * film->laws[l].cube * fluidity;
  }
}

static void add_couette_flows(Film *film) {
  const double half_sliding = film->motion.sliding / 2;
  for (int l = 0; l < film->grid->links.count; l++) {
    const Link *link = &film->grid->links.at[l];
    if (link->sweep != 0) add_link_flow(link, half_sliding * link->sweep * film->gaps[l], film->sources);
  }
}

// A link takes the mean viscosity of the land nodes at its ends.
static void apply_viscosity_ratios(Film *film) {
  const FilmGrid *grid = film->grid;
  const double *ratios = film->oil.ratios;
  for (int l = 0; l < grid->links.count; l++) {
    const int from = grid->links.at[l].from, to = grid->links.at[l].to;
    const bool starts_on_land = from >= grid->regions, ends_on_land = to >= grid->regions;
    if (starts_on_land && ends_on_land)
      film->conductances[l] /= (ratios[from] + ratios[to]) / 2;
    else if (starts_on_land || ends_on_land)
      film->conductances[l] /= ratios[starts_on_land ? from : to];
  }
}

// A gap that opens takes oil in, as an outflow would.
static void add_squeeze(Film *film) {
  const FilmGrid *grid = film->grid;
  if (largest_magnitude(film->motion.q_rate, film->modes) == 0) return;
  add_row_products(film->sources, grid->weights, film->motion.q_rate, film_grid_first_ghost(grid),
                   film->modes);
}

void flow_set_coefficients(Film *film) {
  const FilmGrid *grid = film->grid;
  memset(film->sources, 0, grid->junctions * sizeof(double));
  set_gaps(film);
  set_conductances(film);
  add_couette_flows(film);
  if (film->oil.ratios) apply_viscosity_ratios(film);
  add_squeeze(film);
  step_edges_set(film);
  if (!film->motion.injected) return;
  for (int node = 0; node < grid->nodes; node++)
    film->sources[grid->regions + node] -= film->motion.injected[node];
}

void flow_net_outflow(const Film *film, double *outflow) {
  const FilmGrid *grid = film->grid;
  memcpy(outflow, film->sources, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    double flow = poiseuille_flow(film, l);
    // The sources hold the Couette flow of a full film.
    if (film->elrod) flow += couette_flow(film, l) * (link_filling(film, l) - 1);
    add_link_flow(&grid->links.at[l], flow, outflow);
  }
  step_edges_add_outflow(film, outflow);
}

void flow_out_of_regions(const Film *film, double *outflow) {
  const FilmGrid *grid = film->grid;
  memcpy(outflow, film->sources, grid->regions * sizeof(double));
  for (int c = 0; c < grid->cuts.count; c++) {
    const Link *link = &grid->links.at[grid->cuts.at[c].link];
    const double flow = poiseuille_flow(film, grid->cuts.at[c].link);
    if (link->from < grid->regions) outflow[link->from] += flow;
    if (link->to < grid->regions) outflow[link->to] -= flow;
  }
}

void flow_outflow_change(const Film *film, const double *gap_changes, size_t stride, double *change) {
  const FilmGrid *grid = film->grid;
  memset(change, 0, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++)
    add_link_flow(&grid->links.at[l], flow_by_gap(film, l) * gap_changes[l * stride], change);
  step_edges_add_change(film, gap_changes, stride, 1, change);
}
