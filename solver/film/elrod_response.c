// The responses of elrod.h. Each sets the change of the junctions' outflows, and balances the nodes again.
#include "solver/film/elrod.h"
#include "solver/film/flow.h"

#include <string.h>

// Where a batch of responses goes: down neighbouring columns of each of two matrices. Either may be NULL.
typedef struct {
  double *forces, *flows;
  size_t stride;
  int count;
} Columns;

// A batch from `first` on, or as many as are left.
static Columns columns_in(double *forces, double *flows, int first, int columns) {
  return (Columns){.forces = forces ? forces + first : NULL,
                   .flows = flows ? flows + first : NULL,
                   .stride = (size_t)columns,
                   .count = columns - first < ELROD_BATCH ? columns - first : ELROD_BATCH};
}

static double *change_of(const Film *film, int k) {
  return film->elrod->changes + (size_t)k * film->grid->junctions;
}
static double *outflow_of(const Film *film, int k) {
  return film->elrod->outflows + (size_t)k * film->grid->junctions;
}

static void find_force_changes(const Film *film, const double *change, double *forces, size_t stride) {
  const FilmGrid *grid = film->grid;
  double sums[MAX_COORDINATES] = {0};
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++) {
    if (film->cavitated[junction]) continue;
    const double *weights = grid->weights + (size_t)junction * film->modes;
    for (int i = 0; i < film->modes; i++) sums[i] += weights[i] * change[junction];
  }
  for (int i = 0; i < film->modes; i++) forces[i * stride] = sums[i];
}

// To the Elrod's `outflows`, and to unit rises in the pockets from `first_pocket` on, unless that is
// NO_POCKET.
static Error respond(const Film *film, int first_pocket, Columns columns) {
  for (int c = 0; c < columns.count; c++) {
    memset(change_of(film, c), 0, film->grid->regions * sizeof(double));
    if (first_pocket != NO_POCKET) change_of(film, c)[REGION_POCKET + first_pocket + c] = 1;
  }
  TRY(elrod_balance_nodes(film, columns.count, film->elrod->changes));
  for (int c = 0; c < columns.count; c++) {
    if (columns.forces) find_force_changes(film, change_of(film, c), columns.forces + c, columns.stride);
    if (!columns.flows) continue;
    for (int k = 0; k < film->pockets; k++)
      columns.flows[k * columns.stride + c] = outflow_of(film, c)[REGION_POCKET + k];
  }
  return SUCCESS;
}

Error elrod_respond_to_pockets(const Film *film, double *forces, double *flows) {
  for (int first = 0; first < film->pockets; first += ELROD_BATCH) {
    const Columns columns = columns_in(forces, flows, first, film->pockets);
    memset(film->elrod->outflows, 0, sizeof(double) * columns.count * film->grid->junctions);
    TRY(respond(film, first, columns));
  }
  return SUCCESS;
}

// The oil at each junction of a full film: its area times the mean gap of its links along u. To be freed.
static double *find_volumes(const Film *film) {
  const FilmGrid *grid = film->grid;
  double *volumes = NEW(double, grid->junctions);
  double *sweeps = NEW(double, grid->junctions);
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int ends[2] = {link->from, link->to};
    for (int end = 0; end < 2; end++) {
      volumes[ends[end]] += link->sweep * film->gaps[l];
      sweeps[ends[end]] += link->sweep;
    }
  }
  for (int junction = 0; junction < grid->junctions; junction++)
    volumes[junction] *= sweeps[junction] > 0 ? grid->areas[junction] / sweeps[junction] : 0;
  free(sweeps);
  return volumes;
}

// Just after response k, to a change of the gap, whose integrals over the junctions are `stride` apart. A
// slow rate of that change displaces the oil that is there, and stores what the change of the filling takes.
static void set_displaced_oil(const Film *film, int k, const double *integrals, size_t stride,
                              const double *volumes) {
  const double *change = change_of(film, k);
  double *outflow = outflow_of(film, k);
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++) {
    const double displaced = integrals[junction * stride] * film_filling(film, junction);
    const double stored = film->cavitated[junction] ? volumes[junction] * change[junction] : 0;
    outflow[junction] = displaced + stored;
  }
}

Error elrod_respond_to_gap(const Film *film, const double *outflows, const double *on_junctions,
                           double *by_gap, double *by_rate) {
  memcpy(film->elrod->outflows, outflows, film->grid->junctions * sizeof(double));
  TRY(respond(film, NO_POCKET, columns_in(by_gap, by_gap + film->modes, 0, 1)));
  double *volumes = find_volumes(film);
  set_displaced_oil(film, 0, on_junctions, 1, volumes);
  free(volumes);
  return respond(film, NO_POCKET, columns_in(by_rate, by_rate + film->modes, 0, 1));
}

static Error respond_to_modes(const Film *film, int first, const double *volumes) {
  const FilmResponse *response = &film->response;
  const size_t modes = (size_t)film->modes;
  const Columns by_q = columns_in(response->force_by_q, response->flow_by_q, first, film->modes);
  for (int k = 0; k < by_q.count; k++)
    flow_outflow_change(film, film->grid->link_modes + first + k, modes, outflow_of(film, k));
  TRY(respond(film, NO_POCKET, by_q));
  for (int k = 0; k < by_q.count; k++)
    set_displaced_oil(film, k, film->grid->weights + first + k, modes, volumes);
  return respond(film, NO_POCKET,
                 columns_in(response->force_by_rate, response->flow_by_rate, first, film->modes));
}

Error elrod_linearise(Film *film) {
  TRY(elrod_respond_to_pockets(film, film->response.force_by_pressure, NULL));
  double *volumes = find_volumes(film);
  Error error = SUCCESS;
  for (int mode = 0; mode < film->modes && !failed(error); mode += ELROD_BATCH)
    error = respond_to_modes(film, mode, volumes);
  free(volumes);
  return error;
}

// What the cavity stores is left out: this only tells which loads to enrich a body's basis with.
Error elrod_pressure_change(const Film *film, const double *inflow, double *pressures) {
  const FilmGrid *grid = film->grid;
  for (int junction = 0; junction < grid->junctions; junction++)
    film->elrod->outflows[junction] = -inflow[junction];
  TRY(elrod_balance_nodes(film, 1, pressures));
  for (int junction = grid->regions; junction < grid->junctions; junction++)
    if (film->cavitated[junction]) pressures[junction] = 0;
  return SUCCESS;
}
