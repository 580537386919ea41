#include "solver/film/elrod.h"

#include "solver/film/flow.h"

#include <string.h>

// A relative addition to the diagonal in the cavity. It keeps a ring of nodes that is all cavity, and so has
// no filling of its own, from making the matrix singular.
static const double MIN_LOSS = 1e-12;

// The derivative of a link's flow by the unknown at one of its ends.
static double flow_by_unknown(const Film *film, int l, int junction) {
  if (film->cavitated[junction]) return junction == upstream_junction(film, l) ? couette_flow(film, l) : 0;
  return junction == film->grid->links.at[l].from ? film->conductances[l] : -film->conductances[l];
}

static Elrod *elrod_create(const FilmGrid *grid) {
  const size_t batch = (size_t)ELROD_BATCH * grid->junctions;
  Elrod *elrod = NEW(Elrod, 1);
  *elrod = (Elrod){.slopes = NEW(LinkSlopes, grid->links.count),
                   .unknowns = NEW(double, grid->junctions),
                   .changes = NEW(double, batch),
                   .outflows = NEW(double, batch),
                   .inflows = NEW(double, batch),
                   .solved = NEW(double, batch)};
  return elrod;
}

void elrod_release_solver(Elrod *elrod) {
  if (!elrod) return;
  stencil_destroy(elrod->stencil);
  elrod->stencil = NULL;
}

void elrod_destroy(Elrod *elrod) {
  if (!elrod) return;
  elrod_release_solver(elrod);
  free(elrod->slopes);
  free(elrod->unknowns);
  free(elrod->changes);
  free(elrod->outflows);
  free(elrod->inflows);
  free(elrod->solved);
  free(elrod);
}

void elrod_forget(Film *film) {
  memset(film->cavitated, false, (size_t)film->grid->junctions);
  elrod_destroy(film->elrod);
  film->elrod = NULL;
}

// What leaves one node enters another, so each column sums to zero or more: it is an M-matrix.
static Error assemble(const Film *film) {
  Elrod *elrod = film->elrod;
  if (!elrod->stencil) TRY(stencil_create_unsymmetric(film->grid, &elrod->stencil));
  for (int l = 0; l < film->grid->links.count; l++) {
    const Link *link = &film->grid->links.at[l];
    elrod->slopes[l] = (LinkSlopes){.by_start = flow_by_unknown(film, l, link->from),
                                    .by_end = flow_by_unknown(film, l, link->to)};
  }
  return stencil_assemble_unsymmetric(elrod->stencil, elrod->slopes, film->cavitated, MIN_LOSS);
}

// Along the links that end in a region: what the unknowns of the regions drive, or else those of the nodes.
static void add_cut_flows(const Film *film, bool of_regions, const double *unknowns, double *outflow) {
  const FilmGrid *grid = film->grid;
  for (int c = 0; c < grid->cuts.count; c++) {
    const Link *link = &grid->links.at[grid->cuts.at[c].link];
    const LinkSlopes *slopes = &film->elrod->slopes[grid->cuts.at[c].link];
    if ((link->from < grid->regions) == of_regions)
      add_link_flow(link, slopes->by_start * unknowns[link->from], outflow);
    if ((link->to < grid->regions) == of_regions)
      add_link_flow(link, slopes->by_end * unknowns[link->to], outflow);
  }
}

Error elrod_balance_nodes(const Film *film, int count, double *unknowns) {
  const FilmGrid *grid = film->grid;
  const size_t nodes = (size_t)grid->nodes, junctions = (size_t)grid->junctions;
  if (!film->elrod->stencil) TRY(assemble(film)); // it was released
  double *inflows = film->elrod->inflows, *solved = film->elrod->solved;
  for (int k = 0; k < count; k++) {
    double *outflow = film->elrod->outflows + k * junctions;
    add_cut_flows(film, true, unknowns + k * junctions, outflow);
    for (size_t node = 0; node < nodes; node++) inflows[k * nodes + node] = -outflow[grid->regions + node];
  }
  memset(solved, 0, count * nodes * sizeof(double));
  const Error error = stencil_solve(film->elrod->stencil, count, inflows, solved);
  TRY(error.code == ERROR_FILM_SOLVER ? FAILURE(ERROR_ELROD_SOLVER) : error);
  for (int k = 0; k < count; k++) {
    double *own = unknowns + k * junctions;
    memcpy(own + grid->regions, solved + k * nodes, nodes * sizeof(double));
    TRY(film_fill_ghosts(film, own));
    add_cut_flows(film, false, own, film->elrod->outflows + k * junctions);
  }
  return SUCCESS;
}

// The steady film for these pressures in the pockets, or with NULL for zeros.
static Error solve_steady(Film *film, const double *pocket_pressures) {
  const FilmGrid *grid = film->grid;
  Elrod *elrod = film->elrod;
  memcpy(elrod->outflows, film->sources, grid->junctions * sizeof(double));
  // The cavity's own pressure is no unknown, and drives flow over its edge.
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int leaves_cavity = film->cavitated[link->from] - film->cavitated[link->to];
    add_link_flow(link, film->conductances[l] * (leaves_cavity * film->settings.cavitation_pressure),
                  elrod->outflows);
  }
  for (int k = 0; k < film->pockets; k++)
    elrod->unknowns[REGION_POCKET + k] = pocket_pressures ? pocket_pressures[k] : 0;
  return elrod_balance_nodes(film, 1, elrod->unknowns);
}

static Error solve_with_fixed_cavity(Film *film, PocketBalance balance) {
  const int n = film->pockets;
  TRY(assemble(film));
  TRY(solve_steady(film, NULL));
  if (n == 0) return SUCCESS;
  memcpy(film->flows.outflow, film->elrod->outflows + REGION_POCKET, n * sizeof(double));
  TRY(elrod_respond_to_pockets(film, NULL, film->flows.admittance));
  sum_over_ranks(film->grid->comm, film->flows.outflow, n + n * n);
  TRY(balance.solve(balance.context, &film->flows, film->pressures + REGION_POCKET));
  return solve_steady(film, film->pressures + REGION_POCKET);
}

static void set_pressures(Film *film) {
  for (int junction = film->grid->regions; junction < film->grid->junctions; junction++)
    film->pressures[junction] =
        film->cavitated[junction] ? film->settings.cavitation_pressure : film->elrod->unknowns[junction];
}

Error elrod_solve(Film *film, PocketBalance balance, int max_rounds) {
  if (!film->elrod) {
    film_release_solver(film); // the full film's
    film->elrod = elrod_create(film->grid);
  }
  bool may_have_ties = true;
  for (int round = 0; round < max_rounds; round++) {
    TRY(solve_with_fixed_cavity(film, balance));
    set_pressures(film);
    bool has_moved;
    TRY(elrod_move_cavity(film, round, &has_moved));
    if (!has_moved && may_have_ties) {
      may_have_ties = false;
      TRY(elrod_fill_ties(film, &has_moved));
    }
    if (!has_moved) return SUCCESS;
  }
  return FAILURE(ERROR_CAVITY);
}

double film_filling(const Film *film, int junction) {
  return film->elrod && film->cavitated[junction] ? 1 + film->elrod->unknowns[junction] : 1;
}
