// The solves of cholesky.h. The vectors are interleaved, `width` registers of them to a row, so that one pass
// over a factor serves all. It shares fronts.h.
#include "solver/numerics/fronts.h"

#include <string.h>

void send_rows(const Cholesky *cholesky, const Front *front, int rank, const double *x, size_t width) {
  const int *rows = cholesky->rows.at + front->first_row;
  double *message = NEW(double, (front->size * width));
  for (int i = 0; i < front->size; i++)
    memcpy(message + i * width, x + rows[i] * width, width * sizeof(double));
  MPI_Send(message, front->size * (int)width, MPI_DOUBLE, rank, 0, cholesky->joining);
  free(message);
}

void add_received_rows(const Cholesky *cholesky, const Front *front, int rank, double *x, size_t width) {
  const int *rows = cholesky->rows.at + front->first_row;
  double *message = NEW(double, (front->size * width));
  MPI_Recv(message, front->size * (int)width, MPI_DOUBLE, rank, 0, cholesky->joining, MPI_STATUS_IGNORE);
  for (int i = 0; i < front->size; i++)
    for (size_t k = 0; k < width; k++) x[rows[i] * width + k] += message[i * width + k];
  free(message);
}

// The last front goes up to its receiver, and its rows come back solved.
static void exchange_last_front(const Cholesky *cholesky, double *x, size_t width) {
  const Front *last = &cholesky->fronts[cholesky->front_count - 1];
  const int *rows = cholesky->rows.at + last->first_row;
  send_rows(cholesky, last, cholesky->receiver, x, width);
  for (int i = 0; i < last->size; i++) memset(x + rows[i] * width, 0, width * sizeof(double));
  add_received_rows(cholesky, last, cholesky->receiver, x, width);
}

// One band of a front's factor, with the vectors' rows that it acts on.
typedef struct {
  const double *entries;
  const int *rows;
  Lanes *solved; // the front's pivots' rows, which follow each other
  int done, own; // the pivots before its diagonal tile, and those in it
} Band;

INLINE Band band_of(const Cholesky *cholesky, const Front *front, int band, const Lanes *entries,
                    size_t width) {
  const int *rows = cholesky->rows.at + front->first_row;
  const int first = LANES * band, done = lesser(first, front->pivots);
  return (Band){.entries = (const double *)entries,
                .rows = rows + first,
                .solved = cholesky->vectors + rows[0] * width,
                .done = done,
                .own = factor_width(front, band) - done};
}

INLINE void forward_in_band(Band band, Lanes *x, size_t width) {
  Lanes sums[LANES][MAX_SOLVE_WIDTH];
  for (int i = 0; i < LANES; i++)
    for (size_t w = 0; w < width; w++) sums[i][w] = x[band.rows[i] * width + w];
  for (size_t k = 0; k < (size_t)band.done; k++)
    for (int i = 0; i < LANES; i++)
      for (size_t w = 0; w < width; w++)
        sums[i][w] -= band.solved[k * width + w] * band.entries[LANES * k + i];
  const double *tile = band.entries + (size_t)LANES * band.done;
  UNROLLED for (int k = 0; k < LANES; k++) {
    if (k >= band.own) break;
    for (size_t w = 0; w < width; w++) {
      sums[k][w] *= tile[LANES * k + k];
      for (int i = k + 1; i < LANES; i++) sums[i][w] -= sums[k][w] * tile[LANES * k + i];
    }
  }
  for (int i = 0; i < LANES; i++)
    for (size_t w = 0; w < width; w++) x[band.rows[i] * width + w] = sums[i][w];
}

