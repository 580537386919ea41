// LAPACK reduces the matrix to Hessenberg's form, and has the last word. Between those, Francis's
// double-shift QR iteration (Golub and Van Loan, section 7.5) splits it into blocks of one or two, in SIMD
// registers, which at these sizes is twice as fast as LAPACK's own. Whatever that leaves unsplit, LAPACK
// finishes.
#include "solver/numerics/schur.h"

#include "solver/base/memory.h"
#include "solver/numerics/petsc.h"
#include "solver/numerics/simd.h"

#include <float.h>
#include <slepcblaslapack.h>
#include <string.h>

enum { WORK_PER_ROW = 64 }; // for LAPACK's blocked steps
enum { MAX_SWEEPS = 12 };   // for one split; two are usual, and LAPACK has remedies for more

typedef struct {
  int size;
  double *h;       // with a register to spare after it
  double *vectors; // NULL if only the active block need be kept up
  int first, last; // the active block's rows
} Hessenberg;

// I - scale v v', with v = (1, second, third).
typedef struct {
  double scale, second, third;
} Reflector;

INLINE double *entry(const Hessenberg *matrix, int row, int column) {
  return matrix->h + (size_t)column * matrix->size + row;
}

// That which turns x into a multiple of (1, 0, 0), and leaves it so.
INLINE Reflector reflect(double x[3]) {
  const double size = fabs(x[0]) + fabs(x[1]) + fabs(x[2]);
  if (size < DBL_MIN) return (Reflector){0};
  const double a = x[0] / size, b = x[1] / size, c = x[2] / size;
  const double length = copysign(sqrt(a * a + b * b + c * c), a);
  x[0] = -length * size;
  x[1] = x[2] = 0;
  return (Reflector){.scale = (a + length) / length, .second = b / (a + length), .third = c / (a + length)};
}

// Of three rows from `row` on, in some columns. The register's last lane is written back as it was.
INLINE void reflect_rows(const Hessenberg *matrix, Reflector r, int row, int first, int last) {
  const Lanes scaled = {r.scale, r.scale * r.second, r.scale * r.third, 0};
  const size_t stride = (size_t)matrix->size;
  double *x = entry(matrix, row, first);
  for (int column = first; column <= last; column++, x += stride)
    *(Lanes *)x -= scaled * (x[0] + r.second * x[1] + r.third * x[2]);
}

// Of the column at `x` and the next one or two, in so many rows.
INLINE void reflect_columns(double *restrict x, size_t stride, int count, Reflector r, int rows) {
  double *restrict y = x + stride;
  double *restrict z = y + stride;
  if (count == 2) {
    for (int i = 0; i < rows; i++) {
      const double sum = r.scale * (x[i] + r.second * y[i]);
      x[i] -= sum;
      y[i] -= sum * r.second;
    }
    return;
  }
  for (int i = 0; i < rows; i++) {
    const double sum = r.scale * (x[i] + r.second * y[i] + r.third * z[i]);
    x[i] -= sum;
    y[i] -= sum * r.second;
    z[i] -= sum * r.third;
  }
}

// The first column of (H - s1)(H - s2), for the eigenvalues s of the block's last two rows.
INLINE void start_bulge(const Hessenberg *matrix, double x[3]) {
  const int first = matrix->first, last = matrix->last;
  const double corner = *entry(matrix, first, first), below = *entry(matrix, first + 1, first);
  const double upper = *entry(matrix, last - 1, last - 1) - corner,
               lower = *entry(matrix, last, last) - corner;
  const double across = *entry(matrix, last, last - 1) * *entry(matrix, last - 1, last);
  x[0] = upper * lower - across + *entry(matrix, first, first + 1) * below;
  x[1] = below * (*entry(matrix, first + 1, first + 1) - corner - upper - lower);
  x[2] = below * *entry(matrix, first + 2, first + 1);
}

