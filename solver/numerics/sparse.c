#include "solver/numerics/sparse.h"

#include "solver/numerics/sparse_method.h"

// Every rank holds the whole factor, so memory sets this limit; see docs/performance.md.
enum { MAX_DIRECT_ROWS = 200000 };

struct SparseSystem {
  SparsePattern pattern;
  double *values;
  const SparseMethod *method; // NULL if there are no rows at all
  void *state;
};

// An option that names a solver of PETSc's chooses it at any size, unless a limit is given too.
static Error choose_method(const char *prefix, int rows, const SparseMethod **method) {
  PetscBool has_solver, has_preconditioner;
  TRY_PETSC(PetscOptionsHasName(NULL, prefix, "-ksp_type", &has_solver));
  TRY_PETSC(PetscOptionsHasName(NULL, prefix, "-pc_type", &has_preconditioner));
  PetscInt max_rows = has_solver || has_preconditioner ? 0 : MAX_DIRECT_ROWS;
  TRY_PETSC(PetscOptionsGetInt(NULL, prefix, "-direct_limit", &max_rows, NULL));
  if (rows > 0) *method = rows <= max_rows ? &DIRECT_METHOD : &KRYLOV_METHOD;
  return SUCCESS;
}

Error sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern, SparseSystem **created) {
  SparseSystem *system = *created = NEW(SparseSystem, 1);
  *system = (SparseSystem){.pattern = pattern, .values = NEW(double, pattern.starts[pattern.rows])};
  Error error = choose_method(prefix, pattern.total_rows, &system->method);
  if (system->method)
    error = system->method->create(comm, prefix, &system->pattern, system->values, &system->state);
  free(system->pattern.grid.places);
  system->pattern.grid.places = NULL;
  return error;
}

void sparse_destroy(SparseSystem *system) {
  if (!system) return;
  if (system->method) system->method->destroy(system->state);
  free(system->pattern.starts);
  free(system->pattern.columns);
  free(system->values);
  free(system);
}

double *sparse_values(SparseSystem *system) { return system->values; }

Error sparse_commit(SparseSystem *system) {
  return system->method ? system->method->commit(system->state) : SUCCESS;
}

Error sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions) {
  return system->method ? system->method->solve(system->state, count, right_sides, solutions) : SUCCESS;
}
