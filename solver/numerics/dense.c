#include "solver/numerics/dense.h"

#include "solver/base/memory.h"
#include "solver/numerics/petsc.h"
#include "solver/numerics/simd.h"

#include <petscblaslapack.h>

// A column with nothing but its diagonal is passive: its unknown feeds into no other equation, and follows
// from the active ones. Most of a shaft's coordinates are so, as a support resists along few of its axes.
struct DenseLu {
  int size;
  PetscBLASInt active;
  int *order;         // the active unknowns, then the passive ones
  double *factors;    // of the active block, column by column, as LAPACK has them; then the passive rows
  double *row_scales; // a passive row's leaves its diagonal as 1
  PetscBLASInt *pivots;
};

enum { MIN_SIZE_TO_SPLIT = 100 }; // below it a whole factorisation takes no time

DenseLu *dense_lu_create(int size) {
  DenseLu *lu = NEW(DenseLu, 1);
  *lu = (DenseLu){.size = size,
                  .order = NEW(int, size),
                  .factors = NEW(double, (size_t)size *size),
                  .row_scales = NEW(double, size),
                  .pivots = NEW(PetscBLASInt, size)};
  return lu;
}

void dense_lu_destroy(DenseLu *lu) {
  if (!lu) return;
  free(lu->order);
  free(lu->factors);
  free(lu->row_scales);
  free(lu->pivots);
  free(lu);
}

static void order_unknowns(DenseLu *lu, const double *matrix) {
  const size_t n = (size_t)lu->size;
  bool *is_active = NEW(bool, n);
  for (size_t i = 0; i < n; i++) {
    is_active[i] |= n < MIN_SIZE_TO_SPLIT || !isnormal(matrix[i * n + i]);
    for (size_t j = 0; j < n && n >= MIN_SIZE_TO_SPLIT; j++) is_active[j] |= j != i && matrix[i * n + j] != 0;
  }
  int passive = lu->size;
  lu->active = 0;
  for (int i = 0; i < lu->size; i++) lu->order[is_active[i] ? lu->active++ : --passive] = i;
  free(is_active);
}

// As LAPACK's getrf leaves them. At this size its blocks cost twice the arithmetic, and it skips no zeros.
HOT static bool factor_small(double *factors, int size, PetscBLASInt *pivots) {
  const size_t n = (size_t)size;
  for (size_t k = 0; k < n; k++) {
    double *restrict column = factors + k * n;
    size_t pivot = k;
    for (size_t i = k + 1; i < n; i++)
      if (fabs(column[i]) > fabs(column[pivot])) pivot = i;
    pivots[k] = (PetscBLASInt)pivot + 1;
    if (column[pivot] == 0) return false;
    for (size_t j = 0; j < n && pivot != k; j++) {
      const double entry = factors[j * n + k];
      factors[j * n + k] = factors[j * n + pivot];
      factors[j * n + pivot] = entry;
    }
    const double inverse = 1 / column[k];
    for (size_t i = k + 1; i < n; i++) column[i] *= inverse;
    for (size_t j = k + 1; j < n; j++) {
      double *restrict later = factors + j * n;
      const double factor = later[k];
      if (factor == 0) continue;
      for (size_t i = k + 1; i < n; i++) later[i] -= factor * column[i];
    }
  }
  return true;
}

bool dense_lu_factor(DenseLu *lu, const double *matrix) {
  order_unknowns(lu, matrix);
  const size_t n = (size_t)lu->size, active = (size_t)lu->active;
  for (size_t i = 0; i < n; i++) {
    const double *row = matrix + lu->order[i] * n;
    lu->row_scales[i] = 1 / (i < active ? largest_magnitude(row, lu->size) : row[lu->order[i]]);
    for (size_t j = 0; j < active; j++) {
      const double entry = row[lu->order[j]] * lu->row_scales[i];
      if (!isfinite(entry)) return false;
      lu->factors[i < active ? j * active + i : i * active + j] = entry;
    }
  }
  if (active < MIN_SIZE_TO_SPLIT) return factor_small(lu->factors, (int)active, lu->pivots);
  PetscBLASInt info = 0;
  LAPACKgetrf_(&lu->active, &lu->active, lu->factors, &lu->active, lu->pivots, &info);
  return info == 0;
}

