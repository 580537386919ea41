#include "solver/numerics/dense.h"

#include "solver/base/array.h"
#include "solver/numerics/petsc.h"

#include <petscblaslapack.h>

struct DenseLu {
  PetscBLASInt size;
  double *factors, *row_scales;
  PetscBLASInt *pivots;
};

DenseLu *dense_lu_create(int size) {
  DenseLu *lu = NEW(DenseLu, 1);
  *lu = (DenseLu){size, NEW(double, (size_t)size *size), NEW(double, size), NEW(PetscBLASInt, size)};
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

bool dense_lu_has_negative_determinant(const DenseLu *lu) {
  int flips = 0;
  for (int i = 0; i < lu->size; i++) flips += (lu->factors[i * lu->size + i] < 0) + (lu->pivots[i] != i + 1);
  return flips % 2;
}

double dense_least_real_eigenvalue(double *matrix, int size) {
  PetscBLASInt n = size, one = 1, room = 8 * n, info;
  double *real = NEW(double, 2 * size + room), *imaginary = real + size, unused = 0, least = INFINITY;
  LAPACKgeev_("N", "N", &n, matrix, &n, real, imaginary, &unused, &one, &unused, &one, imaginary + size,
              &room, &info);
  for (int i = 0; i < size; i++) least = fmin(least, real[i]);
  free(real);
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
