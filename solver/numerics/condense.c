// B' A^-1 B = Y' Y, with Y = L^-1 B. A column of Y is zero but in the fronts that hold its entries and in
// their ancestors, so only those are visited, and nothing is substituted back. It shares cholesky.h.
#include "solver/numerics/dense.h"
#include "solver/numerics/fronts.h"

// The part of a column of Y that lies in one front's pivots.
typedef struct {
  int column;
  int earlier; // the last piece before it in the same front, plus one
  double *values;
} Piece;

typedef struct {
  const Cholesky *cholesky;
  int *front_of;    // [row]
  size_t *starts;   // [front]: of its columns in the factor
  bool *is_reached; // [front]: by the present column
  double *x;        // [row]: the present column, and all zero between columns
  int *latest;      // [front]: its last piece, plus one
  ARRAY(Piece) pieces;
} Condenser;

static Condenser condenser_create(const Cholesky *cholesky) {
  const Condenser condenser = {.cholesky = cholesky,
                               .front_of = NEW(int, cholesky->size),
                               .starts = NEW(size_t, cholesky->front_count + 1),
                               .is_reached = NEW(bool, cholesky->front_count),
                               .x = NEW(double, cholesky->size + 1),
                               .latest = NEW(int, cholesky->front_count)};
  for (int row = cholesky->inside_rows; row < cholesky->size; row++)
    condenser.front_of[row] = cholesky->inside_fronts; // unless it is a pivot here

  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    for (int j = 0; j < front->pivots; j++) condenser.front_of[cholesky->rows.at[front->first_row + j]] = f;
    condenser.starts[f + 1] = condenser.starts[f] + factor_length(front);
  }
  return condenser;
}

static void condenser_free(Condenser *condenser) {
  for (int i = 0; i < condenser->pieces.count; i++) free(condenser->pieces.at[i].values);
  free(condenser->pieces.at);
  free(condenser->front_of);
  free(condenser->starts);
  free(condenser->is_reached);
  free(condenser->x);
  free(condenser->latest);
}

// Takes the pivots' values out of x, and returns them, to be freed.
static double *substitute_in_front(const Condenser *condenser, int f) {
  const Front *front = &condenser->cholesky->fronts[f];
  const int *rows = condenser->cholesky->rows.at + front->first_row;
  const Lanes *entries = condenser->cholesky->factor[0] + condenser->starts[f];
  double *solved = NEW(double, front->pivots);
  for (int band = 0; band < band_count(front); band++) {
    const int first = LANES * band, width = factor_width(front, band);
    Lanes sums;
    for (int i = 0; i < LANES; i++) sums[i] = condenser->x[rows[first + i]];
    for (int k = 0; k < width; k++) {
      if (k >= first) solved[k] = sums[k - first] * entries[k][k - first];
      sums -= entries[k] * solved[k];
    }
    for (int i = 0; i < LANES; i++) condenser->x[rows[first + i]] = first + i < front->pivots ? 0 : sums[i];
    entries += width;
  }
  // The front of its first other row has all the rest of them too.
  if (front->size > front->pivots) condenser->is_reached[condenser->front_of[rows[front->pivots]]] = true;
  return solved;
}

// Of the front's last piece, with itself and with those before it.
static void add_products(const Condenser *condenser, int f, size_t columns, double *product) {
  const Piece *last = &condenser->pieces.at[condenser->latest[f] - 1];
  for (int i = condenser->latest[f]; i > 0; i = condenser->pieces.at[i - 1].earlier) {
    const Piece *other = &condenser->pieces.at[i - 1];
    const double sum = dot(last->values, other->values, condenser->cholesky->fronts[f].pivots);
    product[last->column * columns + other->column] += sum;
    if (other != last) product[other->column * columns + last->column] += sum;
  }
}

static void load_column(const Condenser *condenser, const Border *border, int column) {
  for (int i = 0; i < border->entries.count; i++) {
    const BorderEntry *entry = &border->entries.at[i];
    if (entry->column != column) continue;
    const int row = condenser->cholesky->row_of[entry->row];
    condenser->x[row] += entry->value;
    condenser->is_reached[condenser->front_of[row]] = true;
  }
}

static void send_last_rows(const Condenser *condenser) {
  const Cholesky *cholesky = condenser->cholesky;
  const Front *last = &cholesky->fronts[cholesky->front_count - 1];
  send_rows(cholesky, last, cholesky->receiver, condenser->x, 1);
  for (int i = 0; i < last->size; i++) condenser->x[cholesky->rows.at[last->first_row + i]] = 0;
}

// Any column may reach the fronts of the cuts, from another rank.
static void condense_column(Condenser *condenser, int column, size_t columns, double *product) {
  const Cholesky *cholesky = condenser->cholesky;
  for (int f = 0; f < cholesky->front_count; f++) {
    if (!condenser->is_reached[f] && f < cholesky->inside_fronts) continue;
    condenser->is_reached[f] = false;
    const Front *front = &cholesky->fronts[f];
    if (front->sender != NO_RANK) add_received_rows(cholesky, front, front->sender, condenser->x, 1);
    double *values = substitute_in_front(condenser, f);
    PUSH(condenser->pieces, (Piece){.column = column, .earlier = condenser->latest[f], .values = values});
    condenser->latest[f] = condenser->pieces.count;
    add_products(condenser, f, columns, product);
  }
  if (cholesky->receiver != NO_RANK) send_last_rows(condenser);
}

void cholesky_condense(const Cholesky *cholesky, const Border *border, double *product) {
  Condenser condenser = condenser_create(cholesky);
  for (int column = 0; column < border->columns; column++) {
    load_column(&condenser, border, column);
    condense_column(&condenser, column, (size_t)border->columns, product);
  }
  condenser_free(&condenser);
}