INLINE void back_in_band(Band band, Lanes *x, size_t width) {
  Lanes known[LANES][MAX_SOLVE_WIDTH];
  for (int i = 0; i < LANES; i++)
    for (size_t w = 0; w < width; w++) known[i][w] = x[band.rows[i] * width + w];
  const double *tile = band.entries + (size_t)LANES * band.done;
  UNROLLED for (int k = LANES - 1; k >= 0; k--) {
    if (k >= band.own) continue;
    for (size_t w = 0; w < width; w++) {
      for (int i = LANES - 1; i > k; i--) known[k][w] -= known[i][w] * tile[LANES * k + i];
      known[k][w] *= tile[LANES * k + k];
      x[band.rows[k] * width + w] = known[k][w];
    }
  }
  for (size_t k = (size_t)band.done; k-- > 0;) {
    const double *entries = band.entries + LANES * k;
    Lanes sums[MAX_SOLVE_WIDTH];
    for (size_t w = 0; w < width; w++) sums[w] = band.solved[k * width + w];
    for (int i = 0; i < LANES; i++)
      for (size_t w = 0; w < width; w++) sums[w] -= known[i][w] * entries[i];
    for (size_t w = 0; w < width; w++) band.solved[k * width + w] = sums[w];
  }
}

// x <- L^-1 x.
INLINE void substitute_forward(const Cholesky *cholesky, size_t width) {
  const Lanes *entries = cholesky->factor[0];
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    if (front->sender != NO_RANK)
      add_received_rows(cholesky, front, front->sender, (double *)cholesky->vectors, LANES * width);
    for (int band = 0; band < band_count(front); band++) {
      forward_in_band(band_of(cholesky, front, band, entries, width), cholesky->vectors, width);
      entries += factor_width(front, band);
    }
  }
}

// x <- U^-1 x.
INLINE void substitute_back(const Cholesky *cholesky, size_t width) {
  const Lanes *entries = cholesky->factor[cholesky->sides - 1] + cholesky->factor_size;
  for (int f = cholesky->front_count - 1; f >= 0; f--) {
    const Front *front = &cholesky->fronts[f];
    if (front->sender != NO_RANK)
      send_rows(cholesky, front, front->sender, (double *)cholesky->vectors, LANES * width);
    for (int band = band_count(front) - 1; band >= 0; band--) {
      entries -= factor_width(front, band);
      back_in_band(band_of(cholesky, front, band, entries, width), cholesky->vectors, width);
    }
  }
}

INLINE void solve_in_one_pass(const Cholesky *cholesky, size_t count, size_t width, const double *right_sides,
                              double *solutions) {
  const size_t nodes = (size_t)cholesky->nodes, lanes = width * LANES;
  double *x = (double *)cholesky->vectors;
  const size_t later_rows = (size_t)cholesky->size + 1 - cholesky->inside_rows; // with the spare one
  memset(x + cholesky->inside_rows * lanes, 0, later_rows * lanes * sizeof(double));
  for (size_t node = 0; node < nodes; node++) {
    double *row = x + cholesky->row_of[node] * lanes;
    for (size_t k = 0; k < lanes; k++) row[k] = k < count ? right_sides[k * nodes + node] : 0;
  }
  substitute_forward(cholesky, width);
  if (cholesky->receiver != NO_RANK) exchange_last_front(cholesky, x, lanes);
  substitute_back(cholesky, width);
  for (size_t node = 0; node < nodes; node++) {
    const double *row = x + cholesky->row_of[node] * lanes;
    for (size_t k = 0; k < lanes; k++)
      if (k < count) solutions[k * nodes + node] = row[k];
  }
}

// The width is a constant in each call, so that the compiler unrolls it.
HOT void cholesky_solve(Cholesky *cholesky, int count, const double *right_sides, double *solutions) {
  for (int first = 0; first < count; first += MAX_SOLVE_VECTORS) {
    const size_t taken = (size_t)lesser(count - first, MAX_SOLVE_VECTORS);
    const size_t offset = (size_t)first * cholesky->nodes;
    if (taken <= LANES)
      solve_in_one_pass(cholesky, taken, 1, right_sides + offset, solutions + offset);
    else
      solve_in_one_pass(cholesky, taken, MAX_SOLVE_WIDTH, right_sides + offset, solutions + offset);
  }
}
