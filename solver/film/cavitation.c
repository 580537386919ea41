// Reynolds cavitation: p >= 0, net outflow >= 0, and one of the two is zero at every node.
//
// The primal-dual active set method holds a set of nodes at zero, solves for the rest, and corrects the
// set. The stencil is an M-matrix, so this ends, at the exact solution.
#include "solver/film/state.h"
#include "solver/numerics/dense.h"

// A pressure is negative if it is below this share of the peak, which is above the linear solver's error.
static const double NEGATIVE = -1e-9;
// After the first round the exact set only shrinks. Relaxation is too rough to show that, so it is told.
enum { CLASSICAL_GROWING_ROUNDS = 2 };

static bool has_cavity(const Film *film) {
  return memchr(film->cavitated + film->grid->regions, 1, (size_t)film->grid->nodes) != NULL;
}

bool cavitation_is_present(const Film *film) { return film_max_over_ranks(film, has_cavity(film)) > 0; }

Error cavitation_update(Film *film, int round, bool *has_moved) {
  const FilmGrid *grid = film->grid;
  const double peak =
      film_max_over_ranks(film, largest_magnitude(film->pressures, film_grid_first_ghost(grid)));
  const bool may_grow = !film->settings.is_classical || round < CLASSICAL_GROWING_ROUNDS;
  double *outflow = film->work;
  if (has_cavity(film)) film_net_outflow(film, outflow);
  bool moved = false;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const bool was = film->cavitated[junction];
    film->cavitated[junction] =
        was ? outflow[junction] > 0
            : may_grow && film->pressures[junction] < film->settings.cavitation_pressure + NEGATIVE * peak;
    moved |= was != film->cavitated[junction];
  }
  *has_moved = film_max_over_ranks(film, moved) > 0;
  return *has_moved ? film_update_ghosts(film, MPI_UNSIGNED_CHAR, 1, film->cavitated) : SUCCESS;
}

// The inflow to a cavitated node, over what its cell would take if full, is the share of it that is wet.
// The edge lies that far into the cell, and a link to it is cut there as at any other edge.
Error cavitation_cut_links(Film *film) {
  const FilmGrid *grid = film->grid;
  double *wet = film->work;
  film_net_outflow(film, wet);
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++)
    wet[junction] =
        film->cavitated[junction] ? fmin(fmax(1 - wet[junction] / film->sources[junction], 0), 1) : 1;
  TRY(film_update_ghosts(film, MPI_DOUBLE, sizeof(double), wet));
  for (int l = 0; l < grid->links.count; l++) {
    const int from = grid->links.at[l].from, to = grid->links.at[l].to;
    if (from >= grid->regions && to >= grid->regions && film->cavitated[from] != film->cavitated[to])
      film->conductances[l] /= 0.5 + wet[film->cavitated[from] ? from : to];
  }
  return SUCCESS;
}

// Half way from a grid line to its neighbour; beyond the last land node, on to the edge.
static double cell_side(const Doubles *lines, int i, int towards, bool is_periodic) {
  const int last = lines->count - 1, next = i + towards;
  if (is_periodic && next < 0) return lines->at[0] - (lines->at[last] - lines->at[last - 1]) / 2;
  if (!is_periodic && (next <= 0 || next >= last)) return towards * INFINITY;
  return (lines->at[i] + lines->at[next]) / 2;
}

static FilmCavity own_cavity(const Film *film) {
  const FilmGrid *grid = film->grid;
  const bool is_periodic = surface_is_periodic(&grid->modes.layout->surface);
  FilmCavity cavity = {0};
  for (int line = grid->first_line; line < grid->end_line; line++) {
    bool is_inside = false;
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      const bool was_inside = is_inside;
      is_inside = film_grid_is_node(grid, junction) && film->cavitated[junction];
      if (is_inside && !was_inside)
        PUSH(cavity, (Box){{cell_side(&grid->lines[U], line, -1, is_periodic),
                            cell_side(&grid->lines[V], j, -1, false)},
                           {cell_side(&grid->lines[U], line, 1, is_periodic)}});
      if (is_inside) cavity.at[cavity.count - 1].high[V] = cell_side(&grid->lines[V], j, 1, false);
    }
  }
  return cavity;
}

FilmCavity film_cavity(const Film *film) {
  if (!film || !cavitation_is_present(film)) return (FilmCavity){0};
  MPI_Comm comm = film->grid->comm;
  const FilmCavity own = own_cavity(film);
  int size, bytes = own.count * (int)sizeof(Box);
  MPI_Comm_size(comm, &size);
  int *counts = NEW(int, size), *starts = NEW(int, size + 1);
  MPI_Allgather(&bytes, 1, MPI_INT, counts, 1, MPI_INT, comm);
  for (int rank = 0; rank < size; rank++) starts[rank + 1] = starts[rank] + counts[rank];
  FilmCavity all = {.count = starts[size] / (int)sizeof(Box)};
  all.at = NEW(Box, all.count);
  MPI_Allgatherv(own.at, bytes, MPI_BYTE, all.at, counts, starts, MPI_BYTE, comm);
  free(counts);
  free(starts);
  free(own.at);
  return all;
}

static void mark_line(Film *film, int line, const Box *box) {
  const FilmGrid *grid = film->grid;
  double u = grid->lines[U].at[line];
  if (surface_is_periodic(&grid->modes.layout->surface)) u -= TURN * floor((u - box->low[U]) / TURN);
  if (u < box->low[U] || u > box->high[U]) return;
  for (int j = 0; j < grid->lines[V].count; j++) {
    const int junction = film_grid_junction(grid, line, j);
    if (film_grid_is_node(grid, junction) && grid->lines[V].at[j] >= box->low[V] &&
        grid->lines[V].at[j] <= box->high[V])
      film->cavitated[junction] = true;
  }
}

Error film_adopt_cavity(Film *film, FilmCavity cavity) {
  if (cavity.count == 0) return SUCCESS;
  for (int line = film->grid->first_line; line < film->grid->end_line; line++)
    for (int i = 0; i < cavity.count; i++) mark_line(film, line, &cavity.at[i]);
  return film_update_ghosts(film, MPI_UNSIGNED_CHAR, 1, film->cavitated);
}
