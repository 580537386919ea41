#include "solver/film/stencil.h"

#include "solver/numerics/sparse.h"

#include <string.h>

enum { NO_ENTRY = -1 };

struct Stencil {
  const FilmGrid *grid;
  SparseSystem *system;
  int entries;
  int *diagonal;          // [node]: its entry
  int (*off_diagonal)[2]; // [link]: the entries (from, to) and (to, from)
};

typedef struct {
  int columns[MAX_ROW_ENTRIES]; // rising
  int count;
} Row;

static int column_of(const FilmGrid *grid, int junction) {
  return (int)film_grid_node_number(grid, junction);
}

static void insert_column(Row *row, int column) {
  for (int i = 0; i < row->count; i++)
    if (row->columns[i] == column) return;
  int place = row->count++;
  for (; place > 0 && row->columns[place - 1] > column; place--)
    row->columns[place] = row->columns[place - 1];
  row->columns[place] = column;
}

// Whether this rank's matrix has the row of one junction, and in it a column for the other.
static bool couples(const FilmGrid *grid, int junction, int other) {
  return film_grid_is_node(grid, junction) && other >= grid->regions;
}

static TensorGrid find_places(const FilmGrid *grid) {
  TensorGrid tensor = {.size = {grid->line_count, grid->lines[V].count},
                       .is_periodic = surface_is_periodic(film_grid_surface(grid))};
  tensor.places = allocate((size_t)grid->nodes, sizeof *tensor.places);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (!film_grid_is_node(grid, junction)) continue;
      tensor.places[junction - grid->regions][U] = line;
      tensor.places[junction - grid->regions][V] = j;
    }
  return tensor;
}

static SparsePattern find_pattern(const FilmGrid *grid) {
  Row *rows = NEW(Row, grid->nodes);
  for (int node = 0; node < grid->nodes; node++)
    insert_column(&rows[node], column_of(grid, grid->regions + node));
  for (int l = 0; l < grid->links.count; l++) {
    const int from = grid->links.at[l].from, to = grid->links.at[l].to;
    if (couples(grid, from, to)) insert_column(&rows[from - grid->regions], column_of(grid, to));
    if (couples(grid, to, from)) insert_column(&rows[to - grid->regions], column_of(grid, from));
  }
  SparsePattern pattern = {.rows = grid->nodes,
                           .total_rows = (int)grid->total_nodes,
                           .starts = NEW(int, grid->nodes + 1),
                           .columns = NEW(int, (size_t)MAX_ROW_ENTRIES * grid->nodes),
                           .grid = find_places(grid),
                           .right_sides = 1 + grid->regions - REGION_POCKET + grid->modes.count};
  for (int node = 0; node < grid->nodes; node++) {
    // What lies beyond a row's count is overwritten by the next.
    memcpy(pattern.columns + pattern.starts[node], rows[node].columns, sizeof rows[node].columns);
    pattern.starts[node + 1] = pattern.starts[node] + rows[node].count;
  }
  free(rows);
  return pattern;
}

static int entry_of(const FilmGrid *grid, const SparsePattern *pattern, int junction, int other) {
  if (!couples(grid, junction, other)) return NO_ENTRY;
  const int column = column_of(grid, other);
  int entry = pattern->starts[junction - grid->regions];
  while (pattern->columns[entry] != column) entry++;
  return entry;
}

static Error create(const FilmGrid *grid, const char *prefix, SparsePattern pattern, Stencil **created) {
  Stencil *stencil = *created = NEW(Stencil, 1);
  stencil->grid = grid;
  stencil->entries = pattern.starts[grid->nodes];
  stencil->diagonal = NEW(int, grid->nodes);
  stencil->off_diagonal = allocate((size_t)grid->links.count, sizeof *stencil->off_diagonal);
  for (int node = 0; node < grid->nodes; node++)
    stencil->diagonal[node] = entry_of(grid, &pattern, grid->regions + node, grid->regions + node);
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    stencil->off_diagonal[l][0] = entry_of(grid, &pattern, link->from, link->to);
    stencil->off_diagonal[l][1] = entry_of(grid, &pattern, link->to, link->from);
  }
  return sparse_create(grid->comm, prefix, pattern, &stencil->system);
}

Error stencil_create(const FilmGrid *grid, Stencil **created) {
  return create(grid, "film_", find_pattern(grid), created);
}

Error stencil_create_unsymmetric(const FilmGrid *grid, Stencil **created) {
  SparsePattern pattern = find_pattern(grid);
  pattern.is_unsymmetric = true;
  return create(grid, "elrod_", pattern, created);
}

void stencil_destroy(Stencil *stencil) {
  if (!stencil) return;
  sparse_destroy(stencil->system);
  free(stencil->diagonal);
  free(stencil->off_diagonal);
  free(stencil);
}

// Each end of the link then sees only its own part, up to the edge.
static void part_link(Stencil *stencil, const StepEdge *edge, double conductance) {
  const FilmGrid *grid = stencil->grid;
  double *values = sparse_values(stencil->system);
  const int ends[2] = {grid->links.at[edge->link].from, grid->links.at[edge->link].to};
  const double shares[2] = {edge->share, 1 - edge->share};
  for (int end = 0; end < 2; end++) {
    if (!film_grid_is_node(grid, ends[end])) continue;
    values[stencil->diagonal[ends[end] - grid->regions]] += conductance / shares[end] - conductance;
    values[stencil->off_diagonal[edge->link][end]] = 0;
  }
}

// A cavitated node keeps its diagonal and loses its couplings, which keeps the matrix symmetric.
Error stencil_assemble(Stencil *stencil, const double *conductances, const unsigned char *cavitated,
                       const StepEdges *edges) {
  const FilmGrid *grid = stencil->grid;
  double *values = sparse_values(stencil->system);
  memset(values, 0, stencil->entries * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    const bool is_full = !cavitated[ends[0]] && !cavitated[ends[1]];
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      values[stencil->diagonal[ends[end] - grid->regions]] += conductances[l];
      const int entry = stencil->off_diagonal[l][end];
      if (is_full && entry != NO_ENTRY) values[entry] -= conductances[l];
    }
  }
  for (int e = 0; e < edges->count; e++)
    if (edges->at[e].is_ruptured) part_link(stencil, &edges->at[e], conductances[edges->at[e].link]);
  return sparse_commit(stencil->system);
}

Error stencil_assemble_unsymmetric(Stencil *stencil, const LinkSlopes *slopes, const unsigned char *is_lossy,
                                   double loss) {
  const FilmGrid *grid = stencil->grid;
  double(*values)[2] = (double(*)[2])sparse_values(stencil->system); // in the row, and in the column
  memset(values, 0, stencil->entries * sizeof *values);
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    const double outwards[2] = {slopes[l].by_start, -slopes[l].by_end};
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      double *diagonal = values[stencil->diagonal[ends[end] - grid->regions]];
      diagonal[0] += outwards[end] * (is_lossy[ends[end]] ? 1 + loss : 1);
      diagonal[1] = diagonal[0];
      const int entry = stencil->off_diagonal[l][end];
      if (entry == NO_ENTRY) continue;
      values[entry][0] -= outwards[1 - end];
      values[entry][1] -= outwards[end];
    }
  }
  return sparse_commit(stencil->system);
}

Error stencil_solve(Stencil *stencil, int count, double *inflows, double *pressures) {
  return sparse_solve(stencil->system, count, inflows, pressures);
}

Error stencil_condense(Stencil *stencil, const Border *border, double *product) {
  return sparse_condense(stencil->system, border, product);
}
