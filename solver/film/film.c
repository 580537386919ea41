// The steady solve: unit fields, the pockets' balance, and their sum.
#include "solver/film/state.h"
#include "solver/numerics/dense.h"

#include <string.h>

static Error create_ghost_exchange(const FilmGrid *grid, PetscSF *exchange) {
  int size;
  MPI_Comm_size(grid->comm, &size);
  if (size == 1) return SUCCESS;
  const int count = grid->junctions - film_grid_first_ghost(grid);
  PetscInt *nodes = NEW(PetscInt, count);
  for (int i = 0; i < count; i++) nodes[i] = (PetscInt)grid->ghost_node[i];
  const Error error = petsc_ghost_exchange(grid->comm, grid->nodes, count, nodes, exchange);
  free(nodes);
  return error;
}

// Each group shares one block, so that one reduction sums it over the ranks.
static void allocate_interfaces(Film *film) {
  const size_t n = (size_t)film->pockets, m = (size_t)film->modes;
  film->flows = (PocketFlows){film->pockets, NEW(double, n + n * n)};
  film->flows.admittance = film->flows.outflow + n;
  FilmResponse *response = &film->response;
  response->force = NEW(double, m + 2 * m * m + 3 * m * n + 1);
  response->force_by_q = response->force + m;
  response->force_by_rate = response->force_by_q + m * m;
  response->force_by_pressure = response->force_by_rate + m * m;
  response->flow_by_q = response->force_by_pressure + m * n;
  response->flow_by_rate = response->flow_by_q + n * m;
  response->gross_force = response->flow_by_rate + n * m;
}

Error film_create(FilmGrid *grid, FilmSettings settings, Film **created) {
  Film *film = *created = NEW(Film, 1);
  const int pockets = grid->regions - REGION_POCKET, modes = grid->modes.count;
  *film = (Film){.grid = grid,
                 .settings = settings,
                 .pockets = pockets,
                 .modes = modes,
                 .gaps = NEW(double, grid->links.count),
                 .conductances = NEW(double, grid->links.count),
                 .sources = NEW(double, grid->junctions),
                 .pressures = NEW(double, grid->junctions),
                 .cavitated = NEW(unsigned char, grid->junctions),
                 .fields = NEW(double, (size_t)(1 + pockets + modes) * grid->nodes),
                 .work = NEW(double, (size_t)(1 + pockets > modes ? 1 + pockets : modes) * grid->junctions)};
  allocate_interfaces(film);
  if (grid->modes.is_detailed) film->laws = NEW(LinkLaw, grid->links.count);
  if (settings.is_classical) film->relaxation = relaxation_create(grid);
  return create_ghost_exchange(grid, &film->ghosts);
}

void film_destroy(Film *film) {
  if (!film) return;
  IGNORE_PETSC(PetscSFDestroy(&film->ghosts));
  stencil_destroy(film->stencil);
  elrod_destroy(film->elrod);
  free(film->laws);
  relaxation_destroy(film->relaxation);
  film_grid_destroy(film->grid);
  void *parts[] = {
      film->gaps,   film->conductances, film->sources,       film->pressures,      film->cavitated,
      film->fields, film->work,         film->flows.outflow, film->response.force, film};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

Error film_update_ghosts(const Film *film, MPI_Datatype type, size_t size, void *values) {
  if (!film->ghosts) return SUCCESS;
  char *owned = (char *)values + size * film->grid->regions, *ghosts = owned + size * film->grid->nodes;
  TRY_PETSC(PetscSFBcastBegin(film->ghosts, type, owned, ghosts, MPI_REPLACE));
  TRY_PETSC(PetscSFBcastEnd(film->ghosts, type, owned, ghosts, MPI_REPLACE));
  return SUCCESS;
}

void film_sum_over_ranks(const Film *film, double *values, int count) {
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, film->grid->comm);
}

double film_max_over_ranks(const Film *film, double value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, film->grid->comm);
  return value;
}

