// A film's life, and its steady solve. For a given cavity the pressure is linear in the pockets' pressures,
// so the solve finds how the pockets' flows depend on those, balances the pockets alone, and adds the
// pressures up.
#include "solver/film/film.h"

#include "solver/film/cavitation.h"
#include "solver/film/elrod.h"
#include "solver/film/flow.h"
#include "solver/film/pockets.h"
#include "solver/film/relaxation.h"
#include "solver/film/stencil.h"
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

// One block, which starts with the outflows, so that one reduction sums it over the ranks.
static PocketFlows pocket_flows_create(int pockets) {
  double *block = NEW(double, (size_t)pockets *(1 + pockets));
  return (PocketFlows){.count = pockets, .outflow = block, .admittance = block + pockets};
}

// Likewise one block, from `force` to `gross_force`.
static FilmResponse response_create(size_t modes, size_t pockets) {
  FilmResponse response = {.force = NEW(double, modes + 2 * modes * modes + 3 * modes * pockets + 1)};
  response.force_by_q = response.force + modes;
  response.force_by_rate = response.force_by_q + modes * modes;
  response.force_by_pressure = response.force_by_rate + modes * modes;
  response.flow_by_q = response.force_by_pressure + modes * pockets;
  response.flow_by_rate = response.flow_by_q + pockets * modes;
  response.gross_force = response.flow_by_rate + pockets * modes;
  return response;
}

Error film_create(FilmGrid *grid, FilmSettings settings, Film **created) {
  const int pockets = grid->regions - REGION_POCKET;
  const int modes = grid->modes.count;
  const int pocket_fields = pockets_field_count(pockets, settings);
  const size_t work_per_junction = 1 + pocket_fields > modes ? 1 + pocket_fields : modes;
  Film *film = *created = NEW(Film, 1);
  *film = (Film){.grid = grid,
                 .settings = settings,
                 .pockets = pockets,
                 .modes = modes,
                 .pocket_fields = pocket_fields,
                 .rims = {.columns = pockets},
                 .gaps = NEW(double, grid->links.count),
                 .conductances = NEW(double, grid->links.count),
                 .sources = NEW(double, grid->junctions),
                 .pressures = NEW(double, grid->junctions),
                 .cavitated = NEW(unsigned char, grid->junctions),
                 .fields = NEW(double, (size_t)(1 + pocket_fields + modes) * grid->nodes),
                 .work = NEW(double, work_per_junction * grid->junctions),
                 .flows = pocket_flows_create(pockets),
                 .response = response_create((size_t)modes, (size_t)pockets)};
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
  free(film->step_edges.at);
  relaxation_destroy(film->relaxation);
  film_grid_destroy(film->grid);
  free(film->gaps);
  free(film->conductances);
  free(film->factored);
  free(film->sources);
  free(film->pressures);
  free(film->cavitated);
  free(film->fields);
  free(film->work);
  free(film->loaded_shares);
  free(film->rims.entries.at);
  free(film->flows.outflow);
  free(film->response.force);
  free(film);
}

void film_release_solver(Film *film) {
  stencil_destroy(film->stencil);
  film->stencil = NULL;
  elrod_release_solver(film->elrod);
}

static Error fill_ghosts(const Film *film, MPI_Datatype type, size_t size, void *values) {
  if (!film->ghosts) return SUCCESS;
  const char *owned = (char *)values + size * film->grid->regions;
  char *ghosts = (char *)values + size * film_grid_first_ghost(film->grid);
  TRY_PETSC(PetscSFBcastBegin(film->ghosts, type, owned, ghosts, MPI_REPLACE));
  return petsc_error(PetscSFBcastEnd(film->ghosts, type, owned, ghosts, MPI_REPLACE));
}

Error film_fill_ghosts(const Film *film, double *values) {
  return fill_ghosts(film, MPI_DOUBLE, sizeof *values, values);
}

Error film_fill_cavitated_ghosts(const Film *film) {
  return fill_ghosts(film, MPI_UNSIGNED_CHAR, sizeof *film->cavitated, film->cavitated);
}

Error film_set_oil(Film *film, FilmOil oil) {
  film->oil = oil;
  film->settings.viscosity = oil.viscosity;
  return oil.ratios ? film_fill_ghosts(film, oil.ratios) : SUCCESS;
}

