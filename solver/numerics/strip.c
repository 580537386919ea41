#include "solver/numerics/strip.h"

#include "solver/numerics/ranks.h"

static int line_of(const SparsePattern *pattern, int node) { return pattern->grid.places[node][0]; }

static int cut_size(const SparsePattern *pattern, int rank) {
  if (rank == 0 && !pattern->grid.is_periodic) return 0;
  int size = 0;
  while (size < pattern->rows && line_of(pattern, size) == line_of(pattern, 0)) size++;
  return size;
}

// Of the nodes after the cut, which it numbers from 0.
static Dissection dissect_inside(const SparsePattern *pattern, int cut) {
  const int nodes = pattern->rows - cut;
  const int first_line = line_of(pattern, 0);
  const int lines = line_of(pattern, pattern->rows - 1) - first_line + 1;
  TensorGrid inside = {.size = {lines, pattern->grid.size[1]}};
  inside.places = allocate((size_t)nodes, sizeof *inside.places);
  for (int node = 0; node < nodes; node++) {
    inside.places[node][0] = line_of(pattern, cut + node) - first_line;
    inside.places[node][1] = pattern->grid.places[cut + node][1];
  }
  const Dissection dissection = dissect(&inside, nodes);
  free(inside.places);
  return dissection;
}

static Run add_rows(Strip *strip, int count) {
  strip->rows += count;
  return (Run){.first = strip->rows - count, .count = count};
}

// At the step that is its lowest set bit, a rank is the later of a pair. Until then it is the earlier.
static void plan_joins(Strip *strip, const Distribution *cuts) {
  const int rank = cuts->rank, ranks = cuts->ranks;
  int step = 1;
  for (; step < ranks && !(rank & step); step *= 2) {
    if (rank + step >= ranks) continue;
    const Run middle = add_rows(strip, cuts->counts[rank + step]);
    PUSH(strip->joins, (Join){.rank = rank + step, .middle = middle});
  }
  strip->receiver = rank > 0 ? rank - step : NO_RANK;
  strip->own_cut = add_rows(strip, cuts->counts[rank]);
  Run end = rank > 0 ? add_rows(strip, cuts->counts[rank + step < ranks ? rank + step : 0]) : strip->own_cut;
  for (int j = strip->joins.count - 1; j >= 0; j--) {
    strip->joins.at[j].end = end;
    end = strip->joins.at[j].middle;
  }
  strip->next_cut = end;
}

static void complete_order(Strip *strip, int inside) {
  int *order = NEW(int, strip->rows);
  for (int row = 0; row < strip->rows; row++)
    order[row] = row < inside ? strip->own_cut.count + strip->dissection.order[row] : NO_NODE;
  for (int node = 0; node < strip->own_cut.count; node++) order[strip->own_cut.first + node] = node;
  free(strip->dissection.order);
  strip->dissection.order = order;
}

static Strip one_of_several(MPI_Comm comm, const SparsePattern *pattern) {
  Distribution nodes = distribution_create(comm, pattern->rows);
  const int cut = cut_size(pattern, nodes.rank);
  Distribution cuts = distribution_create(comm, cut);
  // Each of two strips has the other's cut as its next, so both see the entries between the cuts.
  Strip strip = {.comm = comm,
                 .rows = pattern->rows - cut,
                 .dissection = dissect_inside(pattern, cut),
                 .first_column = nodes.starts[nodes.rank],
                 .next_column = nodes.starts[(nodes.rank + 1) % nodes.ranks],
                 .has_cut_entries = nodes.ranks > 2 || nodes.rank == 0};
  plan_joins(&strip, &cuts);
  complete_order(&strip, pattern->rows - cut);
  distribution_free(&nodes);
  distribution_free(&cuts);
  return strip;
}

static int size_of(MPI_Comm comm) {
  int ranks = 0;
  if (comm != MPI_COMM_NULL) MPI_Comm_size(comm, &ranks);
  return ranks;
}

Strip strip_create(MPI_Comm comm, const SparsePattern *pattern) {
  MPI_Comm with_nodes = MPI_COMM_NULL;
  if (size_of(comm) > 1) MPI_Comm_split(comm, pattern->rows > 0 ? 0 : MPI_UNDEFINED, 0, &with_nodes);
  if (size_of(with_nodes) > 1) return one_of_several(with_nodes, pattern);
  if (with_nodes != MPI_COMM_NULL) MPI_Comm_free(&with_nodes);
  const TensorGrid *grid = &pattern->grid;
  const Dissection dissection =
      grid->is_elastic_section ? dissect_section(grid, pattern->rows) : dissect(grid, pattern->rows);
  return (Strip){.comm = MPI_COMM_NULL, .rows = pattern->rows, .dissection = dissection, .receiver = NO_RANK};
}
