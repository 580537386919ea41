#include "solver/numerics/sparse.h"

#include "mesh/array.h"

#include <petscksp.h>

// Where multigrid overtakes a factorisation; see docs/performance.md. Each rank of several makes the whole
// factorisation, so there it pays sooner.
enum { MOST_DIRECT_ROWS = 100000, MOST_DIRECT_ROWS_IN_PARALLEL = 30000 };
static const double TOLERANCE = 1e-11;

struct SparseSystem {
  MPI_Comm comm;
  SparsePattern pattern;
  double *values;
  bool is_serial, is_direct;
  Mat matrix;
  KSP solver;
};

static void use_cholesky(PC preconditioner) {
  REQUIRE(PCSetType(preconditioner, PCCHOLESKY));
#if defined(PETSC_HAVE_SUITESPARSE)
  REQUIRE(PCFactorSetMatSolverType(preconditioner, MATSOLVERCHOLMOD));
#else
  REQUIRE(PCFactorSetMatOrderingType(preconditioner, MATORDERINGND));
#endif
}

static void choose_direct(const SparseSystem *system, PC preconditioner) {
  REQUIRE(KSPSetType(system->solver, KSPPREONLY));
  if (!system->is_serial) {
    KSP inner;
    REQUIRE(PCSetType(preconditioner, PCREDUNDANT));
    REQUIRE(PCRedundantGetKSP(preconditioner, &inner));
    REQUIRE(KSPGetPC(inner, &preconditioner));
  }
  use_cholesky(preconditioner);
}

#if defined(PETSC_HAVE_HYPRE)
static void set_default_option(const char *prefix, const char *name, const char *value) {
  char *option = format_text("-%s%s", prefix, name);
  PetscBool is_given;
  REQUIRE(PetscOptionsHasName(NULL, NULL, option, &is_given));
  if (!is_given) REQUIRE(PetscOptionsSetValue(NULL, option, value));
  free(option);
}
#endif

static void choose_multigrid(const SparseSystem *system, PC preconditioner, const char *prefix) {
  REQUIRE(KSPSetType(system->solver, KSPCG));
  REQUIRE(KSPSetTolerances(system->solver, TOLERANCE, 0, PETSC_DEFAULT, 500));
#if defined(PETSC_HAVE_HYPRE)
  REQUIRE(PCSetType(preconditioner, PCHYPRE));
  // One sweep down and its mirror image up: half the default's work, and still symmetric.
  set_default_option(prefix, "pc_hypre_boomeramg_relax_type_down", "SOR/Jacobi");
  set_default_option(prefix, "pc_hypre_boomeramg_relax_type_up", "backward-SOR/Jacobi");
#else
  (void)prefix;
  REQUIRE(PCSetType(preconditioner, PCGAMG));
#endif
}

