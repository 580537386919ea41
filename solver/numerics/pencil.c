#include "solver/numerics/pencil.h"

#include "solver/numerics/matrix.h"
#include "solver/numerics/pencil_state.h"

#include <math.h>

enum { BALANCING_SWEEPS = 8 };
// In units of 1 / shift, the size of Z's entries. It keeps an empty row or column from being scaled without
// end.
static const double MIN_NORM = 1e-6;

// Scales one unknown by a power of two, which rounds nothing, to make its row and its column about as large.
// False if they are already.
static bool balance_unknown(Pencil *pencil, size_t k) {
  const size_t n = (size_t)pencil->kept.count;
  double *matrix = pencil->matrix;
  double row_norm = MIN_NORM / pencil->shift;
  double column_norm = row_norm;
  for (size_t j = 0; j < n; j++) {
    if (j == k) continue;
    row_norm += fabs(matrix[j * n + k]);
    column_norm += fabs(matrix[k * n + j]);
  }
  const double factor = exp2(round(log2(row_norm / column_norm) / 2));
  if (factor == 1) return false;
  for (size_t j = 0; j < n; j++) {
    matrix[j * n + k] /= factor;
    matrix[k * n + j] *= factor;
  }

  pencil->scales[k] *= factor;
  return true;
}

// Osborne's iteration. The Schur form is found without balancing.
static void balance(Pencil *pencil) {
  bool has_changed = true;
  for (int sweep = 0; sweep < BALANCING_SWEEPS && has_changed; sweep++) {
    has_changed = false;
    for (int k = 0; k < pencil->kept.count; k++) has_changed |= balance_unknown(pencil, (size_t)k);
  }
  for (size_t k = 0; k < (size_t)pencil->kept.count; k++)
    for (size_t i = 0; i < (size_t)pencil->size; i++)
      pencil->columns[k * pencil->size + i] *= pencil->scales[k];
}

static bool has_column(const double *matrix, size_t size, size_t column) {
  for (size_t i = 0; i < size; i++)
    if (matrix[i * size + column] != 0) return true;
  return false;
}

// Those that act on each other follow each other. Z then falls into blocks, such as those of bending, stretch
// and twist, which its Schur form keeps apart at a fraction of the cost.
static void choose_kept(Pencil *pencil, const double *shifted, const double *e) {
  const size_t size = (size_t)pencil->size;
  int *order = matrix_order_by_blocks(shifted, pencil->size);
  for (size_t k = 0; k < size; k++)
    if (has_column(e, size, (size_t)order[k])) PUSH(pencil->kept, order[k]);

  free(order);
}

static void condense(Pencil *pencil, const double *e) {
  const size_t size = (size_t)pencil->size, n = (size_t)pencil->kept.count;
  pencil->columns = NEW(double, n *size);
  pencil->matrix = NEW(double, n *n);
  pencil->scales = NEW(double, n);
  for (size_t k = 0; k < n; k++)
    for (size_t i = 0; i < size; i++) pencil->columns[k * size + i] = e[i * size + pencil->kept.at[k]];
  motion_lu_solve(pencil->lu, (int)n, pencil->columns);
  for (size_t k = 0; k < n; k++) {
    for (size_t i = 0; i < n; i++) pencil->matrix[k * n + i] = pencil->columns[k * size + pencil->kept.at[i]];
    pencil->scales[k] = 1;
  }
}

Error pencil_create(int size, int coordinates, const double *a, const double *e, double shift,
                    Pencil **created) {
  Pencil *pencil = *created = NEW(Pencil, 1);
  *pencil = (Pencil){.size = size, .shift = shift, .lu = motion_lu_create(size, coordinates)};
  double *shifted = NEW(double, (size_t)size *size);
  for (size_t i = 0; i < (size_t)size * size; i++) shifted[i] = a[i] + shift * e[i];
  const bool is_regular = motion_lu_factor(pencil->lu, a, e, shift);
  choose_kept(pencil, shifted, e);
  free(shifted);
  if (!is_regular) return FAILURE(ERROR_SINGULAR_MOTION);
  condense(pencil, e);
  balance(pencil);
  return SUCCESS;
}

void pencil_destroy(Pencil *pencil) {
  if (!pencil) return;
  motion_lu_destroy(pencil->lu);
  free(pencil->kept.at);
  free(pencil->scales);
  free(pencil->columns);
  free(pencil->matrix);
  schur_form_free(&pencil->schur);
  free(pencil);
}

Error pencil_find_schur_form(Pencil *pencil) {
  if (pencil->schur.triangle) return SUCCESS;
  const Error error = schur_form_find(pencil->matrix, pencil->kept.count, false, &pencil->schur);
  if (failed(error)) schur_form_free(&pencil->schur);
  return error;
}
