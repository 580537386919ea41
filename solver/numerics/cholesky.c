// The numeric factorisation and the solves. A front is eliminated in panels of LANES columns, left-looking.
#include "solver/numerics/cholesky.h"

#include "solver/numerics/fronts.h"

#include <math.h>
#include <string.h>

// Subtracts the products of the first `done` columns from the panel that starts at column `first`.
INLINE void update_panel(double *dense, size_t stride, size_t first, size_t done) {
  for (size_t i = first; i < stride; i += LANES) {
    double *target = dense + first * stride + i;
    Lanes sums[LANES];
    for (int c = 0; c < LANES; c++) sums[c] = *(Lanes *)(target + c * stride);
    for (const double *column = dense; column < dense + done * stride; column += stride)
      for (int c = 0; c < LANES; c++) sums[c] -= *(const Lanes *)(column + i) * column[first + c];
    for (int c = 0; c < LANES; c++) *(Lanes *)(target + c * stride) = sums[c];
  }
}

// Finishes a pivot's column, and subtracts its products from the later columns of its panel.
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
  const size_t stride = (size_t)front_stride(front);
  const size_t pivots = (size_t)front->pivots;
  for (size_t first = 0; first < stride; first += LANES) {
    if (first) update_panel(dense, stride, first, first < pivots ? first : pivots);
    for (size_t pivot = first; pivot < first + LANES && pivot < pivots; pivot++)
      if (!eliminate_pivot(dense, stride, pivot)) return false;
  }
  return true;
}

// The extend-add: pops the children's update matrices into the front. Returns the new top of the stack.
INLINE double *add_children(const Cholesky *cholesky, const Front *front, double *top) {
  const size_t stride = (size_t)front_stride(front);
  for (int c = front->first_child; c != NO_FRONT; c = cholesky->fronts[c].next_sibling) {
    const Front *child = &cholesky->fronts[c];
    const int size = update_size(child);
    const int *rows = cholesky->in_parent + child->first_row + child->pivots;
    top -= triangle(size);
    const double *value = top;
    for (int j = 0; j < size; j++) {
      double *column = cholesky->dense + rows[j] * stride;
      for (int i = j; i < size; i++) column[rows[i]] += *value++;
    }
  }
  return top;
}

// Copies columns from their diagonal down, and returns the end. It may write a register's worth beyond that.
INLINE double *pack(const Front *front, const double *dense, int first, int end, double *to) {
  const size_t stride = (size_t)front_stride(front);
  for (int j = first; j < end; j++) {
    for (int i = j; i < front->size; i += LANES)
      *(Lanes *)(to + i - j) = *(const Lanes *)(dense + j * stride + i);
    to += front->size - j;
  }
  return to;
}

HOT bool cholesky_factor(Cholesky *cholesky, const double *values) {
  double *dense = cholesky->dense;
  double *top = cholesky->stack;
  double *factor = cholesky->factor;
  const FrontEntry *entry = cholesky->entries;
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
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

// x <- L^-1 x. The vectors are interleaved, `width` registers of them to a row, so that one pass serves all.
INLINE void substitute_forward(const Cholesky *cholesky, Lanes *x, size_t width) {
  const double *column = cholesky->factor;
  for (int f = 0; f < cholesky->front_count; f++) {
    const Front *front = &cholesky->fronts[f];
    const int *rows = cholesky->rows.at + front->first_row;
    const int size = front->size;
    for (int j = 0; j < front->pivots; j++) {
      Lanes solved[MAX_SOLVE_WIDTH];
      for (size_t w = 0; w < width; w++) {
        solved[w] = x[rows[j] * width + w] * column[0];
        x[rows[j] * width + w] = solved[w];
      }
      for (int i = j + 1; i < size; i++) {
        const double entry = column[i - j];
        Lanes *row = x + rows[i] * width;
        for (size_t w = 0; w < width; w++) row[w] -= solved[w] * entry;
      }
      column += size - j;
    }
  }
}

// x <- L'^-1 x.
INLINE void substitute_back(const Cholesky *cholesky, Lanes *x, size_t width) {
  const double *column = cholesky->factor + cholesky->factor_size;
  for (int f = cholesky->front_count - 1; f >= 0; f--) {
    const Front *front = &cholesky->fronts[f];
    const int *rows = cholesky->rows.at + front->first_row;
    const int size = front->size;
    for (int j = front->pivots - 1; j >= 0; j--) {
      column -= size - j;
      Lanes sums[MAX_SOLVE_WIDTH] = {{0}};
      // From the far end, so that the sum waits for the row solved last only at its last term.
      for (int i = size - 1; i > j; i--)
        for (size_t w = 0; w < width; w++) sums[w] += x[rows[i] * width + w] * column[i - j];
      Lanes *row = x + rows[j] * width;
      for (size_t w = 0; w < width; w++) row[w] = (row[w] - sums[w]) * column[0];
    }
  }
}

INLINE void solve_in_one_pass(const Cholesky *cholesky, size_t count, size_t width, const double *right_sides,
                              double *solutions) {
  const size_t size = (size_t)cholesky->size;
  const size_t lanes = width * LANES;
  for (size_t i = 0; i < size; i++)
    for (size_t k = 0; k < lanes; k++)
      cholesky->vectors[i * lanes + k] = k < count ? right_sides[k * size + cholesky->order[i]] : 0;
  substitute_forward(cholesky, (Lanes *)cholesky->vectors, width);
  substitute_back(cholesky, (Lanes *)cholesky->vectors, width);
  for (size_t i = 0; i < size; i++)
    for (size_t k = 0; k < count; k++)
      solutions[k * size + cholesky->order[i]] = cholesky->vectors[i * lanes + k];
}

// The width is a constant in each call, so that the compiler unrolls it.
HOT void cholesky_solve(Cholesky *cholesky, int count, const double *right_sides, double *solutions) {
  for (int first = 0; first < count; first += MAX_SOLVE_VECTORS) {
    const size_t taken = count - first < MAX_SOLVE_VECTORS ? count - first : MAX_SOLVE_VECTORS;
    const size_t offset = (size_t)first * cholesky->size;
    if (taken <= LANES)
      solve_in_one_pass(cholesky, taken, 1, right_sides + offset, solutions + offset);
    else
      solve_in_one_pass(cholesky, taken, MAX_SOLVE_WIDTH, right_sides + offset, solutions + offset);
  }
}
