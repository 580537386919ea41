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
  equilibrium->applied_share = equilibrium->load_factor;
  equilibrium->is_responsive = equilibrium->has_best = false;
  const Error error = balance(equilibrium, gap_ratio);
  if (failed(error)) memcpy(equilibrium->x, start, size);
  free(start);
  return error;
}

Doubles equilibrium_unknowns(const Equilibrium *equilibrium) {
  Doubles unknowns = {0};
  for (int i = 0; i < equilibrium->size; i++) PUSH(unknowns, equilibrium->x[i]);
  return unknowns;
}

Error equilibrium_solve_from(Equilibrium *equilibrium, const double *unknowns) {
  memcpy(equilibrium->x, unknowns, equilibrium->size * sizeof(double));
  equilibrium->is_responsive = equilibrium->has_best = false;
  return newton_solve(equilibrium);
}
