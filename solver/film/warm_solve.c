// Defect correction: p <- p - A0^-1 r(p), with r the net outflows and A0 the stencil that was factored. If no
// conductance differs from A0's by more than a share s, the error that is left is at most s times the
// correction, in the energy norm.
#include "solver/film/warm_solve.h"

#include "solver/film/cavitation.h"
#include "solver/film/flow.h"
#include "solver/film/pockets.h"
#include "solver/numerics/dense.h"

#include <string.h>

// Beyond this share, or so many corrections, new factors are the quicker way.
static const double MAX_DRIFT = 0.1;
enum { MAX_CORRECTIONS = 2 };
enum { MAX_ROUNDS = 8 };                      // in which the cavity moves
static const double MAX_RUPTURED_SHARE = 0.1; // of a nearly full film's nodes

void film_keep_factors(Film *film) {
  if (!film->factored) film->factored = NEW(double, film->grid->links.count);
}

const double *film_pressures(const Film *film) { return film->pressures; }

// As a share of the nodes. A pocket counts for all of them.
static double ruptured_share(const Film *film) {
  const FilmGrid *grid = film->grid;
  const double least = film->settings.cavitation_pressure;
  if (film->settings.cavitation == CAVITATION_NONE) return 0;
  for (int k = 0; k < film->pockets; k++)
    if (film->pressures[REGION_POCKET + k] <= least) return 1;
  int own = 0;
  for (int node = 0; node < grid->nodes; node++) own += film->pressures[grid->regions + node] <= least;
  double ruptured = own;
  sum_over_ranks(grid->comm, &ruptured, 1);
  return ruptured / (double)grid->total_nodes;
}

// A step's edge may rupture between the nodes, and Elrod's rule has a solver of its own.
bool film_is_nearly_full(const Film *film) {
  const bool is_elrod = film->settings.cavitation == CAVITATION_ELROD && film->motion.sliding != 0;
  if (!film->stencil || is_elrod || film->grid->modes.layout->steps.count) return false;
  return ruptured_share(film) < MAX_RUPTURED_SHARE;
}

static Error empty_cavity(Film *film) {
  for (int junction = film->grid->regions; junction < film_grid_first_ghost(film->grid); junction++)
    if (film->cavitated[junction]) film->pressures[junction] = 0;
  return film_fill_ghosts(film, film->pressures);
}

// A mode's adjoint field is also the suction under a unit rate of it.
static Error start_from_guess(Film *film, const WarmSolve *task) {
  const FilmGrid *grid = film->grid;
  double *on_nodes = film->pressures + grid->regions;
  double *rises = NEW(double, film->pockets);
  for (int k = 0; k < film->pockets; k++)
    rises[k] = task->pocket_pressures[k] - task->guess.pressures[REGION_POCKET + k];
  memcpy(film->pressures + REGION_POCKET, task->pocket_pressures, film->pockets * sizeof(double));
  memcpy(on_nodes, task->guess.pressures + grid->regions, grid->nodes * sizeof(double));
  double slowing[MAX_COORDINATES];
  for (int j = 0; j < film->modes; j++) slowing[j] = task->guess.q_rate[j] - task->motion->q_rate[j];
  add_rows(on_nodes, slowing, film_adjoint_field(film, 0), film->modes, grid->nodes);
  const Error error = pockets_add_pressure(film, rises, on_nodes);
  free(rises);
  TRY(error);
  return empty_cavity(film);
}

// A change of the cavity counts as 2.
static double find_drift(const Film *film) {
  double drift = 0;
  for (int l = 0; l < film->grid->links.count; l++) {
    const double change = fabs(signed_conductance(film, l) - film->factored[l]);
    if (change > drift * fabs(film->factored[l])) drift = change / fabs(film->factored[l]);
  }
  return max_over_ranks(film->grid->comm, drift);
}

// It tells the correction's largest magnitude.
static Error correct(Film *film, double *size) {
  const FilmGrid *grid = film->grid;
  double *outflow = film->work;
  double *excess = film_source_field(film);
  flow_net_outflow(film, outflow);
  memset(excess, 0, grid->nodes * sizeof(double));
  TRY(film_solve_stencil(film, 1, outflow + grid->regions, excess));
  add_multiple(film->pressures + grid->regions, -1, excess, grid->nodes);
  *size = max_over_ranks(grid->comm, largest_magnitude(excess, grid->nodes));
  return film_fill_ghosts(film, film->pressures);
}

static Error converge(Film *film, double tolerance) {
  const double drift = find_drift(film);
  const double allowed = tolerance * film_peak_pressure(film);
  double size;
  for (int round = 0; round < MAX_CORRECTIONS && drift < MAX_DRIFT; round++) {
    TRY(correct(film, &size));
    if (drift * size <= allowed) return SUCCESS;
  }
  TRY(film_assemble(film));
  return correct(film, &size);
}

static void find_pocket_outflows(const Film *film, double *outflows) {
  flow_out_of_regions(film, film->work);
  memcpy(outflows, film->work + REGION_POCKET, film->pockets * sizeof(double));
  sum_over_ranks(film->grid->comm, outflows, film->pockets);
}

static Error move_cavity(Film *film, int round, bool *has_moved) {
  *has_moved = false;
  if (film->settings.cavitation == CAVITATION_REYNOLDS) TRY(cavitation_update(film, round, has_moved));
  return *has_moved ? empty_cavity(film) : SUCCESS;
}

// The guess tells most of the cavity's move, which spares a round.
Error film_solve_warm(Film *film, const WarmSolve *task, double *outflows, bool *is_solved) {
  film->motion = *task->motion;
  flow_set_coefficients(film);
  TRY(start_from_guess(film, task));
  bool has_moved;
  if (cavitation_is_present(film)) TRY(move_cavity(film, 0, &has_moved));
  *is_solved = false;
  for (int round = 0; round < MAX_ROUNDS && !*is_solved; round++) {
    TRY(converge(film, task->tolerance));
    TRY(move_cavity(film, round, &has_moved));
    *is_solved = !has_moved;
  }
  find_pocket_outflows(film, outflows);
  return SUCCESS;
}

void film_forces(const Film *film, double *forces) {
  const FilmGrid *grid = film->grid;
  const int end = film_grid_first_ghost(grid);
  double *pressures = film->work;
  for (int junction = REGION_POCKET; junction < end; junction++)
    pressures[junction] = loading_pressure(film, junction);
  memset(forces, 0, film->modes * sizeof(double));
  add_rows(forces, pressures + REGION_POCKET, grid->weights + (size_t)REGION_POCKET * film->modes,
           end - REGION_POCKET, film->modes);
  sum_over_ranks(grid->comm, forces, film->modes);
}
