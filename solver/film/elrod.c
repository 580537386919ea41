#include "solver/film/elrod.h"

#include "solver/film/flow.h"

#include <string.h>

// A relative addition to the diagonal. It keeps a ring of nodes that is all cavity, and so has no filling of
// its own, from making the matrix singular.
static const double MIN_LOSS = 1e-12;
static const double FILLING_ROUNDING = 1e-9;
enum { NEIGHBOURS = 4 };

// The derivative of a link's flow by the unknown at one of its ends.
static double flow_by_unknown(const Film *film, int l, int junction) {
  if (film->cavitated[junction]) return junction == upstream_junction(film, l) ? couette_flow(film, l) : 0;
  return junction == film->grid->links.at[l].from ? film->conductances[l] : -film->conductances[l];
}

// A region has none, and PETSc skips a negative one.
static PetscInt column_of(const FilmGrid *grid, int junction) {
  return junction < grid->regions ? -1 : (PetscInt)film_grid_node_number(grid, junction);
}

static Error elrod_create(const FilmGrid *grid, Elrod **created) {
  Elrod *elrod = *created = NEW(Elrod, 1);
  *elrod = (Elrod){.unknowns = NEW(double, grid->junctions),
                   .change = NEW(double, grid->junctions),
                   .outflow = NEW(double, grid->junctions)};
  TRY_PETSC(MatCreateAIJ(grid->comm, grid->nodes, grid->nodes, PETSC_DECIDE, PETSC_DECIDE, 1 + NEIGHBOURS,
                         NULL, NEIGHBOURS, NULL, &elrod->matrix));
  TRY_PETSC(KSPCreate(grid->comm, &elrod->solver));
  TRY_PETSC(KSPSetOptionsPrefix(elrod->solver, "elrod_"));
  TRY_PETSC(KSPSetType(elrod->solver, KSPPREONLY));
  PC factors;
  int ranks;
  MPI_Comm_size(grid->comm, &ranks);
  TRY_PETSC(KSPGetPC(elrod->solver, &factors));
  TRY_PETSC(PCSetType(factors, ranks == 1 ? PCLU : PCREDUNDANT));
  return petsc_error(KSPSetFromOptions(elrod->solver));
}

void elrod_destroy(Elrod *elrod) {
  if (!elrod) return;
  IGNORE_PETSC(KSPDestroy(&elrod->solver));
  IGNORE_PETSC(MatDestroy(&elrod->matrix));
  free(elrod->unknowns);
  free(elrod->change);
  free(elrod->outflow);
  free(elrod);
}

// Conductances in SI are below the pivots that PETSc takes for zero.
static double row_scale(const Film *film) {
  return film->settings.viscosity / pow(film->grid->modes.clearance, 3);
}

static Error assemble(const Film *film) {
  const FilmGrid *grid = film->grid;
  Mat matrix = film->elrod->matrix;
  const double scale = row_scale(film);
  TRY_PETSC(MatZeroEntries(matrix));
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    const PetscInt columns[2] = {column_of(grid, ends[0]), column_of(grid, ends[1])};
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      const double outwards = end == 0 ? scale : -scale;
      double row[2] = {outwards * flow_by_unknown(film, l, ends[0]),
                       outwards * flow_by_unknown(film, l, ends[1])};
      row[end] *= 1 + MIN_LOSS;
      TRY_PETSC(MatSetValues(matrix, 1, &columns[end], 2, columns, row, ADD_VALUES));
    }
  }
  TRY(petsc_assemble(matrix));
  return petsc_error(KSPSetOperators(film->elrod->solver, matrix, matrix));
}

static void add_driven_flows(const Film *film, const double *unknowns, double *outflow) {
  for (int l = 0; l < film->grid->links.count; l++) {
    const Link *link = &film->grid->links.at[l];
    const double by_start = flow_by_unknown(film, l, link->from) * unknowns[link->from];
    const double by_end = flow_by_unknown(film, l, link->to) * unknowns[link->to];
    add_link_flow(link, by_start + by_end, outflow);
  }
}

Error elrod_balance_nodes(const Film *film, double *unknowns) {
  const FilmGrid *grid = film->grid;
  const Elrod *elrod = film->elrod;
  double *imbalance = NEW(double, grid->junctions);
  memcpy(imbalance, elrod->outflow, grid->junctions * sizeof(double));
  memset(unknowns + grid->regions, 0, (grid->junctions - grid->regions) * sizeof(double));
  add_driven_flows(film, unknowns, imbalance);

  const double scale = row_scale(film);
  double *right_side = imbalance + grid->regions;
  for (int node = 0; node < grid->nodes; node++) right_side[node] *= -scale;
  const Error error =
      petsc_solve(elrod->solver, grid->nodes, right_side, unknowns + grid->regions, ERROR_ELROD_SOLVER);
  free(imbalance);
  TRY(error);
  TRY(film_fill_ghosts(film, unknowns));
  add_driven_flows(film, unknowns, elrod->outflow);
  return SUCCESS;
}

// The steady film for these pressures in the pockets, or with NULL for zeros.
static Error solve_steady(Film *film, const double *pocket_pressures) {
  const FilmGrid *grid = film->grid;
  Elrod *elrod = film->elrod;
  memcpy(elrod->outflow, film->sources, grid->junctions * sizeof(double));
  // The cavity's own pressure is no unknown, and drives flow over its edge.
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int leaves_cavity = film->cavitated[link->from] - film->cavitated[link->to];
    add_link_flow(link, film->conductances[l] * (leaves_cavity * film->settings.cavitation_pressure),
                  elrod->outflow);
  }
  for (int k = 0; k < film->pockets; k++)
    elrod->unknowns[REGION_POCKET + k] = pocket_pressures ? pocket_pressures[k] : 0;
  return elrod_balance_nodes(film, elrod->unknowns);
}

static Error solve_with_fixed_cavity(Film *film, PocketBalance balance) {
  const int n = film->pockets;
  TRY(assemble(film));
  TRY(solve_steady(film, NULL));
  if (n == 0) return SUCCESS;
  memcpy(film->flows.outflow, film->elrod->outflow + REGION_POCKET, n * sizeof(double));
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

// A full node cavitates below the cavity's pressure, and a cavitated one fills when it overflows.
static Error move_cavity(Film *film, bool *has_moved) {
  const FilmGrid *grid = film->grid;
  const double rupture = film->settings.cavitation_pressure - PRESSURE_ROUNDING * film_peak_pressure(film);
  bool moved = false;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const bool was_cavitated = film->cavitated[junction];
    const bool is_cavitated = film->elrod->unknowns[junction] < (was_cavitated ? FILLING_ROUNDING : rupture);
    film->cavitated[junction] = is_cavitated;
    moved |= is_cavitated != was_cavitated;
  }
  *has_moved = max_over_ranks(grid->comm, moved) > 0;
  return film_fill_cavitated_ghosts(film);
}

Error elrod_solve(Film *film, PocketBalance balance, int max_rounds) {
  if (!film->elrod) TRY(elrod_create(film->grid, &film->elrod));
  for (int round = 0; round < max_rounds; round++) {
    TRY(solve_with_fixed_cavity(film, balance));
    set_pressures(film);
    bool has_moved;
    TRY(move_cavity(film, &has_moved));
    if (!has_moved) return SUCCESS;
  }
  return FAILURE(ERROR_CAVITY);
}

double film_filling(const Film *film, int junction) {
  return film->elrod && film->cavitated[junction] ? 1 + film->elrod->unknowns[junction] : 1;
}
