#include "solver/numerics/dissection.h"

#include "solver/numerics/simd.h"

// Smaller leaves save arithmetic and cost bookkeeping.
enum { LEAF_NODES = 12 };
// Added to a separator's nodes, so that among lines through holes alone the most central wins.
static const double SEPARATOR_OVERHEAD = 0.5;
// A line along an axis leaves worse parts, so its nodes count for more, and small parts do not try one.
static const double AXIS_PENALTY = 2;
enum { MIN_NODES_FOR_AXES = 200 };

// The kinds of line, by what is constant on them, at the place (i, j).
enum { SUM, DIFFERENCE, FIRST_INDEX, SECOND_INDEX, KINDS, DIAGONALS = 2, NO_KIND = -1 };
// From one place of a line to the next.
static const int STEPS[KINDS][2] = {
    [SUM] = {1, -1}, [DIFFERENCE] = {1, 1}, [FIRST_INDEX] = {0, 1}, [SECOND_INDEX] = {1, 0}};

// An octagon of places: the first and the last line of each kind.
typedef struct {
  int low[KINDS], high[KINDS];
} Window;

typedef struct {
  int node;          // plus one; zero in a hole
  int so_far[KINDS]; // the nodes on each of its lines, up to and with it
} Place;

typedef struct {
  Place *places;    // at (0, 0), of a table with a border of holes
  ptrdiff_t stride; // from one i to the next
  int ordered;      // the nodes in the result so far
  Dissection result;
} Dissector;

// The part of a line that lies in a window.
typedef struct {
  const Place *first;
  ptrdiff_t step;
  int length;
} Segment;

typedef struct {
  int kind, line;
  int below, on; // nodes
} Separator;

static int max_of(int a, int b, int c) {
  const int most = a > b ? a : b;
  return most > c ? most : c;
}
static int min_of(int a, int b, int c) { return -max_of(-a, -b, -c); }
static int half_down(int n) { return (n - (n & 1)) / 2; }
static int half_up(int n) { return half_down(n + 1); }

static ptrdiff_t step_along(const Dissector *dissector, int kind) {
  return STEPS[kind][0] * dissector->stride + STEPS[kind][1];
}

INLINE Segment segment_of(const Dissector *dissector, const Window *window, int kind, int line) {
  const int *low = window->low, *high = window->high;
  int first, last, i, j; // the first two of i, or of j where i is constant
  if (kind == SUM) {
    first = max_of(low[FIRST_INDEX], line - high[SECOND_INDEX], half_up(line + low[DIFFERENCE]));
    last = min_of(high[FIRST_INDEX], line - low[SECOND_INDEX], half_down(line + high[DIFFERENCE]));
    i = first, j = line - first;
  } else if (kind == DIFFERENCE) {
    first = max_of(low[FIRST_INDEX], line + low[SECOND_INDEX], half_up(line + low[SUM]));
    last = min_of(high[FIRST_INDEX], line + high[SECOND_INDEX], half_down(line + high[SUM]));
    i = first, j = first - line;
  } else if (kind == FIRST_INDEX) {
    first = max_of(low[SECOND_INDEX], low[SUM] - line, line - high[DIFFERENCE]);
    last = min_of(high[SECOND_INDEX], high[SUM] - line, line - low[DIFFERENCE]);
    i = line, j = first;
  } else {
    first = max_of(low[FIRST_INDEX], low[SUM] - line, low[DIFFERENCE] + line);
    last = min_of(high[FIRST_INDEX], high[SUM] - line, high[DIFFERENCE] + line);
    i = first, j = line;
  }
  if (last < first) return (Segment){.first = dissector->places};
  return (Segment){.first = dissector->places + i * dissector->stride + j,
                   .step = step_along(dissector, kind),
                   .length = last - first + 1};
}

INLINE int nodes_on(Segment segment, int kind) {
  return segment.first[(segment.length - 1) * segment.step].so_far[kind] -
         segment.first[-segment.step].so_far[kind];
}

INLINE void order_nodes(Dissector *dissector, Segment segment) {
  for (int k = 0; k < segment.length; k++) {
    const int node = segment.first[k * segment.step].node;
    if (node) dissector->result.order[dissector->ordered++] = node - 1;
  }
}

// Returns how many supernodes are left without a parent: this one, or its children if it is empty.
static int add_supernode(Dissector *dissector, int nodes, int children) {
  if (nodes == 0) return children;
  PUSH(dissector->result.supernodes, (Supernode){.nodes = nodes, .children = children});
  return 1;
}

