// A film as quadrilaterals in space, with its fields. The points are all the grid's nodes, along v first.
// It shares film_support.h.
#include "mesh/steps.h"
#include "solver/base/vector.h"
#include "solver/support/film/film_support.h"

#include <string.h>

// In the field `region`, where a pocket has its own number.
enum { REGION_CODE_LAND = -1, REGION_CODE_DRAIN = -2, REGION_CODE_EDGE = -3 };
enum { CORNERS = 4 };

static double region_code(const FilmGrid *grid, int junction) {
  if (junction >= grid->regions || junction == JUNCTION_POLE) return REGION_CODE_LAND;
  if (junction == REGION_OUTSIDE) return REGION_CODE_EDGE;
  if (junction == REGION_DRAIN) return REGION_CODE_DRAIN;
  return junction - REGION_POCKET;
}

// The mean over the first ring of nodes.
static double pole_pressure(const FilmGrid *grid, const double *pressures) {
  double sum = 0;
  if (!surface_has_pole(&grid->modes.layout->surface)) return 0;
  for (int line = grid->first_line; line < grid->end_line; line++)
    sum += pressures[film_grid_junction(grid, line, 1)];
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_DOUBLE, MPI_SUM, grid->comm);
  return sum / grid->line_count;
}

static void place_point(const Support *support, Point at, double place[3]) {
  const Bearing *spec = support->spec;
  double own[3];
  surface_point(&spec->film->layout.surface, at.at[U], at.at[V], own);
  own[2] += or_else(spec->at, 0);
  if (support->in_case->carriage.source) {
    memcpy(place, spec->centre, sizeof own);
    for (int i = 0; i < 3; i++) add_scaled(place, own[i], spec->frame[i]);
  } else {
    memcpy(place, own, sizeof own);
  }
}

static void add_points(const Support *support, Part *part) {
  const FilmSupport *self = support->state;
  const FilmGrid *grid = film_pair_grid(&self->film);
  const Layout *layout = self->modes.layout;
  double *pressure = part_add_field(part, FIELD_FILM_PRESSURE);
  double *gap = part_add_field(part, FIELD_FILM_GAP);
  double *region = part_add_field(part, FIELD_FILM_REGION);
  double *change = self->modes.shapes ? part_add_field(part, FIELD_FILM_GAP_CHANGE) : NULL;
  double *filling =
      support->spec->film->cavitation == CAVITATION_ELROD ? part_add_field(part, FIELD_FILM_FILLING) : NULL;
  double *by_junction = film_pair_pressures(&self->film);
  const double at_pole = pole_pressure(grid, by_junction);
  for (int point = 0; point < part->point_count; point++) {
    const int line = grid->first_line + point / grid->lines[V].count;
    const int j = point % grid->lines[V].count;
    const int junction = film_grid_junction(grid, line, j);
    Point at = {.at = {grid->lines[U].at[line], grid->lines[V].at[j]}};
    // A node beyond a pad's outline is drawn on it, where its zero pressure holds.
    if (junction == REGION_OUTSIDE && layout->surface.kind == SURFACE_PLANE)
      at = polygon_nearest(&layout->outline, at.at);
    place_point(support, at, part->points + (size_t)3 * point);
    if (filling)
      filling[point] = junction == JUNCTION_POLE ? 1 : film_filling(self->film.films[FINE], junction);
    pressure[point] = junction == JUNCTION_POLE ? at_pole : by_junction[junction];
    gap[point] = gap_at(&self->modes, self->measures.q, at.at[U], at.at[V]) + steps_depth_at(layout, at.at);
    if (change)
      change[point] = gap_change_at(&self->modes, self->measures.q, at.at[U], at.at[V]) +
                      gap_expansion(&layout->surface, self->oil.expansion, at.at[V]);
    region[point] = region_code(grid, junction);
  }
  free(by_junction);
}

static bool is_off_film(const FilmGrid *grid, int junction) {
  return junction == REGION_OUTSIDE || (junction == REGION_DRAIN && grid->modes.layout->pad_arc > 0);
}

// A cell that lies wholly off the film is left out.
static void add_cell(const FilmGrid *grid, int line, int j, Part *part) {
  const int lines[CORNERS] = {line, line + 1, line + 1, line};
  const int rows[CORNERS] = {j, j, j + 1, j + 1};
  const int64_t height = grid->lines[V].count;
  int64_t *cell = part->cells + (size_t)CORNERS * part->cell_count;
  bool is_off = true;
  for (int corner = 0; corner < CORNERS; corner++) {
    is_off &= is_off_film(grid, film_grid_junction(grid, lines[corner], rows[corner]));
    cell[corner] = lines[corner] % grid->line_count * height + rows[corner];
  }
  if (!is_off) part->cell_count++;
}

static void add_cells(const FilmGrid *grid, Part *part) {
  for (int line = grid->first_line; line < grid->end_line && line + 1 < grid->lines[U].count; line++)
    for (int j = 0; j + 1 < grid->lines[V].count; j++) add_cell(grid, line, j, part);
}

void film_support_draw(const Support *support, Parts *parts) {
  const FilmSupport *self = support->state;
  const FilmGrid *grid = film_pair_grid(&self->film);
  for (int i = 0; i < self->film.count; i++) film_release_solver(self->film.films[i]);
  const int points = (grid->end_line - grid->first_line) * grid->lines[V].count;
  Part part = {.group = "bearings",
               .name = support->spec->name,
               .point_count = points,
               .corners = CORNERS,
               .topology = "Quadrilateral",
               .points = NEW(double, (size_t)3 * points),
               .cells = NEW(int64_t, (size_t)CORNERS * points)};
  part.line_dimensions[U] = surface_is_periodic(&self->modes.layout->surface) ? DIM_ANGLE : DIM_LENGTH;
  part.line_dimensions[V] = DIM_LENGTH;
  add_points(support, &part);
  add_cells(grid, &part);
  for (int line = 0; line < grid->line_count; line++) PUSH(part.lines[U], grid->lines[U].at[line]);
  for (int j = 0; j < grid->lines[V].count; j++) PUSH(part.lines[V], grid->lines[V].at[j]);
  PUSH(*parts, part);
}
