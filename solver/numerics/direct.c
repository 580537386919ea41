// The direct method of sparse_method.h.
#include "solver/numerics/cholesky.h"
#include "solver/numerics/sparse_method.h"

typedef struct {
  Cholesky *cholesky;
  bool is_factored;
} Direct;

static Error create(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, void **state) {
  (void)prefix;
  Direct *direct = *state = NEW(Direct, 1);
  *direct = (Direct){.cholesky = cholesky_create_shared(comm, pattern)};
  return SUCCESS;
}

FactorCost direct_cost(const void *state) { return cholesky_cost(((const Direct *)state)->cholesky); }

static void destroy(void *state) {
  Direct *direct = state;
  cholesky_destroy(direct->cholesky);
  free(direct);
}

static double *room_for_values(void *state) { return cholesky_room_for_values(((Direct *)state)->cholesky); }

// A matrix that cannot be factored is reported by the solve, as it is by the other method.
static Error commit(void *state) {
  Direct *direct = state;
  direct->is_factored = cholesky_factor(direct->cholesky, room_for_values(direct));
  return SUCCESS;
}

static Error solve(void *state, int count, double *right_sides, double *solutions) {
  const Direct *direct = state;
  if (!direct->is_factored) return FAILURE(ERROR_FILM_FACTORS);
  cholesky_solve(direct->cholesky, count, right_sides, solutions);
  return SUCCESS;
}

static Error condense(void *state, const Border *border, double *product) {
  const Direct *direct = state;
  if (!direct->is_factored) return FAILURE(ERROR_FILM_FACTORS);
  cholesky_condense(direct->cholesky, border, product);
  return SUCCESS;
}

const SparseMethod DIRECT_METHOD = {.create = create,
                                    .destroy = destroy,
                                    .values = room_for_values,
                                    .commit = commit,
                                    .solve = solve,
                                    .condense = condense};
