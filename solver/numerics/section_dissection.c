// Nested dissection of a grid of quadratic elements. Only the lines between elements separate, which are the
// even ones, and no diagonal does. It shares dissection.h.
#include "solver/numerics/dissection.h"

enum { ROWS_PER_PLACE = 3, LEAF_PLACES = 6 };

typedef struct {
  const TensorGrid *grid;
  int *counts; // work space, [line]
  int ordered; // the rows in the result so far
  Dissection result;
} Dissector;

typedef struct {
  int axis, line; // the first is -1 if there is none
  double merit;
} Separator;

// The best line separates the most pairs of places for each of its own.
static void try_axis(const Dissector *dissector, const int *places, int count, int axis, Separator *best) {
  int low = INT32_MAX, high = 0;
  for (int i = 0; i < count; i++) {
    const int line = dissector->grid->places[places[i]][axis];
    dissector->counts[line]++;
    if (line < low) low = line;
    if (line > high) high = line;
  }
  for (int line = low, below = 0; line <= high; line++) {
    const int on = dissector->counts[line];
    const double merit = (double)below * (count - below - on) / (on + 1);
    if (line % 2 == 0 && merit > best->merit) *best = (Separator){.axis = axis, .line = line, .merit = merit};
    dissector->counts[line] = 0;
    below += on;
  }
}

// Moves the places that lie before a line to the front, and returns their count.
static int partition(const TensorGrid *grid, int *places, int count, int axis, int line) {
  int before = 0;
  for (int i = 0; i < count; i++) {
    if (grid->places[places[i]][axis] >= line) continue;
    const int moved = places[i];
    places[i] = places[before];
    places[before++] = moved;
  }
  return before;
}

// Returns how many supernodes are left without a parent: this one, or its children if it is empty.
static int add_supernode(Dissector *dissector, const int *places, int count, int children) {
  if (count == 0) return children;
  for (int i = 0; i < ROWS_PER_PLACE * count; i++)
    dissector->result.order[dissector->ordered++] =
        ROWS_PER_PLACE * places[i / ROWS_PER_PLACE] + i % ROWS_PER_PLACE;
  PUSH(dissector->result.supernodes, (Supernode){.nodes = ROWS_PER_PLACE * count, .children = children});
  return 1;
}

static int split(Dissector *dissector, int *places, int count) {
  Separator best = {.axis = -1};
  for (int axis = 0; axis < 2 && count > LEAF_PLACES; axis++) try_axis(dissector, places, count, axis, &best);
  if (best.axis < 0) return add_supernode(dissector, places, count, 0);
  const int through = partition(dissector->grid, places, count, best.axis, best.line + 1);
  const int below = partition(dissector->grid, places, through, best.axis, best.line);
  int children = split(dissector, places, below);
  children += split(dissector, places + through, count - through);
  return add_supernode(dissector, places + below, through - below, children);
}

Dissection dissect_section(const TensorGrid *grid, int rows) {
  const int count = rows / ROWS_PER_PLACE;
  Dissector dissector = {
      .grid = grid, .counts = NEW(int, grid->size[0] + grid->size[1]), .result.order = NEW(int, rows)};
  int *places = NEW(int, count);
  for (int i = 0; i < count; i++) places[i] = i;
  split(&dissector, places, count);
  free(places);
  free(dissector.counts);
  return dissector.result;
}
