#include "solver/numerics/pencil.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/petsc.h"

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

Error pencil_create(int size, const double *a, const double *e, double shift, Pencil **created) {
  Pencil *pencil = *created = NEW(Pencil, 1);
  *pencil = (Pencil){size, shift, dense_lu_create(size)};
  double *shifted = NEW(double, (size_t)size *size);
  for (size_t i = 0; i < (size_t)size * size; i++) shifted[i] = a[i] + shift * e[i];
  const bool is_regular = dense_lu_factor(pencil->lu, shifted);
  free(shifted);
  if (!is_regular) return FAILURE(ERROR_SINGULAR_MOTION);
  condense(pencil, e);
  return SUCCESS;
}

void pencil_destroy(Pencil *pencil) {
  if (!pencil) return;
  dense_lu_destroy(pencil->lu);
  void *parts[] = {pencil->kept.at, pencil->scales, pencil->answers, pencil->matrix, pencil->schur, pencil};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

static Error solve_schur(Pencil *pencil, DS solver) {
  const size_t n = (size_t)pencil->kept.count;
  pencil->schur = NEW(double, 2 * n * n + 2 * n);
  pencil->turn = pencil->schur + n * n, pencil->real = pencil->turn + n * n,
  pencil->imaginary = pencil->real + n;
  PetscScalar *entries;
  TRY_PETSC(DSSetType(solver, DSNHEP));
  TRY_PETSC(DSAllocate(solver, (PetscInt)n));
  TRY_PETSC(DSSetDimensions(solver, (PetscInt)n, 0, 0));
  TRY_PETSC(DSGetArray(solver, DS_MAT_A, &entries));
  memcpy(entries, pencil->matrix, n * n * sizeof(double));
  TRY_PETSC(DSRestoreArray(solver, DS_MAT_A, &entries));
  TRY_PETSC(DSSetState(solver, DS_STATE_RAW));
  TRY_PETSC(DSSolve(solver, pencil->real, pencil->imaginary));
  for (int part = 0; part < 2; part++) {
    TRY_PETSC(DSGetArray(solver, part ? DS_MAT_Q : DS_MAT_A, &entries));
    memcpy(part ? pencil->turn : pencil->schur, entries, n * n * sizeof(double));
    TRY_PETSC(DSRestoreArray(solver, part ? DS_MAT_Q : DS_MAT_A, &entries));
  }
  return SUCCESS;
}

Error pencil_find_schur_form(Pencil *pencil) {
  if (pencil->schur) return SUCCESS;
  DS solver;
  TRY_PETSC(DSCreate(PETSC_COMM_SELF, &solver));
  const Error error = solve_schur(pencil, solver);
  IGNORE_PETSC(DSDestroy(&solver));
  return error;
}

static bool add_root(const Pencil *pencil, double real, double imaginary, Roots *roots) {
  if (imaginary < 0 || hypot(real, imaginary) * FARTHEST * pencil->shift < 1) return false;
  PUSH(*roots, (Root){pencil->shift - 1 / CMPLX(real, imaginary)});
  return true;
}

// An eigenvector of the kept unknowns gives all of them, times the eigenvalue.
static Error find_whole_vector(const Pencil *pencil, Vec parts[2], Root *root) {
  double complex *vector = root->vector = NEW(double complex, pencil->size);
  for (int part = 0; part < 2; part++) {
    const PetscScalar *kept;
    TRY_PETSC(VecGetArrayRead(parts[part], &kept));
    double *all = matrix_product(1, pencil->kept.count, pencil->size, kept, AS_IS, pencil->answers, AS_IS);
    for (int i = 0; i < pencil->size; i++) vector[i] += part ? CMPLX(0, all[i]) : all[i];
    free(all);
    TRY_PETSC(VecRestoreArrayRead(parts[part], &kept));
  }
  return SUCCESS;
}

// SLEPc would sort the Schur form, and LAPACK refuses to swap roots that lie close together.
static PetscErrorCode keep_order(PetscScalar real, PetscScalar imaginary, PetscScalar other_real,
                                 PetscScalar other_imaginary, PetscInt *order, void *context) {
  (void)real, (void)imaginary, (void)other_real, (void)other_imaginary, (void)context;
  *order = 0;
  return 0;
}

// Stability needs every root, and films bring a crowd of real ones, so the default is the dense solver.
static Error solve_eigenproblem(EPS solver, Mat matrix, PetscInt size) {
  TRY_PETSC(EPSSetOptionsPrefix(solver, "modes_"));
  TRY_PETSC(EPSSetOperators(solver, matrix, NULL));
  TRY_PETSC(EPSSetProblemType(solver, EPS_NHEP));
  TRY_PETSC(EPSSetType(solver, EPSLAPACK));
  TRY_PETSC(EPSSetDimensions(solver, size, PETSC_DEFAULT, PETSC_DEFAULT));
  TRY_PETSC(EPSSetEigenvalueComparison(solver, keep_order, NULL));
  TRY_PETSC(EPSSetFromOptions(solver));
  return petsc_error(EPSSolve(solver));
}

typedef struct {
  Mat matrix;
  Vec parts[2]; // of an eigenvector: real and imaginary
  EPS solver;
} Eigenproblem;

static Error add_eigenpairs(const Pencil *pencil, Eigenproblem *problem, Roots *roots) {
  const PetscInt n = pencil->kept.count;
  Vec *parts = problem->parts;
  PetscInt found;
  TRY_PETSC(MatCreateSeqDense(PETSC_COMM_SELF, n, n, pencil->matrix, &problem->matrix));
  TRY_PETSC(MatCreateVecs(problem->matrix, &parts[0], &parts[1]));
  TRY_PETSC(EPSCreate(PETSC_COMM_SELF, &problem->solver));
  TRY(solve_eigenproblem(problem->solver, problem->matrix, n));
  TRY_PETSC(EPSGetConverged(problem->solver, &found));
  for (PetscInt k = 0; k < found; k++) {
    PetscScalar real, imaginary;
    TRY_PETSC(EPSGetEigenpair(problem->solver, k, &real, &imaginary, parts[0], parts[1]));
    if (add_root(pencil, real, imaginary, roots))
      TRY(find_whole_vector(pencil, parts, &roots->at[roots->count - 1]));
  }
  return found == n ? SUCCESS : FAILURE(ERROR_EIGENVALUES);
}

static Error find_eigenpairs(const Pencil *pencil, Roots *roots) {
  Eigenproblem problem = {0};
  const Error error = add_eigenpairs(pencil, &problem, roots);
  IGNORE_PETSC(EPSDestroy(&problem.solver));
  for (int part = 0; part < 2; part++) IGNORE_PETSC(VecDestroy(&problem.parts[part]));
  IGNORE_PETSC(MatDestroy(&problem.matrix));
  return error;
}

Error pencil_roots(Pencil *pencil, bool wants_vectors, Roots *roots) {
  if (wants_vectors) return find_eigenpairs(pencil, roots);
  TRY(pencil_find_schur_form(pencil));
  for (int k = 0; k < pencil->kept.count; k++) add_root(pencil, pencil->real[k], pencil->imaginary[k], roots);
  return SUCCESS;
}

void roots_free(Roots *roots) {
  for (int k = 0; k < roots->count; k++) free(roots->at[k].vector);
  free(roots->at);
  *roots = (Roots){0};
}

// With t = s - shift, Z = P^-1 E and y the kept unknowns, (1 + t Z) y = P^-1 b there, and x = P^-1 b - t Z y.
Transfer *transfer_create(const Pencil *pencil, const double *inputs, int input_count, const double *outputs,
                          int output_count) {
  const int size = pencil->size, n = pencil->kept.count;
  double *shifted = NEW(double, (size_t)input_count *size), *kept = NEW(double, (size_t)input_count *n);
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