Error film_assemble(Film *film) {
  for (int l = 0; film->factored && l < film->grid->links.count; l++)
    film->factored[l] = signed_conductance(film, l);
  return stencil_assemble(film->stencil, film->conductances, film->cavitated, &film->step_edges);
}

static void stop_inflows_to_cavity(const Film *film, int count, double *inflows) {
  const size_t nodes = (size_t)film->grid->nodes;
  for (size_t node = 0; node < nodes; node++) {
    if (!film->cavitated[film->grid->regions + node]) continue;
    for (int k = 0; k < count; k++) inflows[k * nodes + node] = 0;
  }
}

static Error restore_released_solver(Film *film) {
  TRY(stencil_create(film->grid, &film->stencil));
  return film_assemble(film);
}

Error film_solve_stencil(Film *film, int count, double *inflows, double *fields) {
  if (!film->stencil) TRY(restore_released_solver(film));
  stop_inflows_to_cavity(film, count, inflows);
  return stencil_solve(film->stencil, count, inflows, fields);
}

Error film_solve_fields(Film *film, int first, int count, double *inflows) {
  const size_t nodes = (size_t)film->grid->nodes;
  double *fields = film->fields + first * nodes;
  if (film->stencil) return film_solve_stencil(film, count, inflows, fields);
  stop_inflows_to_cavity(film, count, inflows);
  for (int k = 0; k < count; k++) {
    const int field = first + k;
    const int pocket = field >= 1 && field <= film->pockets ? field - 1 : NO_POCKET;
    TRY(relaxation_solve(film, pocket, inflows + k * nodes, fields + k * nodes));
  }
  return SUCCESS;
}

static Error superpose(Film *film) {
  const FilmGrid *grid = film->grid;
  double *on_nodes = film->pressures + grid->regions;
  memcpy(on_nodes, film_source_field(film), grid->nodes * sizeof(double));
  TRY(pockets_add_pressure(film, film->pressures + REGION_POCKET, on_nodes));
  for (int node = 0; node < grid->nodes; node++)
    if (film->cavitated[grid->regions + node]) on_nodes[node] = 0;
  return film_fill_ghosts(film, film->pressures);
}

static Error solve_with_fixed_cavity(Film *film, PocketBalance balance) {
  TRY(pockets_find_flows(film));
  if (film->pockets > 0) TRY(balance.solve(balance.context, &film->flows, film->pressures + REGION_POCKET));
  return superpose(film);
}

Error film_solve(Film *film, const FilmMotion *motion, PocketBalance balance) {
  film->motion = *motion;
  if (film->elrod && motion->sliding == 0) elrod_forget(film);
  flow_set_coefficients(film);
  // Elrod's rule takes over once there is a cavity, which at rest there is not.
  const bool is_elrod = film->settings.cavitation == CAVITATION_ELROD && motion->sliding != 0;
  const bool has_active_set = is_elrod || film->settings.cavitation == CAVITATION_REYNOLDS;
  // The cavity's edge moves by at least a cell each round.
  const int max_rounds = film->grid->lines[U].count + film->grid->lines[V].count;
  for (int round = 0; round < max_rounds; round++) {
    if (is_elrod && (film->elrod || cavitation_is_present(film)))
      return elrod_solve(film, balance, max_rounds);
    if (!film->stencil && !film->relaxation) TRY(stencil_create(film->grid, &film->stencil));
    TRY(solve_with_fixed_cavity(film, balance));
    bool has_moved = false;
    if (has_active_set) TRY(cavitation_update(film, round, &has_moved));
    if (!has_moved) return SUCCESS;
  }
  return FAILURE(ERROR_CAVITY);
}

bool film_is_slack(const Film *film) { return film->is_slack; }
const FilmGrid *film_grid(const Film *film) { return film->grid; }
const PocketFlows *film_pocket_flows(const Film *film) { return &film->flows; }
const FilmResponse *film_response(const Film *film) { return &film->response; }

double film_pressure(const Film *film, int junction) { return loading_pressure(film, junction); }

double film_peak_pressure(const Film *film) {
  return max_over_ranks(film->grid->comm,
                        largest_magnitude(film->pressures, film_grid_first_ghost(film->grid)));
}
