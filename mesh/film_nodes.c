#include "mesh/film_nodes.h"

#include <string.h>

// A point that is no land node still takes this share of a node's work.
static const double WORK_PER_POINT = 0.02;
enum { UNNUMBERED = -2 }; // the junction of a land node, until all are counted

int film_grid_wrap(const FilmGrid *grid, int line) {
  if (surface_is_periodic(film_grid_surface(grid))) return (line + grid->line_count) % grid->line_count;
  return line < grid->line_count ? line : -1;
}

// The line that is scanned k-th: the owned ones, and one before and after them.
static int scanned_line(const FilmGrid *grid, int k) {
  return film_grid_wrap(grid, grid->first_line - 1 + k);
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
  return fmax(v->count - covered, 0) + WORK_PER_POINT * v->count;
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
  const Doubles work = {.at = before, .count = grid->line_count};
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

// Fills in the junctions of the k-th scanned line of constant u, and returns how many are land nodes.
// A node is land if both of its lines say so, which keeps them consistent where they graze an edge.
static int classify_line(const FilmGrid *grid, const GridScans *scans, int k, int *u_cursors,
                         int *junctions) {
  const Layout *layout = grid->modes.layout;
  const double u = grid->lines[U].at[scanned_line(grid, k)];
  const double snap[2] = {layout_snap(layout, U), layout_snap(layout, V)};
  const bool has_pole = surface_has_pole(&layout->surface);
  int cursor = 0, land = 0;
  for (int j = 0; j < grid->lines[V].count; j++) {
    int region = region_at(&scans->along[V][k], grid->lines[V].at[j], snap[V], &cursor);
    if (j == 0 && has_pole) {
      const bool is_in_recess = region != REGION_LAND && region != REGION_OUTSIDE;
      junctions[j] = is_in_recess ? region : JUNCTION_POLE;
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
    const int line = scanned_line(grid, k);
    if (line >= 0) layout_scan(grid->modes.layout, V, grid->lines[U].at[line], &scans.along[V][k]);
  }
  return scans;
}

// Returns the number of the first land node of each line, and of all of them last.
static int64_t *classify_nodes(FilmGrid *grid, const GridScans *scans) {
  const int height = grid->lines[V].count;
  const int last = scans->count[V] - 1;
  int64_t *starts = NEW(int64_t, grid->line_count + 1);
  int *cursors = NEW(int, height);
  grid->junction = NEW(int, (size_t)scans->count[V] * height);
  for (int k = 0; k <= last; k++) {
    const int line = scanned_line(grid, k);
    if (line < 0) continue;
    if (line == 0) memset(cursors, 0, height * sizeof *cursors);
    const int land = classify_line(grid, scans, k, cursors, grid->junction + (size_t)k * height);
    if (k > 0 && k < last) starts[line + 1] = land;
  }
  free(cursors);
  MPI_Allreduce(MPI_IN_PLACE, starts, grid->line_count + 1, MPI_INT64_T, MPI_SUM, grid->comm);
  for (int line = 0; line < grid->line_count; line++) starts[line + 1] += starts[line];
  return starts;
}

// `node` is the number of the line's first.
static void number_line(FilmGrid *grid, int line, int64_t node, int *junctions) {
  const bool is_owned = line >= grid->first_line && line < grid->end_line;
  for (int j = 0; j < grid->lines[V].count; j++) {
    if (junctions[j] != UNNUMBERED) continue;
    if (is_owned) {
      junctions[j] = grid->regions + (int)(node - grid->first_node);
    } else {
      grid->ghost_node[grid->junctions - film_grid_first_ghost(grid)] = node;
      junctions[j] = grid->junctions++;
    }
    node++;
  }
}

static void number_nodes(FilmGrid *grid, const GridScans *scans, const int64_t *starts) {
  const int height = grid->lines[V].count;
  grid->first_node = starts[grid->first_line];
  grid->total_nodes = starts[grid->line_count];
  grid->nodes = (int)(starts[grid->end_line] - grid->first_node);
  grid->junctions = film_grid_first_ghost(grid);
  grid->ghost_node = NEW(int64_t, 2 * height);
  for (int k = 0; k < scans->count[V]; k++) {
    const int line = scanned_line(grid, k);
    if (line >= 0) number_line(grid, line, starts[line], grid->junction + (size_t)k * height);
  }
}

GridScans film_grid_find_nodes(FilmGrid *grid) {
  const Layout *layout = grid->modes.layout;
  grid->line_count = surface_is_periodic(&layout->surface) ? grid->lines[U].count - 1 : grid->lines[U].count;
  grid->regions = layout_regions(layout);
  share_lines(grid);
  const GridScans scans = scan_lines(grid);
  int64_t *starts = classify_nodes(grid, &scans);
  number_nodes(grid, &scans, starts);
  free(starts);
  return scans;
}

void grid_scans_free(GridScans *scans) {
  for (int axis = U; axis <= V; axis++) {
    for (int i = 0; i < scans->count[axis]; i++) scan_free(&scans->along[axis][i]);
    free(scans->along[axis]);
  }
}