INLINE void chase_bulge(const Hessenberg *matrix) {
  const int first = matrix->first, last = matrix->last;
  const int top = matrix->vectors ? 0 : first, right = matrix->vectors ? matrix->size - 1 : last;
  const size_t stride = (size_t)matrix->size;
  for (int k = first; k < last; k++) {
    const int count = k + 2 <= last ? 3 : 2;
    double x[3] = {0};
    if (k == first) start_bulge(matrix, x);
    for (int i = 0; i < count && k > first; i++) x[i] = *entry(matrix, k + i, k - 1);
    const Reflector reflector = reflect(x);
    for (int i = 0; i < count && k > first; i++) *entry(matrix, k + i, k - 1) = i == 0 ? x[0] : 0;
    reflect_rows(matrix, reflector, k, k, right);
    reflect_columns(entry(matrix, top, k), stride, count, reflector, (k + 3 < last ? k + 3 : last) - top + 1);
    if (matrix->vectors)
      reflect_columns(matrix->vectors + k * stride, stride, count, reflector, matrix->size);
  }
}

// Finds the block that ends at `last`, and clears the rounding that parts it from the rest.
INLINE void find_active_block(Hessenberg *matrix) {
  int row = matrix->last;
  for (; row > 0; row--) {
    const double beside = fabs(*entry(matrix, row - 1, row - 1)) + fabs(*entry(matrix, row, row));
    if (fabs(*entry(matrix, row, row - 1)) <= DBL_EPSILON / 2 * beside) break;
  }
  if (row > 0) *entry(matrix, row, row - 1) = 0;
  matrix->first = row;
}

HOT static void split(Hessenberg *matrix) {
  int sweeps = 0;
  for (matrix->last = matrix->size - 1; matrix->last > 1;) {
    find_active_block(matrix);
    if (matrix->last - matrix->first < 2 || sweeps == MAX_SWEEPS) {
      matrix->last = matrix->first - 1;
      sweeps = 0;
    } else {
      chase_bulge(matrix);
      sweeps++;
    }
  }
}

// `factors` is work space.
static void reduce(const Hessenberg *matrix, double *factors, double *work) {
  PetscBLASInt n = matrix->size, work_size = WORK_PER_ROW * n, one = 1, info;
  LAPACKgehrd_(&n, &one, &n, matrix->h, &n, factors, work, &work_size, &info);
  if (matrix->vectors) {
    memcpy(matrix->vectors, matrix->h, (size_t)n * n * sizeof(double));
    LAPACKorghr_(&n, &one, &n, matrix->vectors, &n, factors, work, &work_size, &info);
  }
  for (int column = 0; column < n; column++)
    for (int row = column + 2; row < n; row++) *entry(matrix, row, column) = 0;
}

Error schur_form_find(const double *matrix, int size, bool wants_only_eigenvalues, SchurForm *form) {
  const size_t entries = (size_t)size * size;
  *form = (SchurForm){.triangle = NEW(double, entries + LANES),
                      .vectors = wants_only_eigenvalues ? NULL : NEW(double, entries),
                      .real = NEW(double, size),
                      .imaginary = NEW(double, size)};
  memcpy(form->triangle, matrix, entries * sizeof(double));
  Hessenberg hessenberg = {.size = size, .h = form->triangle, .vectors = form->vectors};
  PetscBLASInt n = size, work_size = WORK_PER_ROW * n, one = 1, info = 0;
  double *work = NEW(double, work_size);
  reduce(&hessenberg, form->real, work);
  split(&hessenberg);
  LAPACKhseqr_(form->vectors ? "S" : "E", form->vectors ? "V" : "N", &n, &one, &n, form->triangle, &n,
               form->real, form->imaginary, form->vectors ? form->vectors : work, &n, work, &work_size,
               &info);
  free(work);
  if (wants_only_eigenvalues) {
    free(form->triangle);
    form->triangle = NULL;
  }
  return info == 0 ? SUCCESS : FAILURE(ERROR_EIGENVALUES);
}

void schur_form_free(SchurForm *form) {
  free(form->triangle);
  free(form->vectors);
  free(form->real);
  free(form->imaginary);
  *form = (SchurForm){0};
}