static void create_matrix(SparseSystem *system) {
  const SparsePattern *pattern = &system->pattern;
  if (system->is_serial)
    REQUIRE(MatCreateSeqAIJWithArrays(system->comm, pattern->rows, pattern->rows, pattern->starts,
                                      pattern->columns, system->values, &system->matrix));
  else
    REQUIRE(MatCreateMPIAIJWithArrays(system->comm, pattern->rows, pattern->rows, PETSC_DECIDE, PETSC_DECIDE,
                                      pattern->starts, pattern->columns, system->values, &system->matrix));
  REQUIRE(MatSetOption(system->matrix, MAT_SPD, PETSC_TRUE));
  REQUIRE(MatSetOption(system->matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
}

static void create_solver(SparseSystem *system, const char *prefix) {
  PC preconditioner;
  PetscBool is_direct;
  REQUIRE(KSPCreate(system->comm, &system->solver));
  REQUIRE(KSPSetOptionsPrefix(system->solver, prefix));
  REQUIRE(KSPSetOperators(system->solver, system->matrix, system->matrix));
  REQUIRE(KSPGetPC(system->solver, &preconditioner));
  PetscInt most_rows = system->is_serial ? MOST_DIRECT_ROWS : MOST_DIRECT_ROWS_IN_PARALLEL;
  REQUIRE(PetscOptionsGetInt(NULL, prefix, "-direct_limit", &most_rows, NULL));
  if (system->pattern.total_rows <= most_rows)
    choose_direct(system, preconditioner);
  else
    choose_multigrid(system, preconditioner, prefix);
  REQUIRE(KSPSetFromOptions(system->solver));
  REQUIRE(PetscObjectTypeCompare((PetscObject)system->solver, KSPPREONLY, &is_direct));
  REQUIRE(KSPSetInitialGuessNonzero(system->solver, !is_direct));
  system->is_direct = is_direct;
}

SparseSystem *sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern) {
  int size;
  MPI_Comm_size(comm, &size);
  SparseSystem *system = NEW(SparseSystem, 1);
  *system = (SparseSystem){comm, pattern, NEW(double, pattern.starts[pattern.rows]), size == 1};
  if (pattern.total_rows == 0) return system;
  create_matrix(system);
  create_solver(system, prefix);
  return system;
}

void sparse_destroy(SparseSystem *system) {
  if (!system) return;
  REQUIRE(KSPDestroy(&system->solver));
  REQUIRE(MatDestroy(&system->matrix));
  free(system->pattern.starts);
  free(system->pattern.columns);
  free(system->values);
  free(system);
}

double *sparse_values(SparseSystem *system) { return system->values; }

void sparse_commit(SparseSystem *system) {
  if (!system->matrix) return;
  if (system->is_serial) {
    // The matrix shares the values; borrowing them tells it that they have changed.
    PetscScalar *shared;
    REQUIRE(MatSeqAIJGetArrayWrite(system->matrix, &shared));
    REQUIRE(MatSeqAIJRestoreArrayWrite(system->matrix, &shared));
    return;
  }
  PetscInt first;
  REQUIRE(MatGetOwnershipRange(system->matrix, &first, NULL));
  const PetscInt *starts = system->pattern.starts;
  for (PetscInt i = 0, row = first; i < system->pattern.rows; i++, row++)
    REQUIRE(MatSetValues(system->matrix, 1, &row, starts[i + 1] - starts[i],
                         system->pattern.columns + starts[i], system->values + starts[i], INSERT_VALUES));
  REQUIRE(MatAssemblyBegin(system->matrix, MAT_FINAL_ASSEMBLY));
  REQUIRE(MatAssemblyEnd(system->matrix, MAT_FINAL_ASSEMBLY));
}

static bool has_converged(const SparseSystem *system) {
  KSPConvergedReason reason;
  REQUIRE(KSPGetConvergedReason(system->solver, &reason));
  return reason > 0;
}

static bool solve_together(SparseSystem *system, int count, double *right_sides, double *solutions) {
  Mat right, solution;
  REQUIRE(MatCreateSeqDense(system->comm, system->pattern.rows, count, right_sides, &right));
  REQUIRE(MatCreateSeqDense(system->comm, system->pattern.rows, count, solutions, &solution));
  REQUIRE(KSPMatSolve(system->solver, right, solution));
  REQUIRE(MatDestroy(&right));
  REQUIRE(MatDestroy(&solution));
  return has_converged(system);
}

static bool solve_one(SparseSystem *system, double *right_side, double *values) {
  Vec right, solution;
  PetscReal size;
  const SparsePattern *pattern = &system->pattern;
  const PetscInt total = (PetscInt)pattern->total_rows;
  REQUIRE(VecCreateMPIWithArray(system->comm, 1, pattern->rows, total, right_side, &right));
  REQUIRE(VecCreateMPIWithArray(system->comm, 1, pattern->rows, total, values, &solution));
  REQUIRE(VecNorm(right, NORM_INFINITY, &size));
  REQUIRE(size == 0 ? VecZeroEntries(solution) : KSPSolve(system->solver, right, solution));
  REQUIRE(VecDestroy(&right));
  REQUIRE(VecDestroy(&solution));
  return size == 0 || has_converged(system);
}

bool sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions) {
  if (!system->matrix) return true;
  if (system->is_serial && system->is_direct) return solve_together(system, count, right_sides, solutions);
  const size_t rows = (size_t)system->pattern.rows;
  for (int k = 0; k < count; k++)
    if (!solve_one(system, right_sides + k * rows, solutions + k * rows)) return false;
  return true;
}
