#include "solver/numerics/matrix.h"

#include "solver/base/array.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/petsc.h"

#include <petscblaslapack.h>
#include <string.h>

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

// The rows that `first` is coupled to, however indirectly, and that are not yet taken. Returns their count.
static int gather_block(const double *matrix, int size, int first, bool *is_taken, int *rows) {
  int count = 1;
  rows[0] = first, is_taken[first] = true;
  for (int k = 0; k < count; k++)
    for (int j = first; j < size; j++)
      if (!is_taken[j] && matrix[(size_t)rows[k] * size + j] != 0) rows[count++] = j, is_taken[j] = true;
  return count;
}

// Each eigenvector gets the sign that makes its largest entry positive.
static bool diagonalise_block(const double *matrix, int size, const int *rows, int count, double *eigenvalues,
                              double *vectors) {
  PetscBLASInt n = count, room = 64 * n, info;
  double *block = NEW(double, (size_t)count *count + room);
  for (int i = 0; i < count * count; i++) block[i] = matrix[(size_t)rows[i / count] * size + rows[i % count]];
  LAPACKsyev_("V", "L", &n, block, &n, eigenvalues, block + (size_t)count * count, &room, &info);
  for (size_t k = 0; k < (size_t)count; k++) {
    double largest = 0;
    for (int i = 0; i < count; i++)
      largest = fabs(block[k * count + i]) > fabs(largest) ? block[k * count + i] : largest;
    for (int i = 0; i < count; i++) vectors[k * size + rows[i]] = copysign(1, largest) * block[k * count + i];
  }
  free(block);
  return info == 0;
}

Error matrix_diagonalise(double *matrix, int size, double *eigenvalues) {
  const size_t n = (size_t)size;
  double *vectors = NEW(double, n *n + n), *values = vectors + n * n;
  bool *is_taken = NEW(bool, n), is_solved = true;
  int *rows = NEW(int, n);
  for (int first = 0, done = 0; first < size; first++) {
    if (is_taken[first]) continue;
    const int count = gather_block(matrix, size, first, is_taken, rows);
    is_solved &= diagonalise_block(matrix, size, rows, count, values + done, vectors + done * n);
    done += count;
  }
  // Values that differ by rounding alone keep the order of their blocks.
  for (int k = 0; k < size; k++) {
    int place = k;
    for (; place > 0 && values[k] - values[rows[place - 1]] > 1e-9 * fabs(values[k]); place--)
      rows[place] = rows[place - 1];
    rows[place] = k;
  }
  for (size_t k = 0; k < n; k++) {
    eigenvalues[k] = values[rows[k]];
    memcpy(matrix + k * n, vectors + rows[k] * n, n * sizeof(double));
  }
  free(vectors), free(is_taken), free(rows);
  return is_solved ? SUCCESS : FAILURE(ERROR_EIGENVALUES);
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
