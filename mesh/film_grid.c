#include "mesh/film_grid.h"

#include "mesh/film_links.h"
#include "mesh/film_nodes.h"

typedef struct {
  FilmGrid *grid;
  GridScans scans;
  double (*line_profiles)[MAX_AXES]; // the modes' profiles on each line of constant v
  double (*cell_profiles)[MAX_AXES]; // and half way to the next
  int *cursors;                      // into the scan of each of those lines
} Builder;

// The sides from `line` to the next line of constant u.
static void add_sides_along_u(const Builder *builder, int line) {
  FilmGrid *grid = builder->grid;
  const Doubles *u = &grid->lines[U], *v = &grid->lines[V];
  const int cell = film_grid_wrap(grid, line);
  if (cell < 0 || cell + 1 == u->count) return;
  double harmonics[HARMONICS];
  CellSide side = {.axis = U,
                   .low = u->at[cell],
                   .high = u->at[cell + 1],
                   .snap = layout_snap(grid->modes.layout, U),
                   .is_owned = line >= grid->first_line,
                   .harmonics = harmonics};
  gap_harmonics(&grid->modes, (side.low + side.high) / 2, side.high - side.low, harmonics);
  const int first = surface_has_pole(film_grid_surface(grid)) ? 1 : 0;
  for (int j = first; j < v->count; j++) {
    if (cell == 0) builder->cursors[j] = 0;
    side.from = film_grid_junction(grid, line, j);
    side.to = film_grid_junction(grid, line + 1, j);
    side.line = j;
    side.level = v->at[j];
    side.width = film_grid_dual_width(v, j, false);
    side.profiles = builder->line_profiles[j];
    film_grid_add_side(grid, &side, &builder->scans.along[U][j], &builder->cursors[j]);
  }
}

static void add_sides_along_v(const Builder *builder, int line) {
  FilmGrid *grid = builder->grid;
  const Doubles *u = &grid->lines[U], *v = &grid->lines[V];
  const Scan *scan = &builder->scans.along[V][line - grid->first_line + 1];
  double harmonics[HARMONICS];
  CellSide side = {.axis = V,
                   .line = line,
                   .level = u->at[line],
                   .width = film_grid_dual_width(u, line, surface_is_periodic(film_grid_surface(grid))),
                   .snap = layout_snap(grid->modes.layout, V),
                   .is_owned = true,
                   .harmonics = harmonics};
  gap_harmonics(&grid->modes, side.level, 0, harmonics);
  int cursor = 0;
  for (int j = 0; j + 1 < v->count; j++) {
    side.from = film_grid_junction(grid, line, j);
    side.to = film_grid_junction(grid, line, j + 1);
    side.low = v->at[j];
    side.high = v->at[j + 1];
    side.profiles = builder->cell_profiles[j];
    film_grid_add_side(grid, &side, scan, &cursor);
  }
}

static void tabulate_profiles(Builder *builder) {
  const GapModes *modes = &builder->grid->modes;
  const Doubles *v = &builder->grid->lines[V];
  builder->line_profiles = allocate((size_t)v->count, sizeof *builder->line_profiles);
  builder->cell_profiles = allocate((size_t)v->count, sizeof *builder->cell_profiles);
  for (int j = 0; j < v->count; j++) gap_profiles(modes, v->at[j], builder->line_profiles[j]);
  for (int j = 0; j + 1 < v->count; j++)
    gap_profiles(modes, (v->at[j] + v->at[j + 1]) / 2, builder->cell_profiles[j]);
}

static void add_links(FilmGrid *grid, GridScans scans) {
  Builder builder = {.grid = grid, .scans = scans, .cursors = NEW(int, grid->lines[V].count)};
  tabulate_profiles(&builder);
  // The sides that lead into this rank's lines, unless those close on themselves and have them as their last.
  const bool owns_all = grid->end_line - grid->first_line == grid->line_count;
  if (!owns_all) add_sides_along_u(&builder, grid->first_line - 1);
  for (int line = grid->first_line; line < grid->end_line; line++) {
    add_sides_along_v(&builder, line);
    add_sides_along_u(&builder, line);
  }
  free(builder.cursors);
  free(builder.line_profiles);
  free(builder.cell_profiles);
}

FilmGrid *film_grid_create(MPI_Comm comm, const GapModes *modes, Doubles u_lines, Doubles v_lines) {
  FilmGrid *grid = NEW(FilmGrid, 1);
  *grid = (FilmGrid){.comm = comm, .modes = *modes, .lines = {u_lines, v_lines}};
  GridScans scans = film_grid_find_nodes(grid);
  // Usually enough: two links for each node, and one more wherever a line leaves a region.
  grid->links.capacity = 2 * grid->junctions + 4 * (u_lines.count + v_lines.count);
  grid->links.at = NEW(Link, grid->links.capacity);
  grid->link_modes = NEW(double, (size_t)grid->links.capacity * modes->count);
  grid->weights = NEW(double, (size_t)grid->junctions * modes->count);
  grid->areas = NEW(double, grid->junctions);
  if (modes->shapes) grid->coupling = coupling_areas_create(modes->shapes, &v_lines);
  add_links(grid, scans);
  if (gap_shape_count(modes) > 0)
    coupling_areas_integrate(&grid->coupling, gap_shape_count(modes), modes->count,
                             grid->weights + modes->analytic);
  grid_scans_free(&scans);
  return grid;
}

void film_grid_destroy(FilmGrid *grid) {
  if (!grid) return;
  free(grid->lines[U].at);
  free(grid->lines[V].at);
  free(grid->ghost_node);
  free(grid->junction);
  free(grid->links.at);
  free(grid->cuts.at);
  free(grid->details.at);
  free(grid->sections.at);
  free(grid->link_modes);
  free(grid->weights);
  free(grid->areas);
  free(grid->pieces.at);
  coupling_areas_free(&grid->coupling);
  free(grid->places.at);
  free(grid->link_errors.at);
  free(grid);
}
