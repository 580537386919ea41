// Following a structure that has been changed a little.
#include "solver/equilibrium/newton.h"

#include <string.h>

double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which) {
  return least_gap_ratio(equilibrium, equilibrium->x, which);
}

bool equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio) {
  const size_t size = (equilibrium->size + 1) * sizeof(double);
  double *start = memcpy(allocate(1, size), equilibrium->x, size);
  equilibrium->applied_share = 1;
  equilibrium->is_responsive = equilibrium->has_best = false;
  const bool is_balanced = newton_evaluate(equilibrium, equilibrium->x, NULL) &&
                           (!equilibrium->newton || newton_solve(equilibrium)) &&
                           equilibrium_gap_ratio(equilibrium, NULL) >= gap_ratio;
  if (!is_balanced) memcpy(equilibrium->x, start, size);
  free(start);
  return is_balanced;
}