void dense_lu_solve_all(const DenseLu *lu, int count, double *values) {
  const size_t n = (size_t)lu->size;
  PetscBLASInt active = lu->active, stride = lu->size, sides = count, info;
  double *ordered = NEW(double, (count * n));
  for (size_t first = 0; first < count * n; first += n)
    for (size_t i = 0; i < n; i++) ordered[first + i] = values[first + lu->order[i]] * lu->row_scales[i];
  if (active > 0)
    LAPACKgetrs_("N", &active, &sides, lu->factors, &active, lu->pivots, ordered, &stride, &info);
  for (size_t first = 0; first < count * n; first += n) {
    double *solved = ordered + first;
    for (size_t i = (size_t)active; i < n; i++)
      solved[i] -= dot(lu->factors + i * active, solved, (int)active);
    for (size_t i = 0; i < n; i++) values[first + lu->order[i]] = solved[i];
  }
  free(ordered);
}

void dense_lu_solve(const DenseLu *lu, double *values) { dense_lu_solve_all(lu, 1, values); }

// Each negative pivot and each exchange of rows changes the sign. LAPACK numbers rows from 1.
bool dense_lu_has_negative_determinant(const DenseLu *lu) {
  bool is_negative = false;
  for (int i = 0; i < lu->active; i++) {
    if (lu->factors[(size_t)i * lu->active + i] < 0) is_negative = !is_negative;
    if (lu->pivots[i] != i + 1) is_negative = !is_negative;
  }
  for (int i = (int)lu->active; i < lu->size; i++)
    if (lu->row_scales[i] < 0) is_negative = !is_negative;
  return is_negative;
}

double dense_least_real_eigenvalue(double *matrix, int size) {
  enum { WORK_PER_ROW = 8 }; // LAPACK needs 3, and is quicker with more
  PetscBLASInt n = size, work_size = WORK_PER_ROW * n, one = 1, info;
  double *real = NEW(double, size);
  double *imaginary = NEW(double, size);
  double *work = NEW(double, work_size);
  double no_vectors = 0;
  LAPACKgeev_("N", "N", &n, matrix, &n, real, imaginary, &no_vectors, &one, &no_vectors, &one, work,
              &work_size, &info);
  double least = INFINITY;
  for (int i = 0; i < size; i++) least = fmin(least, real[i]);
  free(real);
  free(imaginary);
  free(work);
  return info == 0 ? least : NAN;
}

// Several running sums let it use vector instructions, none of which waits for the last.
HOT double dot(const double *a, const double *b, int count) {
  enum { SUMS = 4 };
  Lanes sums[SUMS] = {{0}};
  int i = 0;
  for (; i + SUMS * LANES <= count; i += SUMS * LANES)
    for (int k = 0; k < SUMS; k++) sums[k] += ((const Lanes *)(a + i))[k] * ((const Lanes *)(b + i))[k];
  for (; i + LANES <= count; i += LANES) sums[0] += *(const Lanes *)(a + i) * *(const Lanes *)(b + i);
  const Lanes lanes = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  double sum = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  for (; i < count; i++) sum += a[i] * b[i];
  return sum;
}

// BLAS takes the rows for columns.
static void add_product(const char *form, const double *rows, PetscBLASInt count, PetscBLASInt length,
                        const double *vector, double *sum) {
  const PetscBLASInt step = 1;
  const double one = 1;
  if (count > 0 && length > 0)
    BLASgemv_(form, &length, &count, &one, rows, &length, vector, &step, &one, sum, &step);
}

void add_rows(double *sum, const double *factors, const double *rows, int count, int length) {
  add_product("N", rows, count, length, factors, sum);
}

void add_row_products(double *sums, const double *rows, const double *vector, int count, int length) {
  add_product("T", rows, count, length, vector, sums);
}

HOT void add_multiple(double *sum, double factor, const double *values, int count) {
  for (int i = 0; i < count; i++) sum[i] += factor * values[i];
}

static double larger(double a, double b) { return a > b ? a : b; }

// Several running maxima, so that no comparison waits for the last.
double largest_magnitude(const double *values, int count) {
  double largest[LANES] = {0};
  int i = 0;
  for (; i + LANES <= count; i += LANES)
    for (int k = 0; k < LANES; k++) largest[k] = larger(fabs(values[i + k]), largest[k]);
  for (; i < count; i++) largest[0] = larger(fabs(values[i]), largest[0]);
  return larger(larger(largest[0], largest[1]), larger(largest[2], largest[3]));
}
