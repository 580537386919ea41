// The iterative method of sparse_method.h: conjugate gradients, or GMRES for an unsymmetric matrix, with
// algebraic multigrid, unless PETSc's options say otherwise.
#include "solver/numerics/ranks.h"
#include "solver/numerics/sparse_method.h"

// Of the residual. It is well below the 1e-9 of the peak at which a film's pressure counts as negative.
static const double TOLERANCE = 1e-11;
// Multigrid fits an unsymmetric matrix less well, so the residual tells less of the error.
static const double UNSYMMETRIC_TOLERANCE = 1e-12;
enum { MAX_ITERATIONS = 500 }; // multigrid takes tens

typedef struct {
  MPI_Comm comm;
  const SparsePattern *pattern;
  double *values;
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

// For an unsymmetric matrix, an option that names a Krylov method or a package of factors means PETSc's own
// LU.
static Error asks_for_lu(const char *prefix, const SparsePattern *pattern, bool *asks) {
  static const char *const NAMES[] = {"-ksp_type", "-pc_factor_mat_solver_type",
                                      "-redundant_pc_factor_mat_solver_type"};
  *asks = false;
  for (int i = 0; i < LENGTH(NAMES) && pattern->is_unsymmetric; i++) {
    PetscBool is_given;
    TRY_PETSC(PetscOptionsHasName(NULL, prefix, NAMES[i], &is_given));
    *asks |= is_given;
  }
  return SUCCESS;
}

Error krylov_is_named(const char *prefix, const SparsePattern *pattern, bool *is_named) {
  PetscBool has_solver, has_preconditioner;
  TRY_PETSC(PetscOptionsHasName(NULL, prefix, "-ksp_type", &has_solver));
  TRY_PETSC(PetscOptionsHasName(NULL, prefix, "-pc_type", &has_preconditioner));
  TRY(asks_for_lu(prefix, pattern, is_named));
  *is_named |= has_solver || has_preconditioner;
  return SUCCESS;
}

static Error choose_preconditioner(const Krylov *krylov, const char *prefix) {
  PC preconditioner;
  int ranks;
  bool is_lu;
  MPI_Comm_size(krylov->comm, &ranks);
  TRY_PETSC(KSPGetPC(krylov->solver, &preconditioner));
  TRY(asks_for_lu(prefix, krylov->pattern, &is_lu));
  if (is_lu) return petsc_error(PCSetType(preconditioner, ranks == 1 ? PCLU : PCREDUNDANT));
  return choose_multigrid(preconditioner, prefix);
}

static Error create_matrix(Krylov *krylov) {
  const SparsePattern *pattern = krylov->pattern;
  const int first = first_owned(krylov->comm, pattern->rows);
  PetscInt *owned = NEW(PetscInt, pattern->rows);
  PetscInt *ghosts = NEW(PetscInt, pattern->rows);
  for (int row = 0; row < pattern->rows; row++)
    for (int k = pattern->starts[row]; k < pattern->starts[row + 1]; k++) {
      const int column = pattern->columns[k];
      if (column >= first && column < first + pattern->rows)
        owned[row]++;
      else
        ghosts[row]++;
    }
  const PetscErrorCode code = MatCreateAIJ(krylov->comm, pattern->rows, pattern->rows, PETSC_DECIDE,
                                           PETSC_DECIDE, 0, owned, 0, ghosts, &krylov->matrix);
  free(owned);
  free(ghosts);
  TRY_PETSC(code);
  if (pattern->is_unsymmetric) return SUCCESS;
  TRY_PETSC(MatSetOption(krylov->matrix, MAT_SPD, PETSC_TRUE));
  TRY_PETSC(MatSetOption(krylov->matrix, MAT_SYMMETRY_ETERNAL, PETSC_TRUE));
  return SUCCESS;
}

static Error create(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, void **state) {
  Krylov *krylov = *state = NEW(Krylov, 1);
  const size_t values = (size_t)values_per_entry(pattern) * pattern->starts[pattern->rows];
  *krylov = (Krylov){.comm = comm, .pattern = pattern, .values = NEW(double, values)};
  PetscBool is_direct;
  TRY(create_matrix(krylov));
  TRY_PETSC(KSPCreate(comm, &krylov->solver));
  TRY_PETSC(KSPSetOptionsPrefix(krylov->solver, prefix));
  TRY_PETSC(KSPSetOperators(krylov->solver, krylov->matrix, krylov->matrix));
  TRY_PETSC(KSPSetType(krylov->solver, pattern->is_unsymmetric ? KSPGMRES : KSPCG));
  const double tolerance = pattern->is_unsymmetric ? UNSYMMETRIC_TOLERANCE : TOLERANCE;
  TRY_PETSC(KSPSetTolerances(krylov->solver, tolerance, 0, PETSC_DEFAULT, MAX_ITERATIONS));
  TRY(choose_preconditioner(krylov, prefix));
  TRY_PETSC(KSPSetFromOptions(krylov->solver));
  TRY_PETSC(PetscObjectTypeCompare((PetscObject)krylov->solver, KSPPREONLY, &is_direct));
  TRY_PETSC(KSPSetInitialGuessNonzero(krylov->solver, !is_direct));
  return SUCCESS;
}

static void destroy(void *state) {
  Krylov *krylov = state;
  IGNORE_PETSC(KSPDestroy(&krylov->solver));
  IGNORE_PETSC(MatDestroy(&krylov->matrix));
  free(krylov->values);
  free(krylov);
}

static double *room_for_values(void *state) { return ((Krylov *)state)->values; }

static Error commit(void *state) {
  const Krylov *krylov = state;
  const SparsePattern *pattern = krylov->pattern;
  PetscInt first_row;
  TRY_PETSC(MatGetOwnershipRange(krylov->matrix, &first_row, NULL));
  for (int i = 0; i < pattern->rows; i++) {
    const PetscInt row = first_row + i;
    const int start = pattern->starts[i];
    const int count = pattern->starts[i + 1] - start;
    PetscInt columns[MAX_ROW_ENTRIES];
    double values[MAX_ROW_ENTRIES];
    for (int k = 0; k < count; k++) {
      columns[k] = pattern->columns[start + k];
      values[k] = krylov->values[(size_t)values_per_entry(pattern) * (start + k)];
    }
    TRY_PETSC(MatSetValues(krylov->matrix, 1, &row, count, columns, values, INSERT_VALUES));
  }
  return petsc_assemble(krylov->matrix);
}

// From a first guess, a relative tolerance could never be met for a right-hand side of zero.
static Error solve_one(const Krylov *krylov, const double *right_side, double *values) {
  const int rows = krylov->pattern->rows;
  bool is_loaded = false;
  for (int i = 0; i < rows; i++) is_loaded |= right_side[i] != 0;
  if (max_over_ranks(krylov->comm, is_loaded) > 0)
    return petsc_solve(krylov->solver, rows, right_side, values, ERROR_FILM_SOLVER);
  memset(values, 0, rows * sizeof(double));
  return SUCCESS;
}

static Error solve(void *state, int count, double *right_sides, double *solutions) {
  const Krylov *krylov = state;
  const size_t rows = (size_t)krylov->pattern->rows;
  for (int k = 0; k < count; k++) TRY(solve_one(krylov, right_sides + k * rows, solutions + k * rows));
  return SUCCESS;
}

static Error condense_column(const Krylov *krylov, const Border *border, int column, double *products) {
  const BorderEntry *entries = border->entries.at;
  double *right_side = NEW(double, krylov->pattern->rows);
  double *solution = NEW(double, krylov->pattern->rows);
  for (int i = 0; i < border->entries.count; i++)
    if (entries[i].column == column) right_side[entries[i].row] += entries[i].value;
  const Error error = solve_one(krylov, right_side, solution);
  for (int i = 0; i < border->entries.count; i++)
    products[entries[i].column] += entries[i].value * solution[entries[i].row];
  free(right_side);
  free(solution);
  return error;
}

static Error condense(void *state, const Border *border, double *product) {
  for (int k = 0; k < border->columns; k++)
    TRY(condense_column(state, border, k, product + (size_t)k * border->columns));
  return SUCCESS;
}

const SparseMethod KRYLOV_METHOD = {.create = create,
                                    .destroy = destroy,
                                    .values = room_for_values,
                                    .commit = commit,
                                    .solve = solve,
                                    .condense = condense};
