#include "solver/numerics/dissection.h"

// Smaller groups save arithmetic and cost bookkeeping.
enum { LEAF_NODES = 12 };

typedef struct {
  int low[2], high[2]; // the second is beyond the end
} Window;

typedef struct {
  int stride;
  int *node_at; // plus one; zero in a hole
  int *before;  // the nodes at lower places along both axes
  int placed;
  Dissection result;
} Dissector;

static int count_in(const Dissector *dissector, Window window) {
  const int *low = dissector->before + (size_t)window.low[0] * dissector->stride,
            *high = dissector->before + (size_t)window.high[0] * dissector->stride;
  return high[window.high[1]] - high[window.low[1]] - low[window.high[1]] + low[window.low[1]];
}

static Window slice(Window window, int axis, int low, int high) {
  window.low[axis] = low;
  window.high[axis] = high;
  return window;
}

// Each returns how many groups without a parent it leaves.
static int add_group(Dissector *dissector, Window window, int children) {
  const int first = dissector->placed;
  for (int i = window.low[0]; i < window.high[0]; i++)
    for (int j = window.low[1]; j < window.high[1]; j++) {
      const int node = dissector->node_at[(size_t)i * dissector->stride + j];
      if (node) dissector->result.order[dissector->placed++] = node - 1;
    }
  if (dissector->placed == first) return children;
  PUSH(dissector->result.groups, (Group){dissector->placed - first, children});
  return 1;
}

// The best line has the fewest nodes for the pairs that it parts.
static int split(Dissector *dissector, Window window) {
  const int total = count_in(dissector, window);
  int axis = -1, line = 0;
  double best_cut = 1, best_pairs = 0;
  for (int along = 0; along < 2 && total > LEAF_NODES; along++)
    for (int at = window.low[along], below = 0; below < total; at++) {
      const int through = count_in(dissector, slice(window, along, window.low[along], at + 1));
      const double cut = through - below + 0.5, pairs = (double)below * (total - through);
      if (cut * best_pairs < best_cut * pairs) best_cut = cut, best_pairs = pairs, axis = along, line = at;
      below = through;
    }
  if (axis < 0) return add_group(dissector, window, 0);
  int children = split(dissector, slice(window, axis, window.low[axis], line));
  children += split(dissector, slice(window, axis, line + 1, window.high[axis]));
  return add_group(dissector, slice(window, axis, line, line + 1), children);
}

static int emptiest_line(const TensorGrid *tensor_grid, int nodes) {
  int *counts = NEW(int, tensor_grid->size[0]), best = 0;
  for (int node = 0; node < nodes; node++) counts[tensor_grid->places[node][0]]++;
  for (int i = 1; i < tensor_grid->size[0]; i++)
    if (counts[i] < counts[best]) best = i;
  free(counts);
  return best;
}

// A ring is first cut open at its emptiest line.
Dissection dissect(const TensorGrid *tensor_grid, int nodes) {
  const int width = tensor_grid->size[0], stride = tensor_grid->size[1] + 1,
            seam = tensor_grid->is_periodic ? emptiest_line(tensor_grid, nodes) : 0;
  const size_t places = (size_t)(width + 1) * stride;
  Dissector dissector = {stride, NEW(int, places), NEW(int, places), .result.order = NEW(int, nodes)};
  for (int node = 0; node < nodes; node++) {
    const int line = tensor_grid->places[node][0] - seam;
    dissector.node_at[(size_t)(line < 0 ? line + width : line) * stride + tensor_grid->places[node][1]] =
        node + 1;
  }
  for (size_t line = 0; line + stride < places; line += stride)
    for (int j = 0, on_line = 0; j + 1 < stride; j++) {
      on_line += dissector.node_at[line + j] > 0;
      dissector.before[line + stride + j + 1] = dissector.before[line + j + 1] + on_line;
    }
  const Window whole = {{0, 0}, {width, stride - 1}};
  const int cut = tensor_grid->is_periodic ? 1 : 0;
  add_group(&dissector, slice(whole, 0, 0, cut), split(&dissector, slice(whole, 0, cut, width)));
  free(dissector.node_at);
  free(dissector.before);
  return dissector.result;
}
