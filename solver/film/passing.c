// How a film answers a small change of its gap that is none of its modes. As for those, a change dr of the
// junctions' outflows is weighed with the fields that the linearisation has left.
#include "solver/film/state.h"
#include "solver/numerics/dense.h"

static void weigh(const Film *film, const double *outflows, double *results) {
  const FilmGrid *grid = film->grid;
  const double *on_nodes = outflows + grid->regions;
  for (int i = 0; i < film->modes; i++)
    results[i] = -dot(film_field(film, 1 + film->pockets + i), on_nodes, grid->nodes);
  for (int k = 0; k < film->pockets; k++)
    results[film->modes + k] =
        outflows[REGION_POCKET + k] + dot(film_field(film, 1 + k), on_nodes, grid->nodes);
}

Error film_respond_to_gap(Film *film, const double *on_links, const double *on_junctions, double *by_gap,
                          double *by_rate) {
  const FilmGrid *grid = film->grid;
  double *outflows = film->work;
  memset(outflows, 0, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const double flow = film_flow_by_gap(film, l) * on_links[l];
    outflows[grid->links.at[l].from] += flow;
    outflows[grid->links.at[l].to] -= flow;
  }
  if (film->elrod) {
    TRY(elrod_respond_to_gap(film, outflows, on_junctions, by_gap, by_rate));
  } else {
    weigh(film, outflows, by_gap);
    weigh(film, on_junctions, by_rate);
  }
  film_sum_over_ranks(film, by_gap, film->modes + film->pockets);
  film_sum_over_ranks(film, by_rate, film->modes + film->pockets);
  return SUCCESS;
}