static int add_leaf(Dissector *dissector, const Window *window, int nodes) {
  const int end = dissector->ordered + nodes;
  for (int line = window->low[SUM]; dissector->ordered < end; line++)
    order_nodes(dissector, segment_of(dissector, window, SUM, line));
  return add_supernode(dissector, nodes, 0);
}

// The best line has the fewest nodes for the pairs of nodes that it separates.
typedef struct {
  Separator best;
  double cost, pairs;
} Search;

// It also draws the window in to the nodes.
INLINE void try_lines(const Dissector *dissector, Window *window, int nodes, int kind, Search *search) {
  const double weight = kind < DIAGONALS ? 1 : AXIS_PENALTY;
  int line = window->low[kind];
  for (int below = 0; below < nodes; line++) {
    const int on = nodes_on(segment_of(dissector, window, kind, line), kind);
    const double cost = weight * on + SEPARATOR_OVERHEAD;
    const double pairs = (double)below * (nodes - below - on);
    if (cost * search->pairs < search->cost * pairs)
      *search = (Search){
          .best = {.kind = kind, .line = line, .below = below, .on = on}, .cost = cost, .pairs = pairs};
    if (below == 0) window->low[kind] = line;
    below += on;
  }
  window->high[kind] = line - 1;
}

// The kind is a constant in each call, so that the compiler drops the others' code.
static Separator find_separator(const Dissector *dissector, Window *window, int nodes) {
  Search search = {.best = {.kind = NO_KIND}, .cost = 1};
  if (nodes <= LEAF_NODES) return search.best;
  try_lines(dissector, window, nodes, SUM, &search);
  try_lines(dissector, window, nodes, DIFFERENCE, &search);
  if (nodes < MIN_NODES_FOR_AXES) return search.best;
  try_lines(dissector, window, nodes, FIRST_INDEX, &search);
  try_lines(dissector, window, nodes, SECOND_INDEX, &search);
  return search.best;
}

// Returns how many supernodes it leaves without a parent.
static int split(Dissector *dissector, Window window, int nodes) {
  const Separator separator = find_separator(dissector, &window, nodes);
  if (separator.kind == NO_KIND) return add_leaf(dissector, &window, nodes);
  Window below = window, above = window;
  below.high[separator.kind] = separator.line - 1;
  above.low[separator.kind] = separator.line + 1;
  int children = split(dissector, below, separator.below);
  children += split(dissector, above, nodes - separator.below - separator.on);
  order_nodes(dissector, segment_of(dissector, &window, separator.kind, separator.line));
  return add_supernode(dissector, separator.on, children);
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
static void fill_table(const Dissector *dissector, const TensorGrid *grid, int nodes) {
  const int first_line = grid->is_periodic ? emptiest_line(grid, nodes) : 0;
  for (int node = 0; node < nodes; node++) {
    int line = grid->places[node][0] - first_line;
    if (line < 0) line += grid->size[0];
    dissector->places[line * dissector->stride + grid->places[node][1]].node = node + 1;
  }
  for (int i = 0; i < grid->size[0]; i++) {
    Place *line = dissector->places + i * dissector->stride;
    for (Place *place = line; place < line + grid->size[1]; place++)
      for (int kind = 0; kind < KINDS; kind++)
        place->so_far[kind] = place[-step_along(dissector, kind)].so_far[kind] + (place->node > 0);
  }
}

// A ring is first cut open, by a separator on its first line.
Dissection dissect(const TensorGrid *grid, int nodes) {
  const ptrdiff_t stride = grid->size[1] + 2;
  Place *table = NEW(Place, (grid->size[0] + 2) * stride);
  Dissector dissector = {.places = table + stride + 1, .stride = stride, .result.order = NEW(int, nodes)};
  fill_table(&dissector, grid, nodes);
  const int last[2] = {grid->size[0] - 1, grid->size[1] - 1};
  Window window = {.low[DIFFERENCE] = -last[1],
                   .high = {[SUM] = last[0] + last[1],
                            [DIFFERENCE] = last[0],
                            [FIRST_INDEX] = last[0],
                            [SECOND_INDEX] = last[1]}};
  const Segment seam =
      grid->is_periodic ? segment_of(&dissector, &window, FIRST_INDEX, 0) : (Segment){.first = table};
  const int on_seam = nodes_on(seam, FIRST_INDEX);
  window.low[FIRST_INDEX] = grid->is_periodic ? 1 : 0;
  const int children = split(&dissector, window, nodes - on_seam);
  order_nodes(&dissector, seam);
  add_supernode(&dissector, on_seam, children);
  free(table);
  return dissector.result;
}
