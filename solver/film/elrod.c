// Cavitation that conserves mass, after Jakobsson, Floberg and Olsson, in Elrod's form.
//
// A node has one unknown y: its pressure where the film is full, and in the cavity, where the pressure is
// fixed, the share of the gap that is filled, less 1. A link drags the filling of its upstream node along.
// For a given cavity all is linear in y, though not symmetric, so changes are solved for one by one.
#include "solver/film/state.h"
#include "solver/numerics/dense.h"

#include <petscksp.h>

// Keeps a ring of nodes that is all cavity, and so has no filling of its own, from making the matrix
// singular.
static const double MIN_LOSS = 1e-12;
static const double ROUNDING = 1e-9;

struct Elrod {
  Mat matrix;
  KSP solver;
  double *unknowns, *change, *outflow; // [junction]
};

static double dragged(const Film *film, int l) {
  return film->motion.sliding * film->grid->links.at[l].sweep * film->gaps[l] / 2;
}

static int upstream(const Film *film, int l) {
  return film->motion.sliding > 0 ? film->grid->links.at[l].from : film->grid->links.at[l].to;
}

// The derivative of a link's flow by the unknown at one of its ends.
static double flow_by_unknown(const Film *film, int l, int junction) {
  if (film->cavitated[junction]) return junction == upstream(film, l) ? dragged(film, l) : 0;
  return junction == film->grid->links.at[l].from ? film->conductances[l] : -film->conductances[l];
}

static PetscInt node_number(const FilmGrid *grid, int junction) {
  if (junction < grid->regions) return -1;
  const int ghost = junction - film_grid_first_ghost(grid);
  return (PetscInt)(ghost >= 0 ? grid->ghost_node[ghost] : grid->first_node + junction - grid->regions);
}

static Error create(const FilmGrid *grid, Elrod **created) {
  Elrod *elrod = *created = NEW(Elrod, 1);
  *elrod = (Elrod){NULL, NULL, NEW(double, grid->junctions), NEW(double, grid->junctions),
                   NEW(double, grid->junctions)};
  PC factors;
  int ranks;
  MPI_Comm_size(grid->comm, &ranks);
  TRY_PETSC(MatCreateAIJ(grid->comm, grid->nodes, grid->nodes, PETSC_DECIDE, PETSC_DECIDE, 5, NULL, 4, NULL,
                         &elrod->matrix));
  TRY_PETSC(KSPCreate(grid->comm, &elrod->solver));
  TRY_PETSC(KSPSetOptionsPrefix(elrod->solver, "elrod_"));
  TRY_PETSC(KSPSetType(elrod->solver, KSPPREONLY));
  TRY_PETSC(KSPGetPC(elrod->solver, &factors));
  TRY_PETSC(PCSetType(factors, ranks == 1 ? PCLU : PCREDUNDANT));
  TRY_PETSC(KSPSetFromOptions(elrod->solver));
  return SUCCESS;
}

void elrod_destroy(Elrod *elrod) {
  if (!elrod) return;
  IGNORE_PETSC(KSPDestroy(&elrod->solver));
  IGNORE_PETSC(MatDestroy(&elrod->matrix));
  void *parts[] = {elrod->unknowns, elrod->change, elrod->outflow, elrod};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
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
    const PetscInt columns[2] = {node_number(grid, ends[0]), node_number(grid, ends[1])};
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      const double sign = end ? -scale : scale;
      double values[2] = {sign * flow_by_unknown(film, l, ends[0]), sign * flow_by_unknown(film, l, ends[1])};
      values[end] *= 1 + MIN_LOSS;
      TRY_PETSC(MatSetValues(matrix, 1, &columns[end], 2, columns, values, ADD_VALUES));
    }
  }
  TRY_PETSC(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(KSPSetOperators(film->elrod->solver, matrix, matrix));
  return SUCCESS;
}

static void add_link_flows(const Film *film, const double *unknowns, double *outflow) {
  for (int l = 0; l < film->grid->links.count; l++) {
    const int from = film->grid->links.at[l].from, to = film->grid->links.at[l].to;
    const double flow =
        flow_by_unknown(film, l, from) * unknowns[from] + flow_by_unknown(film, l, to) * unknowns[to];
    outflow[from] += flow;
    outflow[to] -= flow;
  }
}

