#include "solver/numerics/sparse.h"

#include "solver/numerics/memory_share.h"
#include "solver/numerics/ranks.h"
#include "solver/numerics/sparse_choice.h"
#include "solver/numerics/sparse_method.h"

struct SparseSystem {
  SparsePattern pattern;
  const SparseMethod *method; // NULL if there are no rows at all
  void *state;
};

// Up to here the factors are small and quick on any computer, and multigrid could not use many ranks.
enum { ALWAYS_FACTORED_ROWS = 20000 };

// Every rank works it out from the same figures: those of the worst off.
static Error weigh_methods(MPI_Comm comm, const SparseSystem *system, bool *is_factored) {
  const SparsePattern *pattern = &system->pattern;
  const FactorCost own = direct_cost(system->state);
  SparseTask task = {.right_sides = pattern->right_sides, .is_unsymmetric = pattern->is_unsymmetric};
  MPI_Comm_size(comm, &task.ranks);
  task.rows = max_over_ranks(comm, pattern->rows);
  task.factors.flops = max_over_ranks(comm, own.flops);
  task.factors.entries = max_over_ranks(comm, own.entries);
  task.factors.bytes = max_over_ranks(comm, own.bytes);
  task.memory = -max_over_ranks(comm, -memory_at_hand(comm));
  *is_factored = sparse_prefers_factors(task);
  const SparseCost factors = cost_of_factors(task), multigrid = cost_of_multigrid(task);
  return petsc_error(PetscInfo(NULL,
                               "%d rows get %s: factors take %.3g s and %.3g MB, multigrid %.3g s and %.3g "
                               "MB, and %.3g MB are at hand\n",
                               pattern->total_rows, *is_factored ? "factors" : "multigrid", factors.seconds,
                               factors.bytes / 1e6, multigrid.seconds, multigrid.bytes / 1e6,
                               task.memory / 1e6));
}

static Error start_method(MPI_Comm comm, const char *prefix, SparseSystem *system,
                          const SparseMethod *method) {
  if (system->method) system->method->destroy(system->state);
  system->method = method;
  return method->create(comm, prefix, &system->pattern, &system->state);
}

// An option that names a solver of PETSc's chooses it at any size, unless a limit is given too. Otherwise the
// factors are laid out, which takes little memory and tells just what they would cost.
static Error choose_method(MPI_Comm comm, const char *prefix, SparseSystem *system) {
  const int rows = system->pattern.total_rows;
  PetscBool has_limit;
  PetscInt max_rows = 0;
  bool is_named;
  TRY(krylov_is_named(prefix, &system->pattern, &is_named));
  TRY_PETSC(PetscOptionsGetInt(NULL, prefix, "-direct_limit", &max_rows, &has_limit));
  if (rows == 0) return SUCCESS;
  if (is_named || has_limit)
    return start_method(comm, prefix, system, rows <= max_rows ? &DIRECT_METHOD : &KRYLOV_METHOD);
  TRY(start_method(comm, prefix, system, &DIRECT_METHOD));
  bool is_factored = true;
  if (rows > ALWAYS_FACTORED_ROWS) TRY(weigh_methods(comm, system, &is_factored));
  return is_factored ? SUCCESS : start_method(comm, prefix, system, &KRYLOV_METHOD);
}

static void drop_unused_pattern(SparseSystem *system) {
  SparsePattern *pattern = &system->pattern;
  free(pattern->grid.places);
  pattern->grid.places = NULL;
  if (system->method != &DIRECT_METHOD) return;
  free(pattern->starts);
  free(pattern->columns);
  pattern->starts = pattern->columns = NULL;
}

Error sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern, SparseSystem **created) {
  SparseSystem *system = *created = NEW(SparseSystem, 1);
  *system = (SparseSystem){.pattern = pattern};
  const Error error = choose_method(comm, prefix, system);
  drop_unused_pattern(system);
  return error;
}

void sparse_destroy(SparseSystem *system) {
  if (!system) return;
  if (system->method) system->method->destroy(system->state);
  free(system->pattern.starts);
  free(system->pattern.columns);
  free(system);
}

double *sparse_values(SparseSystem *system) {
  static double none;
  return system->method ? system->method->values(system->state) : &none;
}

Error sparse_commit(SparseSystem *system) {
  return system->method ? system->method->commit(system->state) : SUCCESS;
}

Error sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions) {
  return system->method ? system->method->solve(system->state, count, right_sides, solutions) : SUCCESS;
}

Error sparse_condense(SparseSystem *system, const Border *border, double *product) {
  return system->method ? system->method->condense(system->state, border, product) : SUCCESS;
}
