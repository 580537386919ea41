// The FilmCavity of film.h, which carries a cavity from one grid to another.
#include "solver/film/cavitation.h"

// Half way from a grid line to its neighbour, `towards` -1 or 1; beyond the last land node, on to the edge.
static double cell_side(const Doubles *lines, int i, int towards, bool is_periodic) {
  const int last = lines->count - 1;
  const int next = i + towards;
  if (is_periodic && next < 0) return lines->at[0] - (lines->at[last] - lines->at[last - 1]) / 2;
  if (!is_periodic && (next <= 0 || next >= last)) return towards * INFINITY;
  return (lines->at[i] + lines->at[next]) / 2;
}

static Box cell_round(const FilmGrid *grid, int line, int j) {
  const bool is_periodic = surface_is_periodic(film_grid_surface(grid));
  const Doubles *u = &grid->lines[U], *v = &grid->lines[V];
  return (Box){.low = {cell_side(u, line, -1, is_periodic), cell_side(v, j, -1, false)},
               .high = {cell_side(u, line, 1, is_periodic), cell_side(v, j, 1, false)}};
}

static FilmCavity own_cavity(const Film *film) {
  const FilmGrid *grid = film->grid;
  FilmCavity cavity = {0};
  for (int line = grid->first_line; line < grid->end_line; line++) {
    bool was_inside = false;
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      const bool is_inside = film_grid_is_node(grid, junction) && film->cavitated[junction];
      if (is_inside && was_inside)
        cavity.at[cavity.count - 1].high[V] = cell_side(&grid->lines[V], j, 1, false);
      else if (is_inside)
        PUSH(cavity, cell_round(grid, line, j));
      was_inside = is_inside;
    }
  }
  return cavity;
}

FilmCavity film_cavity(const Film *film) {
  if (!film || !cavitation_is_present(film)) return (FilmCavity){0};
  const FilmCavity own = own_cavity(film);
  Distribution bytes = distribution_create(film->grid->comm, own.count * (int)sizeof(Box));
  const int count = bytes.total / (int)sizeof(Box);
  const FilmCavity all = {.at = NEW(Box, count), .count = count, .capacity = count};
  distribution_gather(&bytes, MPI_BYTE, own.at, all.at);
  distribution_free(&bytes);
  free(own.at);
  return all;
}

static void mark_line(Film *film, int line, const Box *box) {
  const FilmGrid *grid = film->grid;
  double u = grid->lines[U].at[line];
  if (surface_is_periodic(film_grid_surface(grid))) u -= TURN * floor((u - box->low[U]) / TURN);
  if (u < box->low[U] || u > box->high[U]) return;
  for (int j = 0; j < grid->lines[V].count; j++) {
    const int junction = film_grid_junction(grid, line, j);
    const double v = grid->lines[V].at[j];
    if (film_grid_is_node(grid, junction) && v >= box->low[V] && v <= box->high[V])
      film->cavitated[junction] = true;
  }
}

Error film_adopt_cavity(Film *film, FilmCavity cavity) {
  if (cavity.count == 0) return SUCCESS;
  for (int line = film->grid->first_line; line < film->grid->end_line; line++)
    for (int i = 0; i < cavity.count; i++) mark_line(film, line, &cavity.at[i]);
  return film_fill_cavitated_ghosts(film);
}
