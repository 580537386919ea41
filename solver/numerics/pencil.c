#include "solver/numerics/pencil.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/require.h"

#include <slepceps.h>
#include <string.h>

// A root this many shifts away is one at infinity that rounding has brought in.
static const double FARTHEST = 3e3;
enum { BALANCING_SWEEPS = 8 };

struct Pencil {
  int size;
  double shift;
  DenseLu *lu;
  Integers kept;
  double *scales;                          // of the kept unknowns, which balance the matrix
  double *answers;                         // [kept][size]: the columns of P^-1 E, for a scaled unit of each
  double *matrix;                          // their kept rows, column by column
  double *schur, *turn, *real, *imaginary; // matrix = turn schur turn', column by column; NULL until needed
};

struct Transfer {
  const Pencil *pencil;
  int inputs, outputs;
  double *direct, *into, *out_of; // [output][input], [input][kept] and [output][kept]
};

// Osborne's iteration, by powers of two. SLEPc's dense solver does not balance.
static void balance(Pencil *pencil) {
  const size_t n = (size_t)pencil->kept.count;
  double *matrix = pencil->matrix;
  for (size_t step = 0; step < BALANCING_SWEEPS * n; step++) {
    const size_t k = step % n;
    double row = 1e-6 / pencil->shift, column = row;
    for (size_t j = 0; j < n; j++)
      row += j == k ? 0 : fabs(matrix[j * n + k]), column += j == k ? 0 : fabs(matrix[k * n + j]);
    const double factor = exp2(round(log2(row / column) / 2));
    if (factor == 1) continue;
    for (size_t j = 0; j < n; j++) matrix[j * n + k] /= factor, matrix[k * n + j] *= factor;
    for (size_t i = 0; i < (size_t)pencil->size; i++) pencil->answers[k * pencil->size + i] *= factor;
    pencil->scales[k] *= factor;
  }
}

static void condense(Pencil *pencil, const double *e) {
  const size_t size = (size_t)pencil->size;
  for (size_t j = 0; j < size; j++) {
    bool is_used = false;
    for (size_t i = 0; i < size; i++) is_used |= e[i * size + j] != 0;
    if (is_used) PUSH(pencil->kept, (int)j);
  }
  const size_t n = (size_t)pencil->kept.count;
  pencil->answers = NEW(double, n *size), pencil->matrix = NEW(double, n *n), pencil->scales = NEW(double, n);
  for (size_t k = 0; k < n; k++) {
    double *answer = pencil->answers + k * size;
    for (size_t i = 0; i < size; i++) answer[i] = e[i * size + pencil->kept.at[k]];
    dense_lu_solve(pencil->lu, answer);
    for (size_t i = 0; i < n; i++) pencil->matrix[k * n + i] = answer[pencil->kept.at[i]];
    pencil->scales[k] = 1;
  }
  balance(pencil);
}

Pencil *pencil_create(int size, const double *a, const double *e, double shift) {
  Pencil *pencil = NEW(Pencil, 1);
  *pencil = (Pencil){size, shift, dense_lu_create(size)};
  double *shifted = NEW(double, (size_t)size *size);
  for (size_t i = 0; i < (size_t)size * size; i++) shifted[i] = a[i] + shift * e[i];
  const bool is_regular = dense_lu_factor(pencil->lu, shifted);
  free(shifted);
  if (is_regular) condense(pencil, e);
  if (!is_regular) pencil_destroy(pencil);
  return is_regular ? pencil : NULL;
}