// Finds the nodes' unknowns that balance `outflow` and the pockets' pressures in `unknowns`, and adds what
// they drive to the outflow of the pockets.
static Error balance_nodes(const Film *film, double *unknowns, double *outflow) {
  const FilmGrid *grid = film->grid;
  double *right_side = NEW(double, grid->junctions);
  memset(unknowns + grid->regions, 0, (grid->junctions - grid->regions) * sizeof(double));
  memcpy(right_side, outflow, grid->junctions * sizeof(double));
  add_link_flows(film, unknowns, right_side);
  const double scale = -row_scale(film);
  double *on_nodes = right_side + grid->regions;
  for (int node = 0; node < grid->nodes; node++) on_nodes[node] *= scale;
  const Error error =
      petsc_solve(film->elrod->solver, grid->nodes, on_nodes, unknowns + grid->regions, ERROR_ELROD_SOLVER);
  free(right_side);
  TRY(error);
  TRY(film_update_ghosts(film, MPI_DOUBLE, sizeof(double), unknowns));
  add_link_flows(film, unknowns, outflow);
  return SUCCESS;
}

// The steady film for the pockets' pressures in `pressures`, or for zeros.
static Error solve_state(Film *film, const double *pressures) {
  const FilmGrid *grid = film->grid;
  Elrod *elrod = film->elrod;
  double *fixed = film->work;
  for (int junction = 0; junction < grid->junctions; junction++)
    fixed[junction] = film->cavitated[junction] * film->settings.cavitation_pressure;
  memcpy(elrod->outflow, film->sources, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    elrod->outflow[link->from] += film->conductances[l] * (fixed[link->from] - fixed[link->to]);
    elrod->outflow[link->to] -= film->conductances[l] * (fixed[link->from] - fixed[link->to]);
  }
  for (int k = 0; k < film->pockets; k++) elrod->unknowns[REGION_POCKET + k] = pressures ? pressures[k] : 0;
  return balance_nodes(film, elrod->unknowns, elrod->outflow);
}

// Solves for the change that `outflow` makes, with a unit rise in a pocket unless that is -1. This rank's
// parts of the changes of the forces and of the pockets' outflows go down a column of each matrix.
static Error respond(const Film *film, int pocket, double *forces, double *flows, int stride) {
  const FilmGrid *grid = film->grid;
  const Elrod *elrod = film->elrod;
  for (int k = 0; k < film->pockets; k++) elrod->change[REGION_POCKET + k] = k == pocket;
  TRY(balance_nodes(film, elrod->change, elrod->outflow));
  for (int k = 0; k < film->pockets && flows; k++)
    flows[(size_t)k * stride] = elrod->outflow[REGION_POCKET + k];
  for (int i = 0; i < film->modes && forces; i++) {
    double force = 0;
    for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++)
      if (!film->cavitated[junction])
        force += grid->weights[(size_t)junction * film->modes + i] * elrod->change[junction];
    forces[(size_t)i * stride] = force;
  }
  return SUCCESS;
}

static Error respond_to_pockets(const Film *film, double *forces, double *flows) {
  for (int k = 0; k < film->pockets; k++) {
    memset(film->elrod->outflow, 0, film->grid->junctions * sizeof(double));
    TRY(respond(film, k, forces ? forces + k : NULL, flows ? flows + k : NULL, film->pockets));
  }
  return SUCCESS;
}

static Error balance_pockets(Film *film, PocketBalance balance) {
  const int n = film->pockets;
  TRY(solve_state(film, NULL));
  if (n == 0) return SUCCESS;
  memcpy(film->flows.outflow, film->elrod->outflow + REGION_POCKET, n * sizeof(double));
  TRY(respond_to_pockets(film, NULL, film->flows.admittance));
  film_sum_over_ranks(film, film->flows.outflow, n + n * n);
  TRY(balance.solve(balance.context, &film->flows, film->pressures + REGION_POCKET));
  return solve_state(film, film->pressures + REGION_POCKET);
}

// A full node cavitates below the cavity's pressure, and a cavitated one fills when it overflows.
static Error move_cavity(Film *film, bool *has_moved) {
  const FilmGrid *grid = film->grid;
  const double *unknowns = film->elrod->unknowns, least = film->settings.cavitation_pressure;
  for (int junction = grid->regions; junction < grid->junctions; junction++)
    film->pressures[junction] = film->cavitated[junction] ? least : unknowns[junction];
  const double peak =
      film_max_over_ranks(film, largest_magnitude(film->pressures, film_grid_first_ghost(grid)));
  bool moved = false;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const bool was = film->cavitated[junction];
    film->cavitated[junction] =
        was ? unknowns[junction] < ROUNDING : unknowns[junction] < least - ROUNDING * peak;
    moved |= was != film->cavitated[junction];
  }
  *has_moved = film_max_over_ranks(film, moved) > 0;
  return film_update_ghosts(film, MPI_UNSIGNED_CHAR, 1, film->cavitated);
}