// A link carries aspect h^3 / (12 mu) times its pressure drop, and the moving face drags half its gap along.
static void set_conductances_and_sources(Film *film) {
  const FilmGrid *grid = film->grid;
  const FilmMotion *motion = &film->motion;
  const int modes = film->modes;
  const double fluidity = 1 / (12 * film->settings.viscosity);
  const double half_sliding = motion->sliding / 2, clearance = grid->modes.clearance;
  const double *errors = motion->is_true_to_form ? NULL : grid->link_errors.at;
  LinkLaw *laws = film->laws;
  memset(film->sources, 0, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    double gap = clearance + (errors ? errors[l] : 0);
    if (grid->modes.expansion)
      gap += gap_expansion(&grid->modes.layout->surface, film->oil.expansion, grid->places.at[l].v);
    for (int j = 0; j < modes; j++) gap += motion->q[j] * grid->link_modes[(size_t)l * modes + j];
    double cube = gap * gap * gap;
    if (laws) laws[l] = link_law(film, l, gap), cube = laws[l].cube, gap = laws[l].gap;
    const double dragged = half_sliding * link->sweep * gap;
    film->gaps[l] = gap;
    film->conductances[l] = link->aspect * cube * fluidity;
    film->sources[link->from] += dragged;
    film->sources[link->to] -= dragged;
  }
  if (film->oil.ratios) film_apply_viscosities(film);
  for (int j = 0; j < modes; j++)
    for (int junction = 0; junction < film_grid_first_ghost(grid) && motion->q_rate[j] != 0; junction++)
      film->sources[junction] += motion->q_rate[j] * grid->weights[(size_t)junction * modes + j];
  for (int node = 0; node < grid->nodes && motion->injected; node++)
    film->sources[grid->regions + node] -= motion->injected[node];
}

void film_net_outflow(const Film *film, double *outflow) {
  const FilmGrid *grid = film->grid;
  memcpy(outflow, film->sources, grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    double flow = film->conductances[l] * (film->pressures[link->from] - film->pressures[link->to]);
    if (film->elrod)
      flow += film->motion.sliding * link->sweep * film->gaps[l] / 2 * (elrod_link_filling(film, l) - 1);
    outflow[link->from] += flow;
    outflow[link->to] -= flow;
  }
}

Error film_solve_fields(Film *film, int first, int count, double *inflows) {
  const FilmGrid *grid = film->grid;
  const size_t nodes = (size_t)grid->nodes;
  for (size_t node = 0; node < nodes; node++)
    for (int k = 0; k < count && film->cavitated[grid->regions + node]; k++) inflows[k * nodes + node] = 0;
  if (film->stencil)
    return sparse_solve(stencil_system(film->stencil), count, inflows, film_field(film, first));
  for (int k = 0; k < count; k++) {
    const int pocket = first + k <= film->pockets ? first + k - 1 : -1;
    TRY(relaxation_solve(film, pocket, inflows + k * nodes, film_field(film, first + k)));
  }
  return SUCCESS;
}

// Calls `visit` for each end of a cut link that lies in a pocket.
static void for_pocket_edges(Film *film, void (*visit)(Film *, int pocket, int other, double conductance)) {
  const FilmGrid *grid = film->grid;
  for (int c = 0; c < grid->cuts.count; c++) {
    const int l = grid->cuts.at[c].link, ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    for (int end = 0; end < 2; end++)
      if (ends[end] >= REGION_POCKET && ends[end] < grid->regions)
        visit(film, ends[end] - REGION_POCKET, ends[1 - end], film->conductances[l]);
  }
}

static void add_unit_inflow(Film *film, int pocket, int other, double conductance) {
  const FilmGrid *grid = film->grid;
  if (other >= grid->regions)
    film->work[(size_t)(1 + pocket) * grid->nodes + other - grid->regions] += conductance;
}

static void add_edge_flow(Film *film, int pocket, int other, double conductance) {
  const int node = other - film->grid->regions;
  double *admittance = film->flows.admittance + (size_t)pocket * film->pockets;
  admittance[pocket] += conductance;
  if (node < 0) {
    if (other >= REGION_POCKET) admittance[other - REGION_POCKET] -= conductance;
    return;
  }
  film->flows.outflow[pocket] -= conductance * film_field(film, 0)[node];
  for (int k = 0; k < film->pockets; k++) admittance[k] -= conductance * film_field(film, 1 + k)[node];
}

