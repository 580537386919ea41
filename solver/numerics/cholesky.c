// The numeric factorisation. A front is eliminated tile by tile, and each tile is finished in registers.
#include "solver/numerics/cholesky.h"

#include "solver/numerics/fronts.h"
#include "solver/numerics/ranks.h"

#include <math.h>
#include <string.h>

enum {
  MAX_TILES = 3,    // that are worked on at once: their sums take 12 of AVX's 16 registers
  CHUNK_BANDS = 12, // stay in the second cache, while the bands above them pass by once
};

// Of a column of tiles: the pivots before it, and those in it.
typedef struct {
  int first, done, own;
} TileColumn;

INLINE TileColumn tile_column(const Front *front, int column) {
  const int first = LANES * column, done = lesser(first, front->pivots);
  return (TileColumn){.first = first, .done = done, .own = lesser(front->pivots - done, LANES)};
}

// In `count` bands from `band` on. `across` is the other side's band that has this column's diagonal tile.
INLINE void update_tiles(Lanes *dense, int band, int count, TileColumn column, const double *across) {
  Lanes *bands[MAX_TILES];
  Lanes sums[MAX_TILES][LANES];
  for (int t = 0; t < count; t++) {
    bands[t] = dense + band_start((size_t)band + t);
    for (int c = 0; c < LANES; c++) sums[t][c] = bands[t][column.first + c];
  }
  for (size_t k = 0; k < (size_t)column.done; k++)
    for (int c = 0; c < LANES; c++)
      for (int t = 0; t < count; t++) sums[t][c] -= bands[t][k] * across[LANES * k + c];
  const double *diagonal = across + (size_t)LANES * column.first;
  UNROLLED for (int k = 0; k < LANES; k++) {
    if (k >= column.own) break;
    for (int t = 0; t < count; t++) {
      sums[t][k] *= diagonal[LANES * k + k];
      for (int c = k + 1; c < LANES; c++) sums[t][c] -= sums[t][k] * diagonal[LANES * k + c];
    }
  }
  for (int t = 0; t < count; t++)
    for (int c = 0; c < LANES; c++) bands[t][column.first + c] = sums[t][c];
}

// The count is a constant in each call, so that the compiler unrolls it.
INLINE void update_column(Lanes *dense, int band, int end, TileColumn column, const double *across) {
  for (; band + MAX_TILES <= end; band += MAX_TILES) update_tiles(dense, band, MAX_TILES, column, across);
  if (end - band == 2) update_tiles(dense, band, 2, column, across);
  if (end - band == 1) update_tiles(dense, band, 1, column, across);
}

// What lies above the diagonal is of no use.
INLINE bool factor_diagonal_tile(Lanes *const *dense, int sides, int band, TileColumn column) {
  Lanes tiles[MAX_SIDES][LANES];
  const size_t start = band_start((size_t)band);
  for (int side = 0; side < sides; side++) {
    const Lanes *own = dense[side] + start;
    const double *across = (const double *)(dense[sides - 1 - side] + start);
    for (int c = 0; c < LANES; c++) tiles[side][c] = own[column.first + c];
    for (size_t k = 0; k < (size_t)column.done; k++)
      for (int c = 0; c < LANES; c++) tiles[side][c] -= own[k] * across[LANES * k + c];
  }
  UNROLLED for (int k = 0; k < LANES; k++) {
    if (k >= column.own) break;
    if (!(tiles[0][k][k] > 0)) return false;
    const double inverse = 1 / sqrt(tiles[0][k][k]);
    for (int side = 0; side < sides; side++) tiles[side][k] *= inverse;
    for (int side = 0; side < sides; side++)
      for (int c = k + 1; c < LANES; c++) tiles[side][c] -= tiles[side][k] * tiles[sides - 1 - side][k][c];
    for (int side = 0; side < sides; side++) tiles[side][k][k] = inverse;
  }
  for (int side = 0; side < sides; side++)
    for (int c = 0; c < LANES; c++) dense[side][start + column.first + c] = tiles[side][c];
  return true;
}

INLINE bool eliminate(const Front *front, Lanes *const *dense, int sides) {
  for (int chunk = 0; chunk < band_count(front); chunk += CHUNK_BANDS) {
    const int end = lesser(chunk + CHUNK_BANDS, band_count(front));
    for (int band = 0; band < end; band++) {
      const TileColumn column = tile_column(front, band);
      if (band >= chunk && !factor_diagonal_tile(dense, sides, band, column)) return false;
      for (int side = 0; side < sides; side++) {
        const double *across = (const double *)(dense[sides - 1 - side] + band_start((size_t)band));
        update_column(dense[side], band < chunk ? chunk : band + 1, end, column, across);
      }
    }
  }
  return true;
}

