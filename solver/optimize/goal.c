#include "solver/optimize/search.h"

// A result is good to about 0.1 %, so a limit is not held to more.
static const double ALLOWED_EXCESS = 1e-3;

double goal_excess(const Search *search, Goal goal, int aim, const double *values) {
  const Aim *limit = &search->problem->aims.at[aim];
  const double bound = aim >= search->problem->objectives ? limit->bound
                       : aim == goal.objective            ? NAN
                                                          : goal.other_bound;
  return isnan(bound)
             ? -1
             : limit->sign * (values[aim] - bound) / (bound != 0 ? fabs(bound) : search->spreads[aim]);
}

static double worst_excess(const Search *search, Goal goal, const double *values) {
  double worst = ALLOWED_EXCESS;
  for (int aim = 0; aim < search->problem->aims.count; aim++)
    worst = fmax(worst, goal_excess(search, goal, aim, values));
  return isnan(values[0]) ? INFINITY : worst;
}

bool goal_is_met(const Search *search, Goal goal, const double *values) {
  return worst_excess(search, goal, values) <= ALLOWED_EXCESS;
}

int goal_best_candidate(const Search *search, Goal goal) {
  const int aims = search->problem->aims.count;
  double least_excess = INFINITY, least_cost = -INFINITY;
  int best = -1;
  for (int i = 0; i < search->values.count / aims; i++) {
    const double *values = search->values.at + (size_t)i * aims, excess = worst_excess(search, goal, values);
    const double cost = search->problem->aims.at[goal.objective].sign * values[goal.objective];
    if (excess < least_excess || (excess == least_excess && cost < least_cost))
      best = i, least_excess = excess, least_cost = cost;
  }
  return best;
}
