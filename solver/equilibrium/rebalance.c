// Following a structure that has been changed a little.
#include "solver/equilibrium/newton.h"

#include <string.h>

double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which) {
  return least_gap_ratio(equilibrium, equilibrium->x, which);
}

static Error balance(Equilibrium *equilibrium, double gap_ratio) {
  TRY(newton_evaluate(equilibrium, equilibrium->x, NULL));
  if (equilibrium->newton) TRY(newton_solve(equilibrium));
  return equilibrium_gap_ratio(equilibrium, NULL) >= gap_ratio ? SUCCESS : FAILURE(ERROR_GAP_CLOSED);
}

Error equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio) {
  const size_t size = (equilibrium->size + 1) * sizeof(double);
  double *start = memcpy(allocate(1, size), equilibrium->x, size);
  equilibrium->applied_share = 1;
  equilibrium->is_responsive = equilibrium->has_best = false;
  const Error error = balance(equilibrium, gap_ratio);
  if (failed(error)) memcpy(equilibrium->x, start, size);
  free(start);
  return error;
}
