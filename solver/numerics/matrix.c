#include "solver/numerics/matrix.h"

#include "mesh/array.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/require.h"

#include <petscblaslapack.h>

// BLAS stores by columns, so it is asked for the transpose, B' A'.
void matrix_add_product(int rows, int inner, int columns, double factor, const double *a, Turned a_turned,
                        const double *b, Turned b_turned, double *sum) {
  const PetscBLASInt m = columns, n = rows, k = inner, a_stride = a_turned ? rows : inner,
                     b_stride = b_turned ? inner : columns;
  const double one = 1;
  if (rows && inner && columns)
    BLASgemm_(b_turned ? "T" : "N", a_turned ? "T" : "N", &m, &n, &k, &factor, b, &b_stride, a, &a_stride,
              &one, sum, &m);
}

double *matrix_product(int rows, int inner, int columns, const double *a, Turned a_turned, const double *b,
                       Turned b_turned) {
  double *product = NEW(double, (size_t)rows *columns);
  matrix_add_product(rows, inner, columns, 1, a, a_turned, b, b_turned, product);
  return product;
}

// LAPACK's eigenvalues rise, so it is given the negative.
bool matrix_diagonalise(double *matrix, int size, double *eigenvalues) {
  PetscBLASInt n = size, room = 64 * n, info = 0;
  double *work = NEW(double, room);
  for (size_t i = 0; i < (size_t)size * size; i++) matrix[i] = -matrix[i];
  if (size) LAPACKsyev_("V", "L", &n, matrix, &n, eigenvalues, work, &room, &info);
  for (int i = 0; i < size; i++) eigenvalues[i] = -eigenvalues[i];
  free(work);
  return info == 0;
}

// Gram and Schmidt's method, twice over against rounding.
bool matrix_orthonormalise(const double *rows, int count, int size, double least, double *vector) {
  double length = sqrt(dot(vector, vector, size));
  for (int pass = 0; pass < 2 && length > least; pass++) {
    double *shares = matrix_product(1, size, count, vector, AS_IS, rows, TRANSPOSED);
    matrix_add_product(1, count, size, -1, shares, AS_IS, rows, AS_IS, vector);
    free(shares);
    length = sqrt(dot(vector, vector, size));
  }
  for (int i = 0; i < size && length > least; i++) vector[i] /= length;
  return length > least;
}
