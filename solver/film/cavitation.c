#include "solver/film/cavitation.h"

#include "solver/film/flow.h"

#include <string.h>

// After the first round the exact set only shrinks. Relaxation is too rough to show that, so it is told.
enum { CLASSICAL_GROWING_ROUNDS = 2 };

static bool has_own_cavity(const Film *film) {
  return memchr(film->cavitated + film->grid->regions, true, (size_t)film->grid->nodes) != NULL;
}

bool cavitation_is_present(const Film *film) {
  return max_over_ranks(film->grid->comm, has_own_cavity(film)) > 0;
}

Error cavitation_update(Film *film, int round, bool *has_moved) {
  const FilmGrid *grid = film->grid;
  const double rupture = film->settings.cavitation_pressure - PRESSURE_ROUNDING * film_peak_pressure(film);
  const bool may_grow = !film->settings.is_classical || round < CLASSICAL_GROWING_ROUNDS;
  double *outflow = film->work;
  if (has_own_cavity(film)) flow_net_outflow(film, outflow);
  bool moved = false;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const bool was_cavitated = film->cavitated[junction];
    const bool is_cavitated =
        was_cavitated ? outflow[junction] > 0 : may_grow && film->pressures[junction] < rupture;
    film->cavitated[junction] = is_cavitated;
    moved |= is_cavitated != was_cavitated;
  }
  *has_moved = max_over_ranks(grid->comm, moved) > 0;
  return *has_moved ? film_fill_cavitated_ghosts(film) : SUCCESS;
}

// The inflow to a cavitated node, over what its cell would take if full, is the share of it that is wet.
// The edge lies that far into the cell, and a link to it is cut there as at any other edge.
Error cavitation_cut_links(Film *film) {
  const FilmGrid *grid = film->grid;
  double *wet = film->work;
  flow_net_outflow(film, wet);
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const double outflow = wet[junction];
    wet[junction] = film->cavitated[junction] ? clamp(1 - outflow / film->sources[junction], 0, 1) : 1;
  }
  TRY(film_fill_ghosts(film, wet));
  for (int l = 0; l < grid->links.count; l++) {
    const int from = grid->links.at[l].from, to = grid->links.at[l].to;
    if (from < grid->regions || to < grid->regions || film->cavitated[from] == film->cavitated[to]) continue;
    // In cells; the first half is the full node's.
    const double length = 0.5 + wet[film->cavitated[from] ? from : to];
    film->conductances[l] /= length;
  }
  return SUCCESS;
}
