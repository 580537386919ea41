#include "mesh/film_nodes.h"

int film_grid_wrap(const FilmGrid *grid, int line) {
  if (surface_is_periodic(&grid->modes.layout->surface)) return (line + grid->line_count) % grid->line_count;
  return line < grid->line_count ? line : -1;
}

// The first of the rising values that is not below x.
static int first_from(const Doubles *values, double x) {
  int low = 0, high = values->count;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (values->at[middle] < x)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static double line_work(const FilmGrid *grid, int line, Scan *scan) {
  const Doubles *v = &grid->lines[V];
  layout_scan(grid->modes.layout, V, grid->lines[U].at[line], scan);
  int covered = 0;
  for (int i = 0; i < scan->spans.count; i++)
    covered += first_from(v, scan->spans.at[i].high) - first_from(v, scan->spans.at[i].low);
  return fmax(v->count - covered, 0) + 0.02 * v->count;
}

// Gives each rank about as many land nodes.
static void share_lines(FilmGrid *grid) {
  int rank, size;
  MPI_Comm_rank(grid->comm, &rank);
  MPI_Comm_size(grid->comm, &size);
  grid->end_line = grid->line_count;
  if (size == 1) return;
  double *before = NEW(double, grid->line_count + 1);
  Scan scan = {0};
  for (int line = 0; line < grid->line_count; line++)
    before[line + 1] = before[line] + line_work(grid, line, &scan);
  const Doubles work = {before, grid->line_count, 0};
  grid->first_line = first_from(&work, before[grid->line_count] * rank / size);
  if (rank + 1 < size) grid->end_line = first_from(&work, before[grid->line_count] * (rank + 1) / size);
  scan_free(&scan);
  free(before);
}

// The region at x. `cursor` skips the spans that earlier, lower, x have passed.
static int region_at(const Scan *scan, double x, double snap, int *cursor) {
  while (*cursor < scan->spans.count && scan->spans.at[*cursor].high < x - snap) ++*cursor;
  const bool inside = *cursor < scan->spans.count && scan->spans.at[*cursor].low <= x + snap;
  return inside ? scan->spans.at[*cursor].region : REGION_LAND;
}

enum { UNNUMBERED = -2 };

// A node is land if both of its lines say so, which keeps them consistent where they graze an edge.
static int classify_line(const FilmGrid *grid, const GridScans *scans, int k, int *u_cursors,
                         int *junctions) {
  const Layout *layout = grid->modes.layout;
  const double u = grid->lines[U].at[film_grid_wrap(grid, grid->first_line - 1 + k)];
  const double snap[2] = {layout_snap(layout, U), layout_snap(layout, V)};
  const bool has_pole = surface_has_pole(&layout->surface);
  int cursor = 0, land = 0;
  for (int j = 0; j < grid->lines[V].count; j++) {
    int region = region_at(&scans->along[V][k], grid->lines[V].at[j], snap[V], &cursor);
    if (j == 0 && has_pole) {
      junctions[j] = region > REGION_OUTSIDE ? region : JUNCTION_POLE;
      continue;
    }
    if (region == REGION_LAND) region = region_at(&scans->along[U][j], u, snap[U], &u_cursors[j]);
    junctions[j] = region == REGION_LAND ? UNNUMBERED : region;
    land += region == REGION_LAND;
  }
  return land;
}

static GridScans scan_lines(const FilmGrid *grid) {
  GridScans scans = {.count = {grid->lines[V].count, grid->end_line - grid->first_line + 2}};
  for (int axis = U; axis <= V; axis++) scans.along[axis] = NEW(Scan, scans.count[axis]);
  for (int j = 0; j < scans.count[U]; j++)
    layout_scan(grid->modes.layout, U, grid->lines[V].at[j], &scans.along[U][j]);
  for (int k = 0; k < scans.count[V]; k++) {
    const int line = film_grid_wrap(grid, grid->first_line - 1 + k);
    if (line >= 0) layout_scan(grid->modes.layout, V, grid->lines[U].at[line], &scans.along[V][k]);
  }
  return scans;
}

// Returns the number of the first land node of each line, and of all of them last.
static int64_t *classify_nodes(FilmGrid *grid, const GridScans *scans) {
  const int height = grid->lines[V].count, last = scans->count[V] - 1;
  int64_t *starts = NEW(int64_t, grid->line_count + 1);
  int *cursors = NEW(int, height);
  grid->junction = NEW(int, (size_t)scans->count[V] * height);
  for (int k = 0; k <= last; k++) {
    const int line = film_grid_wrap(grid, grid->first_line - 1 + k);
    if (line < 0) continue;
    for (int j = 0; j < height && line == 0; j++) cursors[j] = 0;
    const int land = classify_line(grid, scans, k, cursors, grid->junction + (size_t)k * height);
    if (k > 0 && k < last) starts[line + 1] = land;
  }
  free(cursors);
  MPI_Allreduce(MPI_IN_PLACE, starts, grid->line_count + 1, MPI_INT64_T, MPI_SUM, grid->comm);
  for (int line = 0; line < grid->line_count; line++) starts[line + 1] += starts[line];
  return starts;
}

static void number_nodes(FilmGrid *grid, const int64_t *starts) {
  const int height = grid->lines[V].count;
  grid->first_node = starts[grid->first_line];
  grid->total_nodes = starts[grid->line_count];
  grid->nodes = (int)(starts[grid->end_line] - grid->first_node);
  grid->junctions = film_grid_first_ghost(grid);
  grid->ghost_node = NEW(int64_t, 2 * height);
  for (int k = 0; k < grid->end_line - grid->first_line + 2; k++) {
    const int line = film_grid_wrap(grid, grid->first_line - 1 + k);
    if (line < 0) continue;
    const bool is_owned = line >= grid->first_line && line < grid->end_line;
    int64_t node = starts[line];
    for (int *junction = grid->junction + (size_t)k * height, *end = junction + height; junction < end;
         junction++) {
      if (*junction != UNNUMBERED) continue;
      if (!is_owned) grid->ghost_node[grid->junctions - film_grid_first_ghost(grid)] = node;
      *junction = is_owned ? grid->regions + (int)(node - grid->first_node) : grid->junctions++;
      node++;
    }
  }
}

GridScans film_grid_find_nodes(FilmGrid *grid) {
  const Layout *layout = grid->modes.layout;
  grid->line_count = grid->lines[U].count - surface_is_periodic(&layout->surface);
  grid->regions = REGION_POCKET + layout->pocket_count;
  share_lines(grid);
  const GridScans scans = scan_lines(grid);
  int64_t *starts = classify_nodes(grid, &scans);
  number_nodes(grid, starts);
  free(starts);
  return scans;
}

void grid_scans_free(GridScans *scans) {
  for (int axis = U; axis <= V; axis++) {
    for (int i = 0; i < scans->count[axis]; i++) scan_free(&scans->along[axis][i]);
    free(scans->along[axis]);
  }
}
