// The symbolic factorisation: the rows of each front, and where each value goes. It makes the Cholesky of
// cholesky.h.
#include "solver/numerics/fronts.h"

enum { USUAL_ROWS_PER_NODE = 5 }; // about what the fronts of narrow lands come to
enum { NO_ROW = -1 };

// Rows are numbered by their place in the order of elimination.
typedef struct {
  Cholesky *cholesky;
  const SparsePattern *pattern;
  const Strip *strip;
  const int *order; // [row]: its node, or NO_NODE
  int *listed_by;   // [row]: the last front that listed it, plus one
  int *in_front;    // [row]: its place in the front being mapped
  int *orphans;     // a stack of the fronts without a parent
  int orphan_count;
  int entry_count;
} Analysis;

// NO_ROW for a node of the strip before, which assembles the entry itself.
static int row_of_column(const Analysis *analysis, int column) {
  const Strip *strip = analysis->strip;
  const int node = column - strip->first_column, in_next = column - strip->next_column;
  if (node >= 0 && node < analysis->pattern->rows) return analysis->cholesky->row_of[node];
  return in_next >= 0 && in_next < strip->next_cut.count ? strip->next_cut.first + in_next : NO_ROW;
}

// Inserts a row into the front that is being built, unless it has it. They come nearly in order already, and
// the pivots, which end at `pivots_end`, stop the search.
static inline void add_row(const Analysis *analysis, int row, int pivots_end) {
  Cholesky *cholesky = analysis->cholesky;
  const int mark = cholesky->front_count + 1;
  if (row < pivots_end || analysis->listed_by[row] == mark) return;
  analysis->listed_by[row] = mark;
  PUSH(cholesky->rows, row);
  int *at = cholesky->rows.at + cholesky->rows.count - 1;
  for (; at[-1] > row; at--) *at = at[-1];
  *at = row;
}

static Front *start_front(Analysis *analysis, int pivots, int children) {
  Cholesky *cholesky = analysis->cholesky;
  Front *front = &cholesky->fronts[cholesky->front_count];
  *front = (Front){.pivots = pivots,
                   .first_child = NO_FRONT,
                   .next_sibling = NO_FRONT,
                   .first_row = cholesky->rows.count,
                   .entries_end = analysis->entry_count,
                   .sender = NO_RANK};
  analysis->orphan_count -= children;
  for (int i = 0; i < children; i++) {
    const int child = analysis->orphans[analysis->orphan_count + i];
    cholesky->fronts[child].next_sibling = front->first_child;
    front->first_child = child;
  }
  return front;
}

static void add_run(Cholesky *cholesky, Run run) {
  for (int row = run.first; row < run.first + run.count; row++) PUSH(cholesky->rows, row);
}

static void finish_front(Analysis *analysis, Front *front) {
  Cholesky *cholesky = analysis->cholesky;
  front->size = cholesky->rows.count - front->first_row;
  while (cholesky->rows.count % LANES) PUSH(cholesky->rows, cholesky->size);
  analysis->orphans[analysis->orphan_count++] = cholesky->front_count++;
}

// Its rows are its pivots, those of its children's update matrices, and its pivots' later neighbours.
static void add_inside_front(Analysis *analysis, Run pivots, int children) {
  Cholesky *cholesky = analysis->cholesky;
  const SparsePattern *pattern = analysis->pattern;
  const int pivots_end = pivots.first + pivots.count;
  Front *front = start_front(analysis, pivots.count, children);
  add_run(cholesky, pivots);
  for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling) {
    const Front *child = &cholesky->fronts[c];
    for (int k = child->pivots; k < child->size; k++)
      add_row(analysis, cholesky->rows.at[child->first_row + k], pivots_end);
  }
  for (int row = pivots.first; row < pivots_end; row++) {
    const int node = analysis->order[row];
    for (int k = pattern->starts[node]; k < pattern->starts[node + 1]; k++)
      add_row(analysis, row_of_column(analysis, pattern->columns[k]), pivots_end);
  }
  finish_front(analysis, front);
}