Error elrod_solve(Film *film, PocketBalance balance, int max_rounds) {
  if (!film->elrod) TRY(create(film->grid, &film->elrod));
  for (int round = 0; round < max_rounds; round++) {
    TRY(assemble(film));
    TRY(balance_pockets(film, balance));
    bool has_moved;
    TRY(move_cavity(film, &has_moved));
    if (!has_moved) return SUCCESS;
  }
  return FAILURE(ERROR_CAVITY);
}

double film_filling(const Film *film, int junction) {
  return film->elrod && film->cavitated[junction] ? 1 + film->elrod->unknowns[junction] : 1;
}

double elrod_link_filling(const Film *film, int link) { return film_filling(film, upstream(film, link)); }

// The oil in each junction of a full film, from the links' halves.
static void find_volumes(const Film *film, double *volumes) {
  const FilmGrid *grid = film->grid;
  double *sweeps = NEW(double, grid->junctions);
  for (int l = 0; l < grid->links.count; l++)
    for (int end = 0; end < 2; end++) {
      const int junction = end ? grid->links.at[l].to : grid->links.at[l].from;
      volumes[junction] += grid->links.at[l].sweep * film->gaps[l];
      sweeps[junction] += grid->links.at[l].sweep;
    }
  for (int junction = 0; junction < grid->junctions; junction++)
    volumes[junction] *= sweeps[junction] > 0 ? grid->areas[junction] / sweeps[junction] : 0;
  free(sweeps);
}

// A slow movement displaces the oil that is there, and stores what the change of the filling takes.
static void set_displaced_oil(const Film *film, const double *weights, size_t stride, const double *volumes) {
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++)
    film->elrod->outflow[junction] =
        weights[junction * stride] * film_filling(film, junction) +
        (film->cavitated[junction] ? volumes[junction] * film->elrod->change[junction] : 0);
}

Error elrod_respond_to_gap(const Film *film, const double *outflows, const double *on_junctions,
                           double *by_gap, double *by_rate) {
  double *volumes = NEW(double, film->grid->junctions);
  find_volumes(film, volumes);
  memcpy(film->elrod->outflow, outflows, film->grid->junctions * sizeof(double));
  const Error error = respond(film, -1, by_gap, by_gap + film->modes, 1);
  set_displaced_oil(film, on_junctions, 1, volumes);
  free(volumes);
  TRY(error);
  return respond(film, -1, by_rate, by_rate + film->modes, 1);
}

static Error respond_to_mode(const Film *film, int j, const double *volumes) {
  const FilmGrid *grid = film->grid;
  const FilmResponse *response = &film->response;
  const Elrod *elrod = film->elrod;
  const int m = film->modes;
  memset(elrod->outflow, 0, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const double change = film_flow_by_gap(film, l) * grid->link_modes[(size_t)l * m + j];
    elrod->outflow[grid->links.at[l].from] += change;
    elrod->outflow[grid->links.at[l].to] -= change;
  }
  TRY(respond(film, -1, response->force_by_q + j, response->flow_by_q + j, m));
  set_displaced_oil(film, grid->weights + j, (size_t)m, volumes);
  return respond(film, -1, response->force_by_rate + j, response->flow_by_rate + j, m);
}

// What the cavity stores is left out: this only shows a body which loads to expect.
Error elrod_pressure_change(const Film *film, const double *inflow, double *pressures) {
  const FilmGrid *grid = film->grid;
  for (int junction = 0; junction < grid->junctions; junction++)
    film->elrod->outflow[junction] = -inflow[junction];
  TRY(balance_nodes(film, pressures, film->elrod->outflow));
  for (int junction = grid->regions; junction < grid->junctions; junction++)
    pressures[junction] *= !film->cavitated[junction];
  return SUCCESS;
}

Error elrod_linearise(Film *film) {
  double *volumes = NEW(double, film->grid->junctions);
  find_volumes(film, volumes);
  Error error = respond_to_pockets(film, film->response.force_by_pressure, NULL);
  for (int j = 0; j < film->modes && !failed(error); j++) error = respond_to_mode(film, j, volumes);
  free(volumes);
  return error;
}
