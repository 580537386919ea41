// The FilmTotals of film.h.
#include "solver/film/cavitation.h"
#include "solver/film/flow.h"
#include "solver/film/step_edges.h"

// From a junction to the outside. A link gives the flow at its middle, so what the film squeezes out from
// there to the edge is added.
static double flow_over_edge(const Film *film, const CutLink *cut, int junction) {
  const FilmGrid *grid = film->grid;
  const double flow = film->conductances[cut->link] * film->pressures[junction];
  if (flow <= 0 || junction < grid->regions) return fmax(flow, 0);
  const double source_per_area = film->sources[junction] / grid->areas[junction];
  return flow - source_per_area * cut->area / 2;
}

static double edge_outflow(const Film *film) {
  const FilmGrid *grid = film->grid;
  double outflow = 0;
  for (int c = 0; c < grid->cuts.count; c++) {
    const CutLink *cut = &grid->cuts.at[c];
    const Link *link = &grid->links.at[cut->link];
    if (link->from == REGION_OUTSIDE) outflow += flow_over_edge(film, cut, link->to);
    if (link->to == REGION_OUTSIDE) outflow += flow_over_edge(film, cut, link->from);
  }
  return outflow;
}

// The shear stress on the moving face has the part (h / 2) dp/dx. Each link counts on the rank of its start.
static double pressure_drag(const Film *film) {
  const FilmGrid *grid = film->grid;
  double per_sliding = 0, at_steps = 0;
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    if (link->sweep == 0 || link->from >= film_grid_first_ghost(grid)) continue;
    const double rise = loading_pressure(film, link->to) - loading_pressure(film, link->from);
    per_sliding += link->sweep * film->gaps[l] / 2 * rise;
    at_steps += step_loss(film, l);
  }
  return per_sliding * film->motion.sliding + at_steps;
}

static void find_extremes(const Film *film, FilmTotals *totals) {
  double highest = 0, lowest = 0;
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(film->grid); junction++) {
    if (film->pressures[junction] > highest) highest = film->pressures[junction];
    if (film->pressures[junction] < lowest) lowest = film->pressures[junction];
  }
  totals->max_pressure = max_over_ranks(film->grid->comm, highest);
  totals->min_pressure = -max_over_ranks(film->grid->comm, -lowest);
}

// Where Gumbel's rule drops the pressure counts as cavitated too.
static void measure_cavity(const Film *film, const double *outflow, FilmTotals *totals) {
  const FilmGrid *grid = film->grid;
  const double rounding = PRESSURE_ROUNDING * totals->max_pressure;
  double area = 0;
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++) {
    if (junction == REGION_OUTSIDE) continue;
    const bool is_clipped = loading_pressure(film, junction) > film->pressures[junction] + rounding;
    if (film->cavitated[junction]) totals->cavity_inflow += outflow[junction];
    if (film->cavitated[junction] || is_clipped) totals->cavitated_area += grid->areas[junction];
    area += grid->areas[junction];
  }
  totals->area = area;
}

FilmTotals film_totals(const Film *film) {
  double *outflow = film->work;
  if (cavitation_is_present(film) || film->elrod || film->step_edges.count) // the first is collective
    flow_net_outflow(film, outflow);
  else
    flow_out_of_regions(film, outflow);
  FilmTotals totals = {.leakage = -outflow[REGION_OUTSIDE] - outflow[REGION_DRAIN],
                       .edge_outflow = edge_outflow(film),
                       .pressure_drag = pressure_drag(film)};
  find_extremes(film, &totals);
  measure_cavity(film, outflow, &totals);
  step_edges_add_totals(film, &totals);
  double *sums[] = {&totals.leakage,       &totals.edge_outflow,   &totals.pressure_drag,
                    &totals.cavity_inflow, &totals.cavitated_area, &totals.area};
  for (int i = 0; i < LENGTH(sums); i++) sum_over_ranks(film->grid->comm, sums[i], 1);
  return totals;
}
