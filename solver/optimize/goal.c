#include "solver/optimize/goal.h"

// A result is good to about 0.1 %, so a constraint is not held to more.
static const double ALLOWED_VIOLATION = 1e-3;

double goal_cost(const Search *search, Goal goal, const double *values) {
  return search->problem->aims.at[goal.objective].sign * values[goal.objective];
}

static double bound_of(const Problem *problem, Goal goal, int aim) {
  if (aim >= problem->objectives) return problem->aims.at[aim].bound;
  return aim == goal.objective ? NAN : goal.other_bound;
}

double goal_violation(const Search *search, Goal goal, int aim, const double *values) {
  const double bound = bound_of(search->problem, goal, aim);
  if (isnan(bound)) return -1;
  const double scale = bound != 0 ? fabs(bound) : search->spreads[aim];
  return search->problem->aims.at[aim].sign * (values[aim] - bound) / scale;
}

// It is the same for all feasible designs, and infinite for one that has no answer.
static double worst_violation(const Search *search, Goal goal, const double *values) {
  if (isnan(values[0])) return INFINITY;
  double worst = ALLOWED_VIOLATION;
  for (int aim = 0; aim < search->problem->aims.count; aim++)
    worst = fmax(worst, goal_violation(search, goal, aim, values));
  return worst;
}

bool goal_is_feasible(const Search *search, Goal goal, const double *values) {
  return worst_violation(search, goal, values) <= ALLOWED_VIOLATION;
}

int goal_best_candidate(const Search *search, Goal goal) {
  int best = NO_CANDIDATE;
  double best_violation = INFINITY;
  double best_cost = -INFINITY;
  for (int i = 0; i < search->candidates; i++) {
    const double violation = worst_violation(search, goal, candidate_values(search, i));
    const double cost = goal_cost(search, goal, candidate_values(search, i));
    const bool is_better = violation < best_violation || (violation == best_violation && cost < best_cost);
    if (!is_better) continue;
    best = i;
    best_violation = violation;
    best_cost = cost;
  }
  return best;
}
