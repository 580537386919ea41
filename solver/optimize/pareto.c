// The epsilon-constraint method: the first objective at its best, for evenly spaced bounds on the second.
// Unlike a weighted sum, it also finds the parts of the front that are not convex.
#include "solver/optimize/pareto.h"

// Values of the second objective that differ by less than this share count as equal.
static const double SAME_VALUE = 1e-6;
enum { FIRST, SECOND };

typedef ARRAY(ParetoMember) Members;

static int compare_costs(const void *one, const void *other) {
  const double *a = ((const ParetoMember *)one)->costs;
  const double *b = ((const ParetoMember *)other)->costs;
  const int deciding = a[FIRST] != b[FIRST] ? FIRST : SECOND;
  return (a[deciding] > b[deciding]) - (a[deciding] < b[deciding]);
}

// In that order, a member is dominated unless it betters all before it in the second cost.
int pareto_sort(ParetoMember *members, int count) {
  if (count) qsort(members, (size_t)count, sizeof *members, compare_costs);
  int kept = 0;
  double to_beat = INFINITY;
  for (int i = 0; i < count; i++) {
    const double cost = members[i].costs[SECOND];
    if (cost >= to_beat) continue;
    to_beat = cost - SAME_VALUE * fabs(cost);
    members[kept++] = members[i];
  }
  return kept;
}

// Returns its second objective, or NAN if no design is feasible.
static double add_optimum(Search *search, Goal goal, Members *members, Convergence *worst) {
  const Optimum optimum = descend(search, goal);
  if (!optimum.is_feasible) return NAN;
  if (!optimum.convergence.is_converged) worst->is_converged = false;
  if (optimum.convergence.borders_on_failure) worst->borders_on_failure = true;
  const double *values = candidate_values(search, optimum.candidate);
  ParetoMember member = {.candidate = optimum.candidate};
  for (int k = 0; k < MAX_OBJECTIVES; k++) member.costs[k] = goal_cost(search, goal_of(k), values);
  PUSH(*members, member);
  return values[SECOND];
}

Doubles pareto_search(Search *search, Convergence *worst) {
  Members members = {0};
  *worst = (Convergence){.is_converged = true};
  const double from = add_optimum(search, goal_of(FIRST), &members, worst);
  const double to = add_optimum(search, goal_of(SECOND), &members, worst);
  const bool has_trade_off = fabs(to - from) > SAME_VALUE * fabs(to);
  const int steps = search->problem->points - 1;
  for (int step = 1; has_trade_off && step < steps; step++) {
    const Goal goal = {.objective = FIRST, .other_bound = from + (to - from) * step / steps};
    add_optimum(search, goal, &members, worst);
  }

  Doubles points = {0};
  const int count = pareto_sort(members.at, members.count);
  for (int i = 0; i < count; i++) {
    const double *point = candidate_point(search, members.at[i].candidate);
    for (int k = 0; k < search->problem->dimensions; k++) PUSH(points, point[k]);
  }
  free(members.at);
  return points;
}
