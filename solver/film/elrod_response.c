// The responses of elrod.h. Each sets the change of the junctions' outflows, and balances the nodes again.
#include "solver/film/elrod.h"
#include "solver/film/flow.h"

#include <string.h>

// Where a response goes: down a column of each of two matrices. Either may be NULL.
typedef struct {
  double *forces, *flows;
  size_t stride;
} Column;

static Column column_in(double *forces, double *flows, int column, int columns) {
  return (Column){.forces = forces ? forces + column : NULL,
                  .flows = flows ? flows + column : NULL,
                  .stride = (size_t)columns};
}

static double force_change(const Film *film, int mode) {
  const FilmGrid *grid = film->grid;
  double force = 0;
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++)
    if (!film->cavitated[junction])
      force += grid->weights[(size_t)junction * film->modes + mode] * film->elrod->change[junction];
  return force;
}

// To the Elrod's `outflow`, and to a unit rise in a pocket unless that is NO_POCKET.
static Error respond(const Film *film, int pocket, Column column) {
  const Elrod *elrod = film->elrod;
  for (int k = 0; k < film->pockets; k++) elrod->change[REGION_POCKET + k] = k == pocket ? 1 : 0;
  TRY(elrod_balance_nodes(film, elrod->change));
  if (column.flows)
    for (int k = 0; k < film->pockets; k++)
      column.flows[k * column.stride] = elrod->outflow[REGION_POCKET + k];
  if (column.forces)
    for (int i = 0; i < film->modes; i++) column.forces[i * column.stride] = force_change(film, i);
  return SUCCESS;
}

Error elrod_respond_to_pockets(const Film *film, double *forces, double *flows) {
  for (int k = 0; k < film->pockets; k++) {
    memset(film->elrod->outflow, 0, film->grid->junctions * sizeof(double));
    TRY(respond(film, k, column_in(forces, flows, k, film->pockets)));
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

// Just after the response to a change of the gap, whose integrals over the junctions are `stride` apart. A
// slow rate of that change displaces the oil that is there, and stores what the change of the filling takes.
static void set_displaced_oil(const Film *film, const double *integrals, size_t stride,
                              const double *volumes) {
  const Elrod *elrod = film->elrod;
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++) {
    const double displaced = integrals[junction * stride] * film_filling(film, junction);
    const double stored = film->cavitated[junction] ? volumes[junction] * elrod->change[junction] : 0;
    elrod->outflow[junction] = displaced + stored;
  }
}

Error elrod_respond_to_gap(const Film *film, const double *outflows, const double *on_junctions,
                           double *by_gap, double *by_rate) {
  memcpy(film->elrod->outflow, outflows, film->grid->junctions * sizeof(double));
  TRY(respond(film, NO_POCKET, column_in(by_gap, by_gap + film->modes, 0, 1)));
  double *volumes = find_volumes(film);
  set_displaced_oil(film, on_junctions, 1, volumes);
  free(volumes);
  return respond(film, NO_POCKET, column_in(by_rate, by_rate + film->modes, 0, 1));
}

static Error respond_to_mode(const Film *film, int mode, const double *volumes) {
  const FilmResponse *response = &film->response;
  const size_t modes = (size_t)film->modes;
  flow_outflow_change(film, film->grid->link_modes + mode, modes, film->elrod->outflow);
  TRY(respond(film, NO_POCKET, column_in(response->force_by_q, response->flow_by_q, mode, film->modes)));
  set_displaced_oil(film, film->grid->weights + mode, modes, volumes);
  return respond(film, NO_POCKET,
                 column_in(response->force_by_rate, response->flow_by_rate, mode, film->modes));
}

Error elrod_linearise(Film *film) {
  TRY(elrod_respond_to_pockets(film, film->response.force_by_pressure, NULL));
  double *volumes = find_volumes(film);
  Error error = SUCCESS;
  for (int mode = 0; mode < film->modes && !failed(error); mode++)
    error = respond_to_mode(film, mode, volumes);
  free(volumes);
  return error;
}

// What the cavity stores is left out: this only tells which loads to enrich a body's basis with.
Error elrod_pressure_change(const Film *film, const double *inflow, double *pressures) {
  const FilmGrid *grid = film->grid;
  for (int junction = 0; junction < grid->junctions; junction++)
    film->elrod->outflow[junction] = -inflow[junction];
  TRY(elrod_balance_nodes(film, pressures));
  for (int junction = grid->regions; junction < grid->junctions; junction++)
    if (film->cavitated[junction]) pressures[junction] = 0;
  return SUCCESS;
}