void pencil_destroy(Pencil *pencil) {
  if (!pencil) return;
  dense_lu_destroy(pencil->lu);
  void *parts[] = {pencil->kept.at, pencil->scales, pencil->answers, pencil->matrix, pencil->schur, pencil};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

static void find_schur_form(Pencil *pencil) {
  const size_t n = (size_t)pencil->kept.count;
  if (pencil->schur) return;
  pencil->schur = NEW(double, 2 * n * n + 2 * n);
  pencil->turn = pencil->schur + n * n, pencil->real = pencil->turn + n * n,
  pencil->imaginary = pencil->real + n;
  DS solver;
  PetscScalar *entries;
  REQUIRE(DSCreate(PETSC_COMM_SELF, &solver));
  REQUIRE(DSSetType(solver, DSNHEP));
  REQUIRE(DSAllocate(solver, (PetscInt)n));
  REQUIRE(DSSetDimensions(solver, (PetscInt)n, 0, 0));
  REQUIRE(DSGetArray(solver, DS_MAT_A, &entries));
  memcpy(entries, pencil->matrix, n * n * sizeof(double));
  REQUIRE(DSRestoreArray(solver, DS_MAT_A, &entries));
  REQUIRE(DSSetState(solver, DS_STATE_RAW));
  REQUIRE(DSSolve(solver, pencil->real, pencil->imaginary));
  for (int part = 0; part < 2; part++) {
    REQUIRE(DSGetArray(solver, part ? DS_MAT_Q : DS_MAT_A, &entries));
    memcpy(part ? pencil->turn : pencil->schur, entries, n * n * sizeof(double));
    REQUIRE(DSRestoreArray(solver, part ? DS_MAT_Q : DS_MAT_A, &entries));
  }
  REQUIRE(DSDestroy(&solver));
}

static bool add_root(const Pencil *pencil, double real, double imaginary, Roots *roots) {
  if (imaginary < 0 || hypot(real, imaginary) * FARTHEST * pencil->shift < 1) return false;
  PUSH(*roots, (Root){pencil->shift - 1 / CMPLX(real, imaginary)});
  return true;
}

// An eigenvector of the kept unknowns gives all of them, times the eigenvalue.
static double complex *whole_vector(const Pencil *pencil, Vec parts[2]) {
  double complex *vector = NEW(double complex, pencil->size);
  for (int part = 0; part < 2; part++) {
    const PetscScalar *kept;
    REQUIRE(VecGetArrayRead(parts[part], &kept));
    double *all = matrix_product(1, pencil->kept.count, pencil->size, kept, AS_IS, pencil->answers, AS_IS);
    REQUIRE(VecRestoreArrayRead(parts[part], &kept));
    for (int i = 0; i < pencil->size; i++) vector[i] += part ? CMPLX(0, all[i]) : all[i];
    free(all);
  }
  return vector;
}

// SLEPc would sort the Schur form, and LAPACK refuses to swap roots that lie close together.
static PetscErrorCode keep_order(PetscScalar real, PetscScalar imaginary, PetscScalar other_real,
                                 PetscScalar other_imaginary, PetscInt *order, void *context) {
  (void)real, (void)imaginary, (void)other_real, (void)other_imaginary, (void)context;
  *order = 0;
  return 0;
}

// Stability needs every root, and films bring a crowd of real ones, so the default is the dense solver.
static bool find_eigenpairs(const Pencil *pencil, Roots *roots) {
  const PetscInt n = pencil->kept.count;
  PetscInt found;
  Mat matrix;
  Vec parts[2];
  EPS solver;
  REQUIRE(MatCreateSeqDense(PETSC_COMM_SELF, n, n, pencil->matrix, &matrix));
  REQUIRE(MatCreateVecs(matrix, &parts[0], &parts[1]));
  REQUIRE(EPSCreate(PETSC_COMM_SELF, &solver));
  REQUIRE(EPSSetOptionsPrefix(solver, "modes_"));
  REQUIRE(EPSSetOperators(solver, matrix, NULL));
  REQUIRE(EPSSetProblemType(solver, EPS_NHEP));
  REQUIRE(EPSSetType(solver, EPSLAPACK));
  REQUIRE(EPSSetDimensions(solver, n, PETSC_DEFAULT, PETSC_DEFAULT));
  REQUIRE(EPSSetEigenvalueComparison(solver, keep_order, NULL));
  REQUIRE(EPSSetFromOptions(solver));
  REQUIRE(EPSSolve(solver));
  REQUIRE(EPSGetConverged(solver, &found));
  for (PetscInt k = 0; k < found; k++) {
    PetscScalar real, imaginary;
    REQUIRE(EPSGetEigenpair(solver, k, &real, &imaginary, parts[0], parts[1]));
    if (add_root(pencil, real, imaginary, roots))
      roots->at[roots->count - 1].vector = whole_vector(pencil, parts);
  }
  REQUIRE(EPSDestroy(&solver));
  REQUIRE(VecDestroy(&parts[0]));
  REQUIRE(VecDestroy(&parts[1]));
  REQUIRE(MatDestroy(&matrix));
  return found == n;
}

bool pencil_roots(Pencil *pencil, bool wants_vectors, Roots *roots) {
  if (wants_vectors) return find_eigenpairs(pencil, roots);
  find_schur_form(pencil);
  for (int k = 0; k < pencil->kept.count; k++) add_root(pencil, pencil->real[k], pencil->imaginary[k], roots);
  return true;
}

void roots_free(Roots *roots) {
  for (int k = 0; k < roots->count; k++) free(roots->at[k].vector);
  free(roots->at);
  *roots = (Roots){0};
}

// With t = s - shift, Z = P^-1 E and y the kept unknowns, (1 + t Z) y = P^-1 b there, and x = P^-1 b - t Z y.
Transfer *transfer_create(Pencil *pencil, const double *inputs, int input_count, const double *outputs,
                          int output_count) {
  const int size = pencil->size, n = pencil->kept.count;
  double *shifted = NEW(double, (size_t)input_count *size), *kept = NEW(double, (size_t)input_count *n);
  find_schur_form(pencil);
  memcpy(shifted, inputs, (size_t)input_count * size * sizeof(double));
  for (size_t i = 0; i < (size_t)input_count; i++) {
    dense_lu_solve(pencil->lu, shifted + i * size);
    for (int k = 0; k < n; k++) kept[i * n + k] = shifted[i * size + pencil->kept.at[k]] / pencil->scales[k];
  }
  double *read = matrix_product(output_count, size, n, outputs, AS_IS, pencil->answers, TRANSPOSED);
  Transfer *transfer = NEW(Transfer, 1);
  *transfer = (Transfer){pencil,
                         input_count,
                         output_count,
                         matrix_product(output_count, size, input_count, outputs, AS_IS, shifted, TRANSPOSED),
                         matrix_product(input_count, n, n, kept, AS_IS, pencil->turn, TRANSPOSED),
                         matrix_product(output_count, n, n, read, AS_IS, pencil->turn, TRANSPOSED)};
  free(shifted), free(kept), free(read);
  return transfer;
}

void transfer_destroy(Transfer *transfer) {
  if (!transfer) return;
  free(transfer->direct), free(transfer->into), free(transfer->out_of), free(transfer);
}

// Solves (1 + t T) y = y for the Schur form T, whose diagonal has a block of two for each complex pair.
static void substitute(const Pencil *pencil, double complex t, double *restrict real,
                       double *restrict imaginary) {
  const size_t n = (size_t)pencil->kept.count;
  for (size_t end = n, first; end > 0; end = first) {
    first = end - (pencil->imaginary[end - 1] != 0 ? 2 : 1);
    const double *block = pencil->schur + first * n + first;
    double complex y[2] = {CMPLX(real[first], imaginary[first]), CMPLX(real[end - 1], imaginary[end - 1])};
    if (end - first == 1) y[0] /= 1 + t * block[0];
    if (end - first == 2) {
      const double complex a = 1 + t * block[0], c = t * block[1], b = t * block[n], d = 1 + t * block[n + 1],
                           inverse = 1 / (a * d - b * c), upper = (d * y[0] - b * y[1]) * inverse;
      y[1] = (a * y[1] - c * y[0]) * inverse, y[0] = upper;
    }
    for (size_t j = first; j < end; j++) {
      const double complex moved = t * y[j - first];
      const double *restrict column = pencil->schur + j * n, by_real = creal(moved),
                             by_imaginary = cimag(moved);
      real[j] = creal(y[j - first]), imaginary[j] = cimag(y[j - first]);
      for (size_t i = 0; i < first; i++)
        real[i] -= by_real * column[i], imaginary[i] -= by_imaginary * column[i];
    }
  }
}

void transfer_at(const Transfer *transfer, double complex s, double complex *values) {
  const int n = transfer->pencil->kept.count;
  const double complex t = s - transfer->pencil->shift;
  double *real = NEW(double, 2 * n), *imaginary = real + n;
  for (size_t i = 0; i < (size_t)transfer->inputs; i++) {
    memcpy(real, transfer->into + i * n, n * sizeof(double));
    memset(imaginary, 0, n * sizeof(double));
    substitute(transfer->pencil, t, real, imaginary);
    for (size_t o = 0; o < (size_t)transfer->outputs; o++) {
      const double *row = transfer->out_of + o * n;
      values[o * transfer->inputs + i] =
          transfer->direct[o * transfer->inputs + i] - t * CMPLX(dot(row, real, n), dot(row, imaginary, n));
    }
  }
  free(real);
}
