// The symbolic factorisation: the rows of each front, and where each value goes. It makes the Cholesky of
// cholesky.h.
#include "solver/numerics/fronts.h"

enum { USUAL_ROWS_PER_NODE = 4 }; // about what the fronts of narrow lands come to

// Rows are numbered by their place in the order of elimination.
typedef struct {
  Cholesky *cholesky;
  const int *starts, *columns; // the matrix's pattern
  int *row_of;                 // [node]
  int *listed_by;              // [row]: the last front that listed it, plus one
  int *in_front;               // [row]: its place in the front being mapped
  int *orphans;                // a stack of the fronts without a parent
  int orphan_count;
} Analysis;

// Inserts a row into the front that is being built, unless it has it. They come nearly in order already, and
// the pivots, which end at `pivots_end`, stop the search.
static void add_row(const Analysis *analysis, int row, int pivots_end) {
  Cholesky *cholesky = analysis->cholesky;
  const int mark = cholesky->front_count + 1;
  if (row < pivots_end || analysis->listed_by[row] == mark) return;
  analysis->listed_by[row] = mark;
  PUSH(cholesky->rows, row);
  int *at = cholesky->rows.at + cholesky->rows.count - 1;
  for (; at[-1] > row; at--) *at = at[-1];
  *at = row;
}

static void adopt_children(Analysis *analysis, Front *front, int children, int pivots_end) {
  Cholesky *cholesky = analysis->cholesky;
  analysis->orphan_count -= children;
  for (int i = 0; i < children; i++) {
    const int index = analysis->orphans[analysis->orphan_count + i];
    Front *child = &cholesky->fronts[index];
    child->next_sibling = front->first_child;
    front->first_child = index;
    for (int k = child->pivots; k < child->size; k++)
      add_row(analysis, cholesky->rows.at[child->first_row + k], pivots_end);
  }
}

// Its rows are its pivots, those of its children's update matrices, and its pivots' later neighbours.
static void add_front(Analysis *analysis, Supernode supernode, int first_pivot) {
  Cholesky *cholesky = analysis->cholesky;
  const int pivots_end = first_pivot + supernode.nodes;
  Front front = {.pivots = supernode.nodes,
                 .first_child = NO_FRONT,
                 .next_sibling = NO_FRONT,
                 .first_row = cholesky->rows.count};
  for (int row = first_pivot; row < pivots_end; row++) PUSH(cholesky->rows, row);
  adopt_children(analysis, &front, supernode.children, pivots_end);
  for (int row = first_pivot; row < pivots_end; row++) {
    const int node = cholesky->order[row];
    for (int k = analysis->starts[node]; k < analysis->starts[node + 1]; k++)
      add_row(analysis, analysis->row_of[analysis->columns[k]], pivots_end);
  }
  front.size = cholesky->rows.count - front.first_row;
  analysis->orphans[analysis->orphan_count++] = cholesky->front_count;
  cholesky->fronts[cholesky->front_count++] = front;
}

// Finds where the children's update matrices and the matrix's values go in the front.
static void map_front(const Analysis *analysis, Front *front, int first_entry) {
  const Cholesky *cholesky = analysis->cholesky;
  const int *rows = cholesky->rows.at + front->first_row;
  for (int i = 0; i < front->size; i++) analysis->in_front[rows[i]] = i;
  for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling) {
    const Front *child = &cholesky->fronts[c];
    for (int k = child->first_row + child->pivots; k < child->first_row + child->size; k++)
      cholesky->in_parent[k] = analysis->in_front[cholesky->rows.at[k]];
  }
  const int stride = front_stride(front);
  int entry = first_entry;
  for (int pivot = 0; pivot < front->pivots; pivot++) {
    const int node = cholesky->order[rows[pivot]];
    for (int k = analysis->starts[node]; k < analysis->starts[node + 1]; k++) {
      const int row = analysis->row_of[analysis->columns[k]];
      if (row < rows[pivot]) continue; // above the diagonal
      cholesky->entries[entry++] =
          (FrontEntry){.value = k, .place = pivot * stride + analysis->in_front[row]};
    }
  }
  front->entries_end = entry;
}

// allocate_aligned leaves a line to spare after each, which the numeric half's SIMD copies may overrun into.
static void allocate_values(Cholesky *cholesky) {
  size_t widest = 0, stacked = 0, deepest = 0;
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling)
      stacked -= triangle(update_size(&cholesky->fronts[c]));
    stacked += triangle(update_size(front));
    cholesky->factor_size += triangle(front->size) - triangle(update_size(front));
    if (stacked > deepest) deepest = stacked;
    if ((size_t)front_stride(front) > widest) widest = (size_t)front_stride(front);
  }
  cholesky->factor = allocate_aligned(cholesky->factor_size);
  cholesky->dense = allocate_aligned(widest * widest);
  cholesky->stack = allocate_aligned(deepest);
  cholesky->vectors = allocate_aligned((size_t)MAX_SOLVE_VECTORS * cholesky->size);
}

static void analyse(Analysis *analysis, const Dissection *dissection) {
  Cholesky *cholesky = analysis->cholesky;
  for (int row = 0; row < cholesky->size; row++) analysis->row_of[cholesky->order[row]] = row;
  int first_pivot = 0;
  for (int s = 0; s < dissection->supernodes.count; s++) {
    add_front(analysis, dissection->supernodes.at[s], first_pivot);
    first_pivot += dissection->supernodes.at[s].nodes;
  }
  cholesky->in_parent = NEW(int, cholesky->rows.count);
  int entries = 0;
  for (int f = 0; f < cholesky->front_count; f++) {
    map_front(analysis, &cholesky->fronts[f], entries);
    entries = cholesky->fronts[f].entries_end;
  }
}

Cholesky *cholesky_create(int rows, const int *starts, const int *columns, const TensorGrid *grid) {
  const Dissection dissection = dissect(grid, rows);
  const int lower_entries = (starts[rows] + rows) / 2;
  Cholesky *cholesky = NEW(Cholesky, 1);
  *cholesky = (Cholesky){.size = rows,
                         .order = dissection.order,
                         .fronts = NEW(Front, dissection.supernodes.count),
                         .entries = NEW(FrontEntry, lower_entries)};
  cholesky->rows.capacity = USUAL_ROWS_PER_NODE * rows;
  cholesky->rows.at = NEW(int, cholesky->rows.capacity);
  Analysis analysis = {.cholesky = cholesky,
                       .starts = starts,
                       .columns = columns,
                       .row_of = NEW(int, rows),
                       .listed_by = NEW(int, rows),
                       .in_front = NEW(int, rows),
                       .orphans = NEW(int, dissection.supernodes.count)};
  analyse(&analysis, &dissection);
  allocate_values(cholesky);
  free(analysis.row_of);
  free(analysis.listed_by);
  free(analysis.in_front);
  free(analysis.orphans);
  free(dissection.supernodes.at);
  return cholesky;
}

void cholesky_destroy(Cholesky *cholesky) {
  if (!cholesky) return;
  free(cholesky->order);
  free(cholesky->fronts);
  free(cholesky->rows.at);
  free(cholesky->in_parent);
  free(cholesky->entries);
  free(cholesky->factor);
  free(cholesky->dense);
  free(cholesky->stack);
  free(cholesky->vectors);
  free(cholesky);
}
