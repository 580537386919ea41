#include "solver/numerics/matrix.h"

#include "solver/base/array.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/petsc.h"

#include <petscblaslapack.h>
#include <string.h>

static const double SAME_EIGENVALUE = 1e-9; // relative: a difference that rounding alone may make
enum { WORK_PER_ROW = 64 };                 // for LAPACK's blocked reduction
enum { MIN_VECTORS_FOR_BLAS = 12 };         // it copies the vectors first, which a few products do not repay

// BLAS stores by columns, so it is asked for the transpose, B' A'.
void matrix_add_product(int rows, int inner, int columns, double factor, const double *a,
                        Transposition a_form, const double *b, Transposition b_form, double *sum) {
  if (rows == 0 || inner == 0 || columns == 0) return;
  const bool transposes_a = a_form == TRANSPOSED, transposes_b = b_form == TRANSPOSED;
  const PetscBLASInt m = columns, n = rows, k = inner;
  const PetscBLASInt a_stride = transposes_a ? rows : inner;
  const PetscBLASInt b_stride = transposes_b ? inner : columns;
  const double one = 1;
  BLASgemm_(transposes_b ? "T" : "N", transposes_a ? "T" : "N", &m, &n, &k, &factor, b, &b_stride, a,
            &a_stride, &one, sum, &m);
}

double *matrix_product(int rows, int inner, int columns, const double *a, Transposition a_form,
                       const double *b, Transposition b_form) {
  double *product = NEW(double, (size_t)rows *columns);
  matrix_add_product(rows, inner, columns, 1, a, a_form, b, b_form, product);
  return product;
}

void matrix_of_products(Vectors a, Vectors b, int length, double factor, double *products) {
  if (a.count < MIN_VECTORS_FOR_BLAS || b.count < MIN_VECTORS_FOR_BLAS || length == 0) {
    for (int j = 0; j < b.count; j++)
      for (int i = 0; i < a.count; i++)
        products[i * b.count + j] = factor * dot(a.values + i * a.stride, b.values + j * b.stride, length);
    return;
  }
  const PetscBLASInt m = b.count, n = a.count, k = length;
  const PetscBLASInt a_stride = (PetscBLASInt)a.stride, b_stride = (PetscBLASInt)b.stride;
  const double zero = 0;
  BLASgemm_("T", "N", &m, &n, &k, &factor, b.values, &b_stride, a.values, &a_stride, &zero, products, &m);
}

void matrix_add_projection(Vectors vectors, int length, int columns, const double *b, double *sum) {
  if (vectors.count == 0 || length == 0) return;
  const PetscBLASInt m = columns, n = vectors.count, k = length, stride = (PetscBLASInt)vectors.stride;
  const double one = 1;
  BLASgemm_("N", "N", &m, &n, &k, &one, b, &m, vectors.values, &stride, &one, sum, &m);
}

void matrix_add_combination(Vectors vectors, int length, int columns, double factor, const double *weights,
                            double *sum) {
  if (vectors.count == 0 || length == 0) return;
  const PetscBLASInt m = columns, n = length, k = vectors.count, stride = (PetscBLASInt)vectors.stride;
  const double one = 1;
  BLASgemm_("N", "T", &m, &n, &k, &factor, weights, &m, vectors.values, &stride, &one, sum, &m);
}

// Lists the rows that `first` is coupled to, however indirectly, and marks them as taken. Returns their
// count.
static int gather_block(const double *matrix, int size, int first, bool *is_taken, int *rows) {
  int count = 0;
  rows[count++] = first;
  is_taken[first] = true;
  for (int k = 0; k < count; k++)
    for (int j = first; j < size; j++) {
      if (is_taken[j] || (matrix[(size_t)rows[k] * size + j] == 0 && matrix[(size_t)j * size + rows[k]] == 0))
        continue;
      rows[count++] = j;
      is_taken[j] = true;
    }
  return count;
}

