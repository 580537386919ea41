// The five-point stencil as a sparse matrix over the land nodes.
#include "solver/film/state.h"

#include <string.h>

struct Stencil {
  SparseSystem *system;
  int entries;
  int *diagonal;      // [node]: its place among the values
  int (*coupling)[2]; // [link]: the places of (from, to) and (to, from); -1 where there is none
};

enum { FIVE_POINTS = 5 };

typedef struct {
  int columns[FIVE_POINTS];
  int count;
} Row;

static int column_of(const FilmGrid *grid, int junction) {
  const int ghost = junction - film_grid_first_ghost(grid);
  return (int)(ghost >= 0 ? grid->ghost_node[ghost] : grid->first_node + junction - grid->regions);
}

static void insert_column(Row *row, int column) {
  for (int i = 0; i < row->count; i++)
    if (row->columns[i] == column) return;
  int place = row->count++;
  for (; place > 0 && row->columns[place - 1] > column; place--)
    row->columns[place] = row->columns[place - 1];
  row->columns[place] = column;
}

static bool couples(const FilmGrid *grid, int junction, int other) {
  return film_grid_is_node(grid, junction) && other >= grid->regions;
}

static TensorGrid find_tensor_grid(const FilmGrid *grid) {
  TensorGrid tensor_grid = {{grid->line_count, grid->lines[V].count},
                            surface_is_periodic(&grid->modes.layout->surface)};
  tensor_grid.places = allocate((size_t)grid->nodes, sizeof *tensor_grid.places);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int node = film_grid_junction(grid, line, j) - grid->regions;
      if (node >= 0) tensor_grid.places[node][U] = line, tensor_grid.places[node][V] = j;
    }
  return tensor_grid;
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
  SparsePattern pattern = {grid->nodes, (int)grid->total_nodes, NEW(int, grid->nodes + 1),
                           NEW(int, (size_t)FIVE_POINTS * grid->nodes), find_tensor_grid(grid)};
  for (int node = 0; node < grid->nodes; node++) {
    memcpy(pattern.columns + pattern.starts[node], rows[node].columns, sizeof rows[node].columns);
    pattern.starts[node + 1] = pattern.starts[node] + rows[node].count;
  }
  free(rows);
  return pattern;
}

static int place_of(const FilmGrid *grid, const SparsePattern *pattern, int junction, int other) {
  if (!couples(grid, junction, other)) return -1;
  const int column = column_of(grid, other);
  int place = pattern->starts[junction - grid->regions];
  while (pattern->columns[place] != column) place++;
  return (int)place;
}

Error stencil_create(const FilmGrid *grid, Stencil **created) {
  const SparsePattern pattern = find_pattern(grid);
  Stencil *stencil = *created = NEW(Stencil, 1);
  stencil->entries = (int)pattern.starts[grid->nodes];
  stencil->diagonal = NEW(int, grid->nodes);
  stencil->coupling = allocate((size_t)grid->links.count, sizeof *stencil->coupling);
  for (int node = 0; node < grid->nodes; node++)
    stencil->diagonal[node] = place_of(grid, &pattern, grid->regions + node, grid->regions + node);
  for (int l = 0; l < grid->links.count; l++) {
    stencil->coupling[l][0] = place_of(grid, &pattern, grid->links.at[l].from, grid->links.at[l].to);
    stencil->coupling[l][1] = place_of(grid, &pattern, grid->links.at[l].to, grid->links.at[l].from);
  }
  return sparse_create(grid->comm, "film_", pattern, &stencil->system);
}

void stencil_destroy(Stencil *stencil) {
  if (!stencil) return;
  sparse_destroy(stencil->system);
  free(stencil->diagonal);
  free(stencil->coupling);
  free(stencil);
}

// A cavitated node keeps its diagonal and loses its couplings, which holds it at zero symmetrically.
Error stencil_assemble(Stencil *stencil, const Film *film) {
  const FilmGrid *grid = film->grid;
  double *values = sparse_values(stencil->system);
  memset(values, 0, stencil->entries * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    const bool is_full = !film->cavitated[ends[0]] && !film->cavitated[ends[1]];
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      values[stencil->diagonal[ends[end] - grid->regions]] += film->conductances[l];
      if (is_full && stencil->coupling[l][end] >= 0)
        values[stencil->coupling[l][end]] -= film->conductances[l];
    }
  }
  return sparse_commit(stencil->system);
}

SparseSystem *stencil_system(const Stencil *stencil) { return stencil->system; }
