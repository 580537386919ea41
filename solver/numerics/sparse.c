#include "solver/numerics/sparse.h"

// See docs/performance.md for how the limit was chosen.
enum { MAX_DIRECT_ROWS = 200000 };

struct SparseSystem {
  SparsePattern pattern;
  double *values;
  const SparseMethod *method; // NULL if there are no rows at all
  void *state;
};

static bool has_option(const char *prefix, const char *name) {
  PetscBool is_given;
  REQUIRE(PetscOptionsHasName(NULL, prefix, name, &is_given));
  return is_given;
}

static const SparseMethod *choose_method(const char *prefix, int rows) {
  PetscInt max_rows = has_option(prefix, "-ksp_type") || has_option(prefix, "-pc_type") ? 0 : MAX_DIRECT_ROWS;
  REQUIRE(PetscOptionsGetInt(NULL, prefix, "-direct_limit", &max_rows, NULL));
  return rows == 0 ? NULL : rows <= max_rows ? &DIRECT_METHOD : &KRYLOV_METHOD;
}

SparseSystem *sparse_create(MPI_Comm comm, const char *prefix, SparsePattern pattern) {
  SparseSystem *system = NEW(SparseSystem, 1);
  *system = (SparseSystem){pattern, NEW(double, pattern.starts[pattern.rows]),
                           choose_method(prefix, pattern.total_rows)};
  if (system->method) system->state = system->method->create(comm, prefix, &system->pattern, system->values);
  free(system->pattern.coupling_grid.places);
  system->pattern.coupling_grid.places = NULL;
  return system;
}

void sparse_destroy(SparseSystem *system) {
  if (!system) return;
  if (system->method) system->method->destroy(system->state);
  void *parts[] = {system->pattern.starts, system->pattern.columns, system->values, system};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

double *sparse_values(SparseSystem *system) { return system->values; }

void sparse_commit(SparseSystem *system) {
  if (system->method) system->method->commit(system->state);
}

bool sparse_solve(SparseSystem *system, int count, double *right_sides, double *solutions) {
  return !system->method || system->method->solve(system->state, count, right_sides, solutions);
}