// Its rows are its pivots and two cuts, which may be the same.
static Front *add_cut_front(Analysis *analysis, Run pivots, Run one, Run other, int children) {
  Front *front = start_front(analysis, pivots.count, children);
  const bool is_same = one.first == other.first && one.count == other.count;
  add_run(analysis->cholesky, pivots);
  add_run(analysis->cholesky, one.first < other.first ? one : other);
  if (!is_same) add_run(analysis->cholesky, one.first < other.first ? other : one);
  finish_front(analysis, front);
  return front;
}

// The first gathers what the inside has left. The last is sent, or ends the factorisation.
static void add_cut_fronts(Analysis *analysis) {
  const Strip *strip = analysis->strip;
  const Run none = {0};
  add_cut_front(analysis, none, strip->own_cut, strip->next_cut, analysis->orphan_count);
  for (int j = 0; j < strip->joins.count; j++) {
    const Join *join = &strip->joins.at[j];
    add_cut_front(analysis, none, join->middle, join->end, 0)->sender = join->rank;
    add_cut_front(analysis, join->middle, strip->own_cut, join->end, 2);
  }
  if (strip->receiver == NO_RANK)
    add_cut_front(analysis, strip->own_cut, none, none, 1);
  else if (strip->joins.count > 0)
    add_cut_front(analysis, none, strip->own_cut, strip->joins.at[strip->joins.count - 1].end, 1);
}

// Entry k of the pattern, which lies in an own row. The first side has the value whose row is the later.
static inline void map_entry(Analysis *analysis, int k, int own, int other) {
  Cholesky *cholesky = analysis->cholesky;
  const int later = analysis->in_front[other > own ? other : own];
  const int earlier = analysis->in_front[other > own ? own : other];
  const int value = cholesky->sides == 1 ? k : 2 * k + (other > own);
  cholesky->entries[analysis->entry_count++] =
      (FrontEntry){.value = value, .place = (int)row_start((size_t)later) + LANES * earlier};
}

static void map_pivots_entries(Analysis *analysis, const Front *front) {
  const SparsePattern *pattern = analysis->pattern;
  for (int pivot = 0; pivot < front->pivots; pivot++) {
    const int row = analysis->cholesky->rows.at[front->first_row + pivot];
    const int node = analysis->order[row];
    for (int k = pattern->starts[node]; k < pattern->starts[node + 1]; k++) {
      const int other = row_of_column(analysis, pattern->columns[k]);
      if (other >= row) map_entry(analysis, k, row, other);
    }
  }
}

static bool is_in(Run run, int row) { return row >= run.first && row < run.first + run.count; }

// A cut may be eliminated on another rank, so its entries go into the first front that has all of it.
static void map_cut_entries(Analysis *analysis) {
  const SparsePattern *pattern = analysis->pattern;
  const Strip *strip = analysis->strip;
  for (int node = 0; node < strip->own_cut.count; node++)
    for (int k = pattern->starts[node]; k < pattern->starts[node + 1]; k++) {
      const int row = analysis->cholesky->row_of[node], other = row_of_column(analysis, pattern->columns[k]);
      const bool is_along = is_in(strip->own_cut, other) && other >= row;
      const bool is_across = is_in(strip->next_cut, other) && strip->has_cut_entries;
      if (is_along || is_across) map_entry(analysis, k, row, other);
    }
}

// Finds where the children's update matrices and the matrix's values go in the front.
static void map_front(Analysis *analysis, int f) {
  const Cholesky *cholesky = analysis->cholesky;
  Front *front = &cholesky->fronts[f];
  for (int i = 0; i < front->size; i++) analysis->in_front[cholesky->rows.at[front->first_row + i]] = i;
  analysis->in_front[cholesky->size] =
      front->size - 1; // the spare row adds zeros, to any row that is long enough
  for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling) {
    const Front *child = &cholesky->fronts[c];
    for (int k = child->first_row + child->pivots; k < child->first_row + LANES * band_count(child); k++)
      cholesky->in_parent[k] = (uint16_t)analysis->in_front[cholesky->rows.at[k]];
  }
  if (f < cholesky->inside_fronts) map_pivots_entries(analysis, front);
  if (f == cholesky->inside_fronts) map_cut_entries(analysis);
  front->entries_end = analysis->entry_count;
}

