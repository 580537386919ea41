// Conjugate gradients with algebraic multigrid, unless PETSc's options say otherwise.
#include "solver/base/text.h"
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

static void choose_multigrid(PC preconditioner, const char *prefix) {
#if defined(PETSC_HAVE_HYPRE)
  // One sweep down and its mirror image up: half the default's work, and still symmetric.
  static const char *const DEFAULTS[][2] = {{"no_CF", "true"},
                                            {"truncfactor", "0.2"},
                                            {"relax_type_down", "SOR/Jacobi"},
                                            {"relax_type_up", "backward-SOR/Jacobi"}};
  char *option = format_text("-%spc_type", prefix);
  PetscBool is_chosen, is_given;
  REQUIRE(PetscOptionsHasName(NULL, NULL, option, &is_chosen));
  for (int i = 0; i < LENGTH(DEFAULTS) && !is_chosen; i++) {
    free(option);
    option = format_text("-%spc_hypre_boomeramg_%s", prefix, DEFAULTS[i][0]);
    REQUIRE(PetscOptionsHasName(NULL, NULL, option, &is_given));
    if (!is_given) REQUIRE(PetscOptionsSetValue(NULL, option, DEFAULTS[i][1]));
  }
  free(option);
  REQUIRE(PCSetType(preconditioner, PCHYPRE));
#else
  (void)prefix;
  REQUIRE(PCSetType(preconditioner, PCGAMG));
#endif
}

static void create_matrix(Krylov *krylov) {
  const SparsePattern *pattern = krylov->pattern;
  int end;
  MPI_Scan(&pattern->rows, &end, 1, MPI_INT, MPI_SUM, krylov->comm);
  PetscInt *own = NEW(PetscInt, pattern->rows), *other = NEW(PetscInt, pattern->rows);
  for (int row = 0; row < pattern->rows; row++)
    for (int k = pattern->starts[row]; k < pattern->starts[row + 1]; k++)
      (pattern->columns[k] >= end - pattern->rows && pattern->columns[k] < end ? own : other)[row]++;
  REQUIRE(MatCreateAIJ(krylov->comm, pattern->rows, pattern->rows, PETSC_DECIDE, PETSC_DECIDE, 0, own, 0,
                       other, &krylov->matrix));
  REQUIRE(MatSetOption(krylov->matrix, MAT_SPD, PETSC_TRUE));
  REQUIRE(MatSetOption(krylov->matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  free(own);
  free(other);
}

static void *create(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, double *values) {
  Krylov *krylov = NEW(Krylov, 1);
  *krylov = (Krylov){comm, pattern, values};
  PC preconditioner;
  PetscBool is_direct;
  create_matrix(krylov);
  REQUIRE(KSPCreate(comm, &krylov->solver));
  REQUIRE(KSPSetOptionsPrefix(krylov->solver, prefix));
  REQUIRE(KSPSetOperators(krylov->solver, krylov->matrix, krylov->matrix));
  REQUIRE(KSPSetType(krylov->solver, KSPCG));
  REQUIRE(KSPSetTolerances(krylov->solver, TOLERANCE, 0, PETSC_DEFAULT, MAX_ITERATIONS));
  REQUIRE(KSPGetPC(krylov->solver, &preconditioner));
  choose_multigrid(preconditioner, prefix);
  REQUIRE(KSPSetFromOptions(krylov->solver));
  REQUIRE(PetscObjectTypeCompare((PetscObject)krylov->solver, KSPPREONLY, &is_direct));
  REQUIRE(KSPSetInitialGuessNonzero(krylov->solver, !is_direct));
  return krylov;
}

static void destroy(void *state) {
  Krylov *krylov = state;
  REQUIRE(KSPDestroy(&krylov->solver));
  REQUIRE(MatDestroy(&krylov->matrix));
  free(krylov);
}

static void commit(void *state) {
  const Krylov *krylov = state;
  const int *starts = krylov->pattern->starts;
  PetscInt row, columns[WIDEST_ROW];
  REQUIRE(MatGetOwnershipRange(krylov->matrix, &row, NULL));
  for (int i = 0; i < krylov->pattern->rows; i++, row++) {
    for (int k = starts[i]; k < starts[i + 1]; k++) columns[k - starts[i]] = krylov->pattern->columns[k];
    REQUIRE(MatSetValues(krylov->matrix, 1, &row, starts[i + 1] - starts[i], columns,
                         krylov->values + starts[i], INSERT_VALUES));
  }
  REQUIRE(MatAssemblyBegin(krylov->matrix, MAT_FINAL_ASSEMBLY));
  REQUIRE(MatAssemblyEnd(krylov->matrix, MAT_FINAL_ASSEMBLY));
}

static bool solve_one(const Krylov *krylov, double *right_side, double *values) {
  const SparsePattern *pattern = krylov->pattern;
  Vec right, solution;
  PetscReal size;
  KSPConvergedReason reason;
  REQUIRE(VecCreateMPIWithArray(krylov->comm, 1, pattern->rows, pattern->total_rows, right_side, &right));
  REQUIRE(VecCreateMPIWithArray(krylov->comm, 1, pattern->rows, pattern->total_rows, values, &solution));
  REQUIRE(VecNorm(right, NORM_INFINITY, &size));
  REQUIRE(size == 0 ? VecZeroEntries(solution) : KSPSolve(krylov->solver, right, solution));
  REQUIRE(KSPGetConvergedReason(krylov->solver, &reason));
  REQUIRE(VecDestroy(&right));
  REQUIRE(VecDestroy(&solution));
  return size == 0 || reason > 0;
}

static bool solve(void *state, int count, double *right_sides, double *solutions) {
  const Krylov *krylov = state;
  const size_t rows = (size_t)krylov->pattern->rows;
  for (int k = 0; k < count; k++)
    if (!solve_one(krylov, right_sides + k * rows, solutions + k * rows)) return false;
  return true;
}

const SparseMethod KRYLOV_METHOD = {create, destroy, commit, solve};