int *matrix_order_by_blocks(const double *matrix, int size) {
  bool *is_taken = NEW(bool, size);
  int *rows = NEW(int, size);
  int done = 0;
  for (int first = 0; first < size; first++)
    if (!is_taken[first]) done += gather_block(matrix, size, first, is_taken, rows + done);
  free(is_taken);
  return rows;
}

static double sign_of_largest(const double *values, int count) {
  double largest = 0;
  for (int i = 0; i < count; i++)
    if (fabs(values[i]) > fabs(largest)) largest = values[i];
  return copysign(1, largest);
}

// Each eigenvector is a row of `vectors`, with the sign that makes its largest entry positive.
static bool diagonalise_block(const double *matrix, int size, const int *rows, int count, double *eigenvalues,
                              double *vectors) {
  PetscBLASInt n = count, work_size = WORK_PER_ROW * n, info;
  double *block = NEW(double, (size_t)count *count);
  double *work = NEW(double, work_size);
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) block[i * count + j] = matrix[(size_t)rows[i] * size + rows[j]];
  LAPACKsyev_("V", "L", &n, block, &n, eigenvalues, work, &work_size, &info);
  for (size_t k = 0; k < (size_t)count; k++) {
    const double *vector = block + k * count;
    const double sign = sign_of_largest(vector, count);
    for (int i = 0; i < count; i++) vectors[k * size + rows[i]] = sign * vector[i];
  }
  free(block);
  free(work);
  return info == 0;
}

static bool diagonalise_blocks(const double *matrix, int size, double *eigenvalues, double *vectors) {
  bool *is_taken = NEW(bool, size);
  int *rows = NEW(int, size);
  bool is_solved = true;
  size_t done = 0;
  for (int first = 0; first < size; first++) {
    if (is_taken[first]) continue;
    const int count = gather_block(matrix, size, first, is_taken, rows);
    is_solved &= diagonalise_block(matrix, size, rows, count, eigenvalues + done, vectors + done * size);
    done += count;
  }
  free(is_taken);
  free(rows);
  return is_solved;
}

// The indices by falling value, to be freed. Values that differ by rounding alone keep their order.
static int *falling_order(const double *values, int count) {
  int *order = NEW(int, count);
  for (int k = 0; k < count; k++) {
    const double rounding = SAME_EIGENVALUE * fabs(values[k]);
    int place = k;
    for (; place > 0 && values[k] - values[order[place - 1]] > rounding; place--)
      order[place] = order[place - 1];
    order[place] = k;
  }
  return order;
}

Error matrix_diagonalise(double *matrix, int size, double *eigenvalues) {
  const size_t n = (size_t)size;
  double *vectors = NEW(double, n *n);
  double *values = NEW(double, n);
  const bool is_solved = diagonalise_blocks(matrix, size, values, vectors);
  int *order = falling_order(values, size);
  for (size_t k = 0; k < n; k++) {
    eigenvalues[k] = values[order[k]];
    memcpy(matrix + k * n, vectors + order[k] * n, n * sizeof(double));
  }
  free(vectors);
  free(values);
  free(order);
  return is_solved ? SUCCESS : FAILURE(ERROR_EIGENVALUES);
}

// Gram and Schmidt's method, twice over against rounding.
bool matrix_orthonormalise(const double *rows, int count, int size, double min_length, double *vector) {
  double length = sqrt(dot(vector, vector, size));
  for (int pass = 0; pass < 2 && length > min_length; pass++) {
    double *components = matrix_product(1, size, count, vector, AS_IS, rows, TRANSPOSED);
    matrix_add_product(1, count, size, -1, components, AS_IS, rows, AS_IS, vector);
    free(components);
    length = sqrt(dot(vector, vector, size));
  }
  if (!(length > min_length)) return false;
  for (int i = 0; i < size; i++) vector[i] /= length;
  return true;
}