static double cube(double x) { return x * x * x; }

static void find_sizes(Cholesky *cholesky) {
  size_t stacked = 0;
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling)
      stacked -= update_length(&cholesky->fronts[c]);
    stacked += update_length(front);
    const size_t length = band_start((size_t)band_count(front));
    if (stacked > cholesky->stack_size) cholesky->stack_size = stacked;
    if (length > cholesky->dense_size) cholesky->dense_size = length;
    cholesky->factor_size += factor_length(front);
    cholesky->flops += cholesky->sides * (cube(front->size) - cube(front->size - front->pivots)) / 3;
  }
}

static void analyse(Analysis *analysis) {
  Cholesky *cholesky = analysis->cholesky;
  const Dissection *dissection = &analysis->strip->dissection;
  for (int row = 0; row < cholesky->size; row++)
    if (analysis->order[row] != NO_NODE) cholesky->row_of[analysis->order[row]] = row;
  Run pivots = {0};
  for (int s = 0; s < dissection->supernodes.count; s++) {
    pivots = (Run){.first = pivots.first + pivots.count, .count = dissection->supernodes.at[s].nodes};
    add_inside_front(analysis, pivots, dissection->supernodes.at[s].children);
  }
  if (cholesky->joining != MPI_COMM_NULL) add_cut_fronts(analysis);
  cholesky->in_parent = NEW(uint16_t, cholesky->rows.count);
  for (int f = 0; f < cholesky->front_count; f++) map_front(analysis, f);
  find_sizes(cholesky);
}

// Enough for the matrix's values too.
static size_t vectors_size(const SparsePattern *pattern, int rows) {
  const size_t of_vectors = MAX_SOLVE_WIDTH * ((size_t)rows + 1);
  const size_t of_values = (size_t)values_per_entry(pattern) * pattern->starts[pattern->rows] / LANES + 1;
  return of_vectors > of_values ? of_vectors : of_values;
}

Cholesky *cholesky_create_shared(MPI_Comm comm, const SparsePattern *pattern) {
  const Strip strip = strip_create(comm, pattern);
  const int max_fronts = strip.dissection.supernodes.count + 2 * strip.joins.count + 2;
  // Those of a triangle, with all that lead to the next cut.
  const int max_entries = (pattern->starts[pattern->rows] + pattern->rows) / 2 + strip.next_cut.count + 1;
  Cholesky *cholesky = NEW(Cholesky, 1);
  *cholesky = (Cholesky){.comm = comm,
                         .joining = strip.comm,
                         .receiver = strip.receiver,
                         .nodes = pattern->rows,
                         .size = strip.rows,
                         .inside_rows = pattern->rows - strip.own_cut.count,
                         .sides = values_per_entry(pattern),
                         .row_of = NEW(int, pattern->rows),
                         .inside_fronts = strip.dissection.supernodes.count,
                         .vectors_size = vectors_size(pattern, strip.rows),
                         .fronts = NEW(Front, max_fronts),
                         .entries = NEW(FrontEntry, max_entries)};
  cholesky->rows.capacity = USUAL_ROWS_PER_NODE * strip.rows;
  cholesky->rows.at = NEW(int, cholesky->rows.capacity);
  Analysis analysis = {.cholesky = cholesky,
                       .pattern = pattern,
                       .strip = &strip,
                       .order = strip.dissection.order,
                       .listed_by = NEW(int, strip.rows),
                       .in_front = NEW(int, strip.rows + 1),
                       .orphans = NEW(int, max_fronts)};
  analyse(&analysis);
  free(strip.dissection.order);
  free(analysis.listed_by);
  free(analysis.in_front);
  free(analysis.orphans);
  free(strip.dissection.supernodes.at);
  free(strip.joins.at);
  return cholesky;
}

Cholesky *cholesky_create(int rows, const int *starts, const int *columns, const TensorGrid *grid) {
  const SparsePattern pattern = {
      .rows = rows, .starts = (int *)starts, .columns = (int *)columns, .grid = *grid};
  return cholesky_create_shared(MPI_COMM_NULL, &pattern);
}