static Error solve_unit_fields(Film *film) {
  const FilmGrid *grid = film->grid;
  if (film->stencil) TRY(stencil_assemble(film->stencil, film));
  for (int node = 0; node < grid->nodes; node++) film->work[node] = -film->sources[grid->regions + node];
  memset(film->work + grid->nodes, 0, (size_t)film->pockets * grid->nodes * sizeof(double));
  for_pocket_edges(film, add_unit_inflow);
  // A film at rest has no sources, and their field needs no solving.
  const int first = film_max_over_ranks(film, largest_magnitude(film->work, grid->nodes)) == 0;
  if (first) memset(film_field(film, 0), 0, grid->nodes * sizeof(double));
  return film_solve_fields(film, first, 1 + film->pockets - first, film->work + (size_t)first * grid->nodes);
}

static void find_pocket_flows(Film *film) {
  const int n = film->pockets;
  memcpy(film->flows.outflow, film->sources + REGION_POCKET, n * sizeof(double));
  memset(film->flows.admittance, 0, (size_t)n * n * sizeof(double));
  for_pocket_edges(film, add_edge_flow);
  film_sum_over_ranks(film, film->flows.outflow, n + n * n);
}

static Error superpose(Film *film) {
  const FilmGrid *grid = film->grid;
  double *pressures = film->pressures + grid->regions;
  memcpy(pressures, film_field(film, 0), grid->nodes * sizeof(double));
  for (int k = 0; k < film->pockets; k++) {
    const double *unit = film_field(film, 1 + k), pressure = film->pressures[REGION_POCKET + k];
    for (int node = 0; node < grid->nodes; node++) pressures[node] += pressure * unit[node];
  }
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++)
    if (film->cavitated[junction]) film->pressures[junction] = 0;
  return film_update_ghosts(film, MPI_DOUBLE, sizeof(double), film->pressures);
}

Error film_solve(Film *film, const FilmMotion *motion, PocketBalance balance) {
  film->motion = *motion;
  if (!film->stencil && !film->relaxation) TRY(stencil_create(film->grid, &film->stencil));
  set_conductances_and_sources(film);
  // Elrod's rule takes over once there is a cavity, which at rest there is not.
  const bool is_elrod = film->settings.cavitation == CAVITATION_ELROD && motion->sliding != 0;
  // The cavity's edge moves by at least a cell each round.
  const int max_rounds = film->grid->lines[U].count + film->grid->lines[V].count;
  for (int round = 0; round < max_rounds; round++) {
    if (is_elrod && (film->elrod || cavitation_is_present(film)))
      return elrod_solve(film, balance, max_rounds);
    TRY(solve_unit_fields(film));
    find_pocket_flows(film);
    if (film->pockets) TRY(balance.solve(balance.context, &film->flows, film->pressures + REGION_POCKET));
    TRY(superpose(film));
    if (film->settings.cavitation != CAVITATION_REYNOLDS && !is_elrod) return SUCCESS;
    bool has_moved;
    TRY(cavitation_update(film, round, &has_moved));
    if (!has_moved) return SUCCESS;
  }
  return FAILURE(ERROR_CAVITY);
}

Error film_linearise_finely(Film *film) {
  if (film->elrod || film->settings.is_classical || !cavitation_is_present(film)) return SUCCESS;
  TRY(cavitation_cut_links(film));
  TRY(solve_unit_fields(film));
  find_pocket_flows(film);
  const Error error = film_linearise(film);
  set_conductances_and_sources(film);
  return error;
}

void film_release_solver(Film *film) {
  stencil_destroy(film->stencil);
  film->stencil = NULL;
}

const FilmGrid *film_grid(const Film *film) { return film->grid; }
const PocketFlows *film_pocket_flows(const Film *film) { return &film->flows; }
const FilmResponse *film_response(const Film *film) { return &film->response; }

double film_pressure(const Film *film, int junction) {
  const double pressure = film->pressures[junction];
  const double least = film->settings.cavitation_pressure;
  return pressure < least && film->settings.cavitation != CAVITATION_NONE ? least : pressure;
}
