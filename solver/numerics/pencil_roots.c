// The roots of pencil.h, and their vectors.
#include "solver/numerics/matrix.h"
#include "solver/numerics/pencil_state.h"
#include "solver/numerics/petsc.h"

#include <slepceps.h>

// A root this many shifts away is one at infinity that rounding has brought in.
static const double MAX_ROOT_IN_SHIFTS = 3e3;

typedef struct {
  Mat matrix;
  Vec real, imaginary; // of an eigenvector
  EPS solver;
} Eigenproblem;

// For an eigenvalue of Z. False if its root is left out.
static bool add_root(const Pencil *pencil, double real, double imaginary, Roots *roots) {
  const bool is_infinite = hypot(real, imaginary) * MAX_ROOT_IN_SHIFTS * pencil->shift < 1;
  if (imaginary < 0 || is_infinite) return false;
  PUSH(*roots, (Root){.value = pencil->shift - 1 / CMPLX(real, imaginary)});
  return true;
}

// An eigenvector of T gives the kept unknowns, and those give all of them, times the eigenvalue. `unit` is 1
// or i.
static Error add_expanded(const Pencil *pencil, Vec part, double complex unit, double complex *vector) {
  const PetscScalar *weights;
  TRY_PETSC(VecGetArrayRead(part, &weights));
  const int n = pencil->kept.count;
  double *kept = matrix_product(1, n, n, weights, AS_IS, pencil->schur.vectors, AS_IS);
  double *all = matrix_product(1, n, pencil->size, kept, AS_IS, pencil->columns, AS_IS);
  for (int i = 0; i < pencil->size; i++) vector[i] += unit * all[i];
  free(kept);
  free(all);
  return petsc_error(VecRestoreArrayRead(part, &weights));
}

// SLEPc would sort the Schur form, and LAPACK refuses to swap roots that lie close together.
static PetscErrorCode keep_order(PetscScalar real, PetscScalar imaginary, PetscScalar other_real,
                                 PetscScalar other_imaginary, PetscInt *order, void *context) {
  (void)real;
  (void)imaginary;
  (void)other_real;
  (void)other_imaginary;
  (void)context;
  *order = 0;
  return 0;
}

// Stability needs every root, and films bring a crowd of real ones, so the default is the dense solver.
// It is given the Schur form's T.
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

static Error add_eigenpairs(const Pencil *pencil, double reach, Eigenproblem *problem, Roots *roots) {
  const PetscInt n = pencil->kept.count;
  TRY_PETSC(MatCreateSeqDense(PETSC_COMM_SELF, n, n, pencil->schur.triangle, &problem->matrix));
  TRY_PETSC(MatCreateVecs(problem->matrix, &problem->real, &problem->imaginary));
  TRY_PETSC(EPSCreate(PETSC_COMM_SELF, &problem->solver));
  TRY(solve_eigenproblem(problem->solver, problem->matrix, n));
  PetscInt found;
  TRY_PETSC(EPSGetConverged(problem->solver, &found));
  for (PetscInt k = 0; k < found; k++) {
    PetscScalar real, imaginary;
    TRY_PETSC(EPSGetEigenvalue(problem->solver, k, &real, &imaginary));
    if (!add_root(pencil, real, imaginary, roots)) continue;
    Root *root = &roots->at[roots->count - 1];
    if (imaginary == 0 || cabs(root->value) >= reach) continue;
    TRY_PETSC(EPSGetEigenvector(problem->solver, k, problem->real, problem->imaginary));
    root->vector = NEW(double complex, pencil->size);
    TRY(add_expanded(pencil, problem->real, 1, root->vector));
    TRY(add_expanded(pencil, problem->imaginary, I, root->vector));
  }
  return found == n ? SUCCESS : FAILURE(ERROR_EIGENVALUES);
}

static Error find_eigenpairs(const Pencil *pencil, double reach, Roots *roots) {
  Eigenproblem problem = {0};
  const Error error = add_eigenpairs(pencil, reach, &problem, roots);
  IGNORE_PETSC(EPSDestroy(&problem.solver));
  IGNORE_PETSC(VecDestroy(&problem.real));
  IGNORE_PETSC(VecDestroy(&problem.imaginary));
  IGNORE_PETSC(MatDestroy(&problem.matrix));
  return error;
}

static void add_roots(const Pencil *pencil, const SchurForm *schur, Roots *roots) {
  for (int k = 0; k < pencil->kept.count; k++) add_root(pencil, schur->real[k], schur->imaginary[k], roots);
}

static Error find_eigenvalues(const Pencil *pencil, Roots *roots) {
  SchurForm schur;
  const Error error = schur_form_find(pencil->matrix, pencil->kept.count, true, &schur);
  if (!failed(error)) add_roots(pencil, &schur, roots);
  schur_form_free(&schur);
  return error;
}

Error pencil_roots(Pencil *pencil, double reach, Roots *roots) {
  if (reach == NO_VECTORS && !pencil->schur.triangle) return find_eigenvalues(pencil, roots);
  TRY(pencil_find_schur_form(pencil));
  if (reach > 0) return find_eigenpairs(pencil, reach, roots);
  add_roots(pencil, &pencil->schur, roots);
  return SUCCESS;
}

void roots_free(Roots *roots) {
  for (int k = 0; k < roots->count; k++) free(roots->at[k].vector);
  free(roots->at);
  *roots = (Roots){0};
}
