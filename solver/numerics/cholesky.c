#include "solver/numerics/fronts.h"

#include <math.h>
#include <string.h>

// Takes the first `done` columns' products from the LANES columns that start at `first`.
INLINE void update_block(double *dense, size_t stride, size_t first, size_t done) {
  for (size_t i = first; i < stride; i += LANES) {
    double *target = dense + first * stride + i;
    Lanes sums[LANES];
    for (int c = 0; c < LANES; c++) sums[c] = *(Lanes *)(target + c * stride);
    for (const double *column = dense; column < dense + done * stride; column += stride)
      for (int c = 0; c < LANES; c++) sums[c] -= *(const Lanes *)(column + i) * column[first + c];
    for (int c = 0; c < LANES; c++) *(Lanes *)(target + c * stride) = sums[c];
  }
}

// Finishes a pivot's column, and takes it from the later columns of its block.
INLINE bool eliminate_pivot(double *dense, size_t stride, size_t pivot) {
  const size_t first = pivot / LANES * LANES;
  double *column = dense + pivot * stride;
  if (!(column[pivot] > 0)) return false;
  const double inverse = 1 / sqrt(column[pivot]);
  for (size_t i = first; i < stride; i += LANES) *(Lanes *)(column + i) *= inverse;
  for (size_t j = pivot + 1; j < first + LANES; j++) {
    const double factor = column[j];
    for (size_t i = first; i < stride; i += LANES)
      *(Lanes *)(dense + j * stride + i) -= *(Lanes *)(column + i) * factor;
  }
  column[pivot] = inverse;
  return true;
}

INLINE bool eliminate(const Front *front, double *dense) {
  const size_t stride = (size_t)front_stride(front), pivots = (size_t)front->pivots;
  for (size_t first = 0; first < stride; first += LANES) {
    if (first) update_block(dense, stride, first, first < pivots ? first : pivots);
    for (size_t pivot = first; pivot < first + LANES && pivot < pivots; pivot++)
      if (!eliminate_pivot(dense, stride, pivot)) return false;
  }
  return true;
}

// Returns the new top of the stack.
INLINE double *add_children(const Cholesky *cholesky, const Front *front, double *top) {
  const size_t stride = (size_t)front_stride(front);
  for (int c = front->first_child; c >= 0; c = cholesky->fronts.at[c].next_sibling) {
    const Front *child = &cholesky->fronts.at[c];
    const int size = child->size - child->pivots, *rows = cholesky->in_parent + child->rows + child->pivots;
    const double *value = top -= triangle(size);
    for (int j = 0; j < size; j++) {
      double *column = cholesky->dense + rows[j] * stride;
      for (int i = j; i < size; i++) column[rows[i]] += *value++;
    }
  }
  return top;
}

// Copies columns from their diagonal down, and returns the end. It may write a vector's worth beyond that.
INLINE double *pack(const Front *front, const double *dense, int first, int end, double *to) {
  const size_t stride = (size_t)front_stride(front);
  for (int j = first; j < end; to += front->size - j++)
    for (int i = j; i < front->size; i += LANES)
      *(Lanes *)(to + i - j) = *(const Lanes *)(dense + j * stride + i);
  return to;
}

HOT bool cholesky_factor(Cholesky *cholesky, const double *values) {
  double *dense = cholesky->dense, *top = cholesky->stack, *factor = cholesky->factor;
  const Entry *entry = cholesky->entries;
  for (const Front *front = cholesky->fronts.at; front < cholesky->fronts.at + cholesky->fronts.count;
       front++) {
    memset(dense, 0, sizeof(double) * front_stride(front) * front_stride(front));
    for (; entry < cholesky->entries + front->entries_end; entry++)
      dense[entry->place] = values[entry->value];
    top = add_children(cholesky, front, top);
    if (!eliminate(front, dense)) return false;
    factor = pack(front, dense, 0, front->pivots, factor);
    top = pack(front, dense, front->pivots, front->size, top);
  }
  return true;
}

// The vectors are interleaved, `width` registers of them to a row, so that one pass serves them all.
INLINE void substitute_forward(const Cholesky *cholesky, Lanes *x, size_t width) {
  const double *factor = cholesky->factor;
  for (const Front *front = cholesky->fronts.at; front < cholesky->fronts.at + cholesky->fronts.count;
       front++) {
    const int *rows = cholesky->rows.at + front->rows, size = front->size;
    for (int j = 0; j < front->pivots; factor += size - j++) {
      Lanes pivot[2];
      for (size_t w = 0; w < width; w++) pivot[w] = x[rows[j] * width + w] *= factor[0];
      for (int i = j + 1; i < size; i++) {
        const double entry = factor[i - j];
        Lanes *row = x + rows[i] * width;
        for (size_t w = 0; w < width; w++) row[w] -= pivot[w] * entry;
      }
    }
  }
}

INLINE void substitute_back(const Cholesky *cholesky, Lanes *x, size_t width) {
  const double *factor = cholesky->factor + cholesky->factor_size;
  for (int f = cholesky->fronts.count - 1; f >= 0; f--) {
    const Front *front = &cholesky->fronts.at[f];
    const int *rows = cholesky->rows.at + front->rows, size = front->size;
    for (int j = front->pivots - 1; j >= 0; j--) {
      factor -= size - j;
      Lanes sums[2] = {{0}};
      // From the far end, so that the sum waits for the row solved last only at its last term.
      for (int i = size - 1; i > j; i--)
        for (size_t w = 0; w < width; w++) sums[w] += x[rows[i] * width + w] * factor[i - j];
      for (size_t w = 0; w < width; w++)
        x[rows[j] * width + w] = (x[rows[j] * width + w] - sums[w]) * factor[0];
    }
  }
}

INLINE void solve_batch(const Cholesky *cholesky, size_t count, size_t width, const double *right_sides,
                        double *solutions) {
  const size_t size = (size_t)cholesky->size, lanes = width * LANES;
  for (size_t i = 0; i < size; i++)
    for (size_t k = 0; k < lanes; k++)
      cholesky->vectors[i * lanes + k] = k < count ? right_sides[k * size + cholesky->order[i]] : 0;
  substitute_forward(cholesky, (Lanes *)cholesky->vectors, width);
  substitute_back(cholesky, (Lanes *)cholesky->vectors, width);
  for (size_t i = 0; i < size; i++)
    for (size_t k = 0; k < count; k++)
      solutions[k * size + cholesky->order[i]] = cholesky->vectors[i * lanes + k];
}

HOT void cholesky_solve(Cholesky *cholesky, int count, const double *right_sides, double *solutions) {
  for (int first = 0; first < count; first += 2 * LANES) {
    const size_t left = (size_t)(count - first), skipped = (size_t)first * cholesky->size,
                 most = (size_t)2 * LANES;
    if (left <= LANES)
      solve_batch(cholesky, left, 1, right_sides + skipped, solutions + skipped);
    else
      solve_batch(cholesky, left < most ? left : most, 2, right_sides + skipped, solutions + skipped);
  }
}
