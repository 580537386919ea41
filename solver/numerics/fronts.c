#include "solver/numerics/fronts.h"

typedef struct {
  Cholesky *cholesky;
  const int *starts, *columns;
  int *position; // of each node in the order
  int *marks;    // of each position: the last front that listed it, plus one; later its row in a front
  int *orphans, orphan_count; // a stack of the fronts without a parent
} Planner;

// Keeps the rows of the front that is being built in order. They come nearly in order already.
static void add_row(const Planner *planner, int row, int first_free) {
  Cholesky *cholesky = planner->cholesky;
  if (row < first_free || planner->marks[row] == cholesky->fronts.count + 1) return;
  planner->marks[row] = cholesky->fronts.count + 1;
  PUSH(cholesky->rows, row);
  int *at = cholesky->rows.at + cholesky->rows.count - 1;
  for (; at[-1] > row; at--) *at = at[-1];
  *at = row;
}

static void add_front(Planner *planner, Group group, int first) {
  Cholesky *cholesky = planner->cholesky;
  const int end = first + group.count;
  Front front = {group.count, .first_child = -1, .next_sibling = -1, .rows = cholesky->rows.count};
  for (int row = first; row < end; row++) PUSH(cholesky->rows, row);
  planner->orphan_count -= group.children;
  for (int i = 0; i < group.children; i++) {
    const int index = planner->orphans[planner->orphan_count + i];
    Front *child = &cholesky->fronts.at[index];
    child->next_sibling = front.first_child;
    front.first_child = index;
    for (int k = child->pivots; k < child->size; k++)
      add_row(planner, cholesky->rows.at[child->rows + k], end);
  }
  for (const int *node = cholesky->order + first; node < cholesky->order + end; node++)
    for (int k = planner->starts[*node]; k < planner->starts[*node + 1]; k++)
      add_row(planner, planner->position[planner->columns[k]], end);
  front.size = cholesky->rows.count - front.rows;
  planner->orphans[planner->orphan_count++] = cholesky->fronts.count;
  cholesky->fronts.at[cholesky->fronts.count++] = front;
}

// Says where the matrix's values and the children's remainders go in the front. Returns the entries so far.
static int map_front(const Planner *planner, const Front *front, int entries) {
  const Cholesky *cholesky = planner->cholesky;
  const int *rows = cholesky->rows.at + front->rows, stride = front_stride(front);
  for (int i = 0; i < front->size; i++) planner->marks[rows[i]] = i;
  for (int c = front->first_child; c >= 0; c = cholesky->fronts.at[c].next_sibling) {
    const Front *child = &cholesky->fronts.at[c];
    for (int k = child->rows + child->pivots; k < child->rows + child->size; k++)
      cholesky->in_parent[k] = planner->marks[cholesky->rows.at[k]];
  }
  for (int pivot = 0; pivot < front->pivots; pivot++) {
    const int node = cholesky->order[rows[pivot]];
    for (int k = planner->starts[node]; k < planner->starts[node + 1]; k++) {
      const int row = planner->position[planner->columns[k]];
      if (row >= rows[pivot]) cholesky->entries[entries++] = (Entry){k, pivot * stride + planner->marks[row]};
    }
  }
  return entries;
}

static void allocate_values(Cholesky *cholesky) {
  size_t widest = 0, stacked = 0, deepest = 0;
  for (const Front *front = cholesky->fronts.at; front < cholesky->fronts.at + cholesky->fronts.count;
       front++) {
    for (int c = front->first_child; c >= 0; c = cholesky->fronts.at[c].next_sibling)
      stacked -= triangle(cholesky->fronts.at[c].size - cholesky->fronts.at[c].pivots);
    stacked += triangle(front->size - front->pivots);
    cholesky->factor_size += triangle(front->size) - triangle(front->size - front->pivots);
    if (stacked > deepest) deepest = stacked;
    if ((size_t)front_stride(front) > widest) widest = (size_t)front_stride(front);
  }
  cholesky->factor = allocate_aligned(cholesky->factor_size);
  cholesky->dense = allocate_aligned(widest * widest);
  cholesky->stack = allocate_aligned(deepest);
  cholesky->vectors = allocate_aligned((size_t)2 * LANES * cholesky->size);
}

Cholesky *cholesky_create(int rows, const int *starts, const int *columns, const TensorGrid *tensor_grid) {
  const Dissection dissection = dissect(tensor_grid, rows);
  Cholesky *cholesky = NEW(Cholesky, 1);
  *cholesky = (Cholesky){rows, dissection.order, .entries = NEW(Entry, (starts[rows] + rows) / 2)};
  cholesky->fronts.at = NEW(Front, dissection.groups.count);
  cholesky->rows.capacity = 4 * rows; // about what the fronts of narrow lands come to
  cholesky->rows.at = NEW(int, cholesky->rows.capacity);
  Planner planner = {cholesky,       starts,         columns,
                     NEW(int, rows), NEW(int, rows), NEW(int, dissection.groups.count)};
  for (int i = 0; i < rows; i++) planner.position[cholesky->order[i]] = i;
  for (int g = 0, first = 0; g < dissection.groups.count; first += dissection.groups.at[g++].count)
    add_front(&planner, dissection.groups.at[g], first);
  cholesky->in_parent = NEW(int, cholesky->rows.count);
  for (int f = 0, entries = 0; f < cholesky->fronts.count; f++)
    entries = cholesky->fronts.at[f].entries_end = map_front(&planner, &cholesky->fronts.at[f], entries);
  allocate_values(cholesky);
  void *parts[] = {planner.position, planner.marks, planner.orphans, dissection.groups.at};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return cholesky;
}

void cholesky_destroy(Cholesky *cholesky) {
  if (!cholesky) return;
  void *parts[] = {
      cholesky->order,  cholesky->fronts.at, cholesky->rows.at, cholesky->in_parent, cholesky->entries,
      cholesky->factor, cholesky->dense,     cholesky->stack,   cholesky->vectors,   cholesky};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}
