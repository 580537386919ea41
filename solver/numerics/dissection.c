#include "solver/numerics/dissection.h"

// Smaller leaves save arithmetic and cost bookkeeping.
enum { LEAF_NODES = 12 };
// Added to a separator's nodes, so that among lines through holes alone the most central wins.
static const double SEPARATOR_OVERHEAD = 0.5;

// A rectangle of the grid's places.
typedef struct {
  int low[2], high[2]; // the second is beyond the end
} Window;

typedef struct {
  int stride;   // of both tables, from one line to the next
  int *node_at; // plus one; zero in a hole
  int *before;  // a summed-area table: the nodes at lower places along both axes
  int ordered;  // the nodes in the result so far
  Dissection result;
} Dissector;

typedef struct {
  int axis; // or -1 if there is none
  int line;
} Separator;

static int count_in(const Dissector *dissector, Window window) {
  const int *low = dissector->before + (size_t)window.low[0] * dissector->stride;
  const int *high = dissector->before + (size_t)window.high[0] * dissector->stride;
  return high[window.high[1]] - high[window.low[1]] - low[window.high[1]] + low[window.low[1]];
}

static Window slice(Window window, int axis, int low, int high) {
  window.low[axis] = low;
  window.high[axis] = high;
  return window;
}

// Returns how many supernodes are left without a parent: this one, or its children if it is empty.
static int add_supernode(Dissector *dissector, Window window, int children) {
  const int first = dissector->ordered;
  for (int i = window.low[0]; i < window.high[0]; i++)
    for (int j = window.low[1]; j < window.high[1]; j++) {
      const int node = dissector->node_at[(size_t)i * dissector->stride + j];
      if (node) dissector->result.order[dissector->ordered++] = node - 1;
    }
  if (dissector->ordered == first) return children;
  PUSH(dissector->result.supernodes, (Supernode){.nodes = dissector->ordered - first, .children = children});
  return 1;
}

// The best line has the fewest nodes for the pairs of nodes that it separates.
static Separator find_separator(const Dissector *dissector, Window window) {
  const int total = count_in(dissector, window);
  Separator best = {.axis = -1};
  if (total <= LEAF_NODES) return best;
  double best_cost = 1, best_pairs = 0;
  for (int axis = 0; axis < 2; axis++) {
    int below = 0;
    for (int line = window.low[axis]; below < total; line++) {
      const int through = count_in(dissector, slice(window, axis, window.low[axis], line + 1));
      const double cost = through - below + SEPARATOR_OVERHEAD;
      const double pairs = (double)below * (total - through);
      if (cost * best_pairs < best_cost * pairs) {
        best = (Separator){.axis = axis, .line = line};
        best_cost = cost;
        best_pairs = pairs;
      }
      below = through;
    }
  }
  return best;
}

// Returns how many supernodes it leaves without a parent.
static int split(Dissector *dissector, Window window) {
  const Separator separator = find_separator(dissector, window);
  const int axis = separator.axis, line = separator.line;
  if (axis < 0) return add_supernode(dissector, window, 0);
  const int below = split(dissector, slice(window, axis, window.low[axis], line));
  const int above = split(dissector, slice(window, axis, line + 1, window.high[axis]));
  return add_supernode(dissector, slice(window, axis, line, line + 1), below + above);
}

static int emptiest_line(const TensorGrid *grid, int nodes) {
  int *counts = NEW(int, grid->size[0]), best = 0;
  for (int node = 0; node < nodes; node++) counts[grid->places[node][0]]++;
  for (int i = 1; i < grid->size[0]; i++)
    if (counts[i] < counts[best]) best = i;
  free(counts);
  return best;
}

// A periodic grid is turned so that its emptiest line comes first.
static void fill_tables(Dissector *dissector, const TensorGrid *grid, int nodes) {
  const size_t stride = (size_t)dissector->stride;
  const int first_line = grid->is_periodic ? emptiest_line(grid, nodes) : 0;
  for (int node = 0; node < nodes; node++) {
    int line = grid->places[node][0] - first_line;
    if (line < 0) line += grid->size[0];
    dissector->node_at[line * stride + grid->places[node][1]] = node + 1;
  }
  for (size_t line = 0; line < (size_t)grid->size[0]; line++) {
    int on_line = 0;
    for (int j = 0; j < grid->size[1]; j++) {
      on_line += dissector->node_at[line * stride + j] > 0;
      dissector->before[(line + 1) * stride + j + 1] = dissector->before[line * stride + j + 1] + on_line;
    }
  }
}

// A ring is first cut open, by a separator on its first line.
Dissection dissect(const TensorGrid *grid, int nodes) {
  const int stride = grid->size[1] + 1;
  const size_t places = (size_t)(grid->size[0] + 1) * stride;
  Dissector dissector = {.stride = stride,
                         .node_at = NEW(int, places),
                         .before = NEW(int, places),
                         .result.order = NEW(int, nodes)};
  fill_tables(&dissector, grid, nodes);
  const Window whole = {.high = {grid->size[0], grid->size[1]}};
  const int seam_lines = grid->is_periodic ? 1 : 0;
  const int children = split(&dissector, slice(whole, 0, seam_lines, grid->size[0]));
  add_supernode(&dissector, slice(whole, 0, 0, seam_lines), children);
  free(dissector.node_at);
  free(dissector.before);
  return dissector.result;
}
