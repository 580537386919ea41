// Conjugate gradients with algebraic multigrid, unless PETSc's options say otherwise.
#include "solver/numerics/sparse.h"

#include <petscksp.h>

static const double TOLERANCE = 1e-11;
enum { MAX_ITERATIONS = 500, WIDEST_ROW = 8 };

typedef struct {
  MPI_Comm comm;
  const SparsePattern *pattern;
  const double *values;
  Mat matrix;
  KSP solver;
} Krylov;

#if defined(PETSC_HAVE_HYPRE)
static Error set_hypre_default(const char *prefix, const char *name, const char *value) {
  char option[PETSC_MAX_OPTION_NAME];
  PetscBool is_given;
  TRY_PETSC(PetscSNPrintf(option, sizeof option, "-%spc_hypre_boomeramg_%s", prefix, name));
  TRY_PETSC(PetscOptionsHasName(NULL, NULL, option, &is_given));
  return is_given ? SUCCESS : petsc_error(PetscOptionsSetValue(NULL, option, value));
}

static Error choose_multigrid(PC preconditioner, const char *prefix) {
  // One sweep down and its mirror image up: half the default's work, and still symmetric.
  static const char *const DEFAULTS[][2] = {{"no_CF", "true"},
                                            {"truncfactor", "0.2"},
                                            {"relax_type_down", "SOR/Jacobi"},
                                            {"relax_type_up", "backward-SOR/Jacobi"}};
  PetscBool is_chosen;
  TRY_PETSC(PetscOptionsHasName(NULL, prefix, "-pc_type", &is_chosen));
  if (!is_chosen)
    for (int i = 0; i < LENGTH(DEFAULTS); i++) TRY(set_hypre_default(prefix, DEFAULTS[i][0], DEFAULTS[i][1]));
  return petsc_error(PCSetType(preconditioner, PCHYPRE));
}
#else
static Error choose_multigrid(PC preconditioner, const char *prefix) {
  (void)prefix;
  return petsc_error(PCSetType(preconditioner, PCGAMG));
}
#endif

static Error create_matrix(Krylov *krylov) {
  const SparsePattern *pattern = krylov->pattern;
  int end;
  MPI_Scan(&pattern->rows, &end, 1, MPI_INT, MPI_SUM, krylov->comm);
  PetscInt *own = NEW(PetscInt, pattern->rows), *other = NEW(PetscInt, pattern->rows);
  for (int row = 0; row < pattern->rows; row++)
    for (int k = pattern->starts[row]; k < pattern->starts[row + 1]; k++)
      (pattern->columns[k] >= end - pattern->rows && pattern->columns[k] < end ? own : other)[row]++;
  const PetscErrorCode code = MatCreateAIJ(krylov->comm, pattern->rows, pattern->rows, PETSC_DECIDE,
                                           PETSC_DECIDE, 0, own, 0, other, &krylov->matrix);
  free(own);
  free(other);
  TRY_PETSC(code);
  TRY_PETSC(MatSetOption(krylov->matrix, MAT_SPD, PETSC_TRUE));
  TRY_PETSC(MatSetOption(krylov->matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  return SUCCESS;
}

static Error create(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, double *values,
                    void **state) {
  Krylov *krylov = *state = NEW(Krylov, 1);
  *krylov = (Krylov){comm, pattern, values};
  PC preconditioner;
  PetscBool is_direct;
  TRY(create_matrix(krylov));
  TRY_PETSC(KSPCreate(comm, &krylov->solver));
  TRY_PETSC(KSPSetOptionsPrefix(krylov->solver, prefix));
  TRY_PETSC(KSPSetOperators(krylov->solver, krylov->matrix, krylov->matrix));
  TRY_PETSC(KSPSetType(krylov->solver, KSPCG));
  TRY_PETSC(KSPSetTolerances(krylov->solver, TOLERANCE, 0, PETSC_DEFAULT, MAX_ITERATIONS));
  TRY_PETSC(KSPGetPC(krylov->solver, &preconditioner));
  TRY(choose_multigrid(preconditioner, prefix));
  TRY_PETSC(KSPSetFromOptions(krylov->solver));
  TRY_PETSC(PetscObjectTypeCompare((PetscObject)krylov->solver, KSPPREONLY, &is_direct));
  TRY_PETSC(KSPSetInitialGuessNonzero(krylov->solver, !is_direct));
  return SUCCESS;
}

static void destroy(void *state) {
  Krylov *krylov = state;
  IGNORE_PETSC(KSPDestroy(&krylov->solver));
  IGNORE_PETSC(MatDestroy(&krylov->matrix));
  free(krylov);
}

static Error commit(void *state) {
  const Krylov *krylov = state;
  const int *starts = krylov->pattern->starts;
  PetscInt row, columns[WIDEST_ROW];
  TRY_PETSC(MatGetOwnershipRange(krylov->matrix, &row, NULL));
  for (int i = 0; i < krylov->pattern->rows; i++, row++) {
    for (int k = starts[i]; k < starts[i + 1]; k++) columns[k - starts[i]] = krylov->pattern->columns[k];
    TRY_PETSC(MatSetValues(krylov->matrix, 1, &row, starts[i + 1] - starts[i], columns,
                           krylov->values + starts[i], INSERT_VALUES));
  }
  TRY_PETSC(MatAssemblyBegin(krylov->matrix, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(krylov->matrix, MAT_FINAL_ASSEMBLY));
  return SUCCESS;
}

static Error solve_one(const Krylov *krylov, const double *right_side, double *values) {
  const int rows = krylov->pattern->rows;
  int is_loaded = false;
  for (int i = 0; i < rows; i++) is_loaded |= right_side[i] != 0;
  MPI_Allreduce(MPI_IN_PLACE, &is_loaded, 1, MPI_INT, MPI_LOR, krylov->comm);
  if (is_loaded) return petsc_solve(krylov->solver, rows, right_side, values, ERROR_FILM_SOLVER);
  memset(values, 0, rows * sizeof(double));
  return SUCCESS;
}

static Error solve(void *state, int count, double *right_sides, double *solutions) {
  const Krylov *krylov = state;
  const size_t rows = (size_t)krylov->pattern->rows;
  for (int k = 0; k < count; k++) TRY(solve_one(krylov, right_sides + k * rows, solutions + k * rows));
  return SUCCESS;
}

const SparseMethod KRYLOV_METHOD = {create, destroy, commit, solve};
