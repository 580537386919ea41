#include "solver/numerics/dense.h"

#include "solver/base/memory.h"
#include "solver/numerics/petsc.h"

#include <petscblaslapack.h>

struct DenseLu {
  PetscBLASInt size;
  double *factors; // column by column, as LAPACK has them
  double *row_scales;
  PetscBLASInt *pivots;
};

DenseLu *dense_lu_create(int size) {
  DenseLu *lu = NEW(DenseLu, 1);
  *lu = (DenseLu){.size = size,
                  .factors = NEW(double, (size_t)size *size),
                  .row_scales = NEW(double, size),
                  .pivots = NEW(PetscBLASInt, size)};
  return lu;
}

void dense_lu_destroy(DenseLu *lu) {
  if (!lu) return;
  free(lu->factors);
  free(lu->row_scales);
  free(lu->pivots);
  free(lu);
}

bool dense_lu_factor(DenseLu *lu, const double *matrix) {
  const int n = (int)lu->size;
  for (int i = 0; i < n; i++) {
    lu->row_scales[i] = 1 / largest_magnitude(matrix + (size_t)i * n, n);
    for (int j = 0; j < n; j++) {
      const double entry = matrix[i * n + j] * lu->row_scales[i];
      if (!isfinite(entry)) return false;
      lu->factors[j * n + i] = entry;
    }
  }
  PetscBLASInt info = 0;
  if (n > 0) LAPACKgetrf_(&lu->size, &lu->size, lu->factors, &lu->size, lu->pivots, &info);
  return info == 0;
}

void dense_lu_solve(const DenseLu *lu, double *values) {
  PetscBLASInt size = lu->size, one = 1, info;
  for (int i = 0; i < size; i++) values[i] *= lu->row_scales[i];
  if (size > 0) LAPACKgetrs_("N", &size, &one, lu->factors, &size, lu->pivots, values, &size, &info);
}

// Each negative pivot and each exchange of rows changes the sign. LAPACK numbers rows from 1.
bool dense_lu_has_negative_determinant(const DenseLu *lu) {
  bool is_negative = false;
  for (int i = 0; i < lu->size; i++) {
    if (lu->factors[i * lu->size + i] < 0) is_negative = !is_negative;
    if (lu->pivots[i] != i + 1) is_negative = !is_negative;
  }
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

// Four running sums let the compiler use vector instructions without reordering any of them.
double dot(const double *a, const double *b, int count) {
  double sums[4] = {0};
  int i = 0;
  for (; i + 4 <= count; i += 4)
    for (int k = 0; k < 4; k++) sums[k] += a[i + k] * b[i + k];
  for (; i < count; i++) sums[0] += a[i] * b[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

double largest_magnitude(const double *values, int count) {
  double largest = 0;
  for (int i = 0; i < count; i++) largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
  return largest;
}