// The extend-add of one child's update matrix. `places` has its rows' places in the front.
INLINE void add_child(const Front *child, const uint16_t *places, const Lanes *update, double *dense) {
  if (child->pivots == child->size) return;
  for (int band = child->pivots / LANES; band < band_count(child); band++) {
    const int first = LANES * band;
    double *rows[LANES];
    for (int i = 0; i < LANES; i++) rows[i] = dense + row_start((size_t)places[first + i]);
    int j = child->pivots;
    for (; j < first; j++, update++) {
      const size_t column = LANES * (size_t)places[j];
      for (int i = 0; i < LANES; i++) rows[i][column] += ((const double *)update)[i];
    }
    UNROLLED for (int c = 0; c < LANES; c++) {
      if (first + c < j) continue;
      const size_t column = LANES * (size_t)places[first + c];
      for (int i = c; i < LANES; i++) rows[i][column] += ((const double *)update)[i];
      update++;
    }
  }
}

// Where the next front's parts go, or come from, on each side.
typedef struct {
  size_t factor, stack;
  int entry;
} Cursor;

INLINE void assemble(const Cholesky *cholesky, const Front *front, int sides, const double *values,
                     Cursor *at) {
  for (int side = 0; side < sides; side++) {
    double *dense = (double *)cholesky->dense[side];
    memset(dense, 0, sizeof(Lanes) * band_start((size_t)band_count(front)));
    for (int e = at->entry; e < front->entries_end; e++)
      dense[cholesky->entries[e].place] = values[cholesky->entries[e].value ^ side];
  }
  at->entry = front->entries_end;
  for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling) {
    const Front *child = &cholesky->fronts[c];
    at->stack -= update_length(child);
    for (int side = 0; side < sides; side++)
      add_child(child, cholesky->in_parent + child->first_row, cholesky->stack[side] + at->stack,
                (double *)cholesky->dense[side]);
  }
}

INLINE void store(const Cholesky *cholesky, const Front *front, int sides, Cursor *at) {
  for (int side = 0; side < sides; side++) {
    const Lanes *from = cholesky->dense[side];
    Lanes *factor = cholesky->factor[side] + at->factor, *update = cholesky->stack[side] + at->stack;
    for (int band = 0; band < band_count(front); band++) {
      const int width = factor_width(front, band);
      for (int j = 0; j < width; j++) *factor++ = *from++;
      for (int j = width; j < LANES * (band + 1); j++) *update++ = *from++;
    }
  }
  at->factor += factor_length(front);
  at->stack += update_length(front);
}

static void receive_front(const Cholesky *cholesky, const Front *front) {
  for (int side = 0; side < cholesky->sides; side++)
    MPI_Recv(cholesky->dense[side], (int)(LANES * update_length(front)), MPI_DOUBLE, front->sender, 0,
             cholesky->joining, MPI_STATUS_IGNORE);
}

static void send_last_front(const Cholesky *cholesky) {
  const Front *last = &cholesky->fronts[cholesky->front_count - 1];
  for (int side = 0; side < cholesky->sides; side++)
    MPI_Send(cholesky->dense[side], (int)(LANES * update_length(last)), MPI_DOUBLE, cholesky->receiver, 0,
             cholesky->joining);
}

// After a bad pivot it still goes through the fronts, since other ranks wait for them.
INLINE bool factor_fronts(const Cholesky *cholesky, int sides, const double *values) {
  Cursor at = {0};
  bool is_positive = true;
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    if (front->sender == NO_RANK)
      assemble(cholesky, front, sides, values, &at);
    else
      receive_front(cholesky, front);
    if (is_positive && front->pivots > 0) is_positive = eliminate(front, cholesky->dense, sides);
    store(cholesky, front, sides, &at);
  }
  return is_positive;
}

HOT bool cholesky_factor(Cholesky *cholesky, const double *values) {
  allocate_values(cholesky);
  const bool is_positive =
      cholesky->sides == 1 ? factor_fronts(cholesky, 1, values) : factor_fronts(cholesky, MAX_SIDES, values);
  if (cholesky->receiver != NO_RANK) send_last_front(cholesky);
  return cholesky->comm == MPI_COMM_NULL ? is_positive : max_over_ranks(cholesky->comm, !is_positive) == 0;
}
