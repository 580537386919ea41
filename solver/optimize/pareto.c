// The epsilon-constraint method: the first objective at its best, for evenly spaced bounds on the second.
// Unlike a weighted sum, it also finds the parts of the front that are not convex.
#include "solver/optimize/search.h"

typedef struct {
  int candidate;
  double costs[2];
} Member;
typedef ARRAY(Member) Members;

static double add_member(Search *search, Goal goal, Members *members, Found *worst) {
  const Aim *aims = search->problem->aims.at;
  const Found found = search_descend(search, goal);
  if (!found.is_feasible) return NAN;
  worst->is_settled &= found.is_settled;
  worst->is_at_wall |= found.is_at_wall;
  PUSH(*members, (Member){(int)(found.point - search->points.at) / search->problem->dimensions,
                          {aims[0].sign * found.values[0], aims[1].sign * found.values[1]}});
  return found.values[1];
}

static int by_costs(const void *one, const void *other) {
  const double *a = ((const Member *)one)->costs, *b = ((const Member *)other)->costs;
  const int k = a[0] == b[0];
  return (a[k] > b[k]) - (a[k] < b[k]);
}

Doubles search_pareto(Search *search, Found *worst) {
  const int n = search->problem->dimensions, steps = search->problem->points - 1;
  Members members = {0};
  *worst = (Found){.is_settled = true};
  const double from = add_member(search, (Goal){0, NAN}, &members, worst),
               to = add_member(search, (Goal){1, NAN}, &members, worst);
  for (int step = 1; step < steps && fabs(to - from) > 1e-6 * fabs(to); step++)
    add_member(search, (Goal){0, from + (to - from) * step / steps}, &members, worst);
  if (members.count) qsort(members.at, (size_t)members.count, sizeof *members.at, by_costs);
  Doubles points = {0};
  double to_beat = INFINITY;
  for (int i = 0; i < members.count; i++) {
    if (members.at[i].costs[1] >= to_beat) continue;
    to_beat = members.at[i].costs[1] - 1e-6 * fabs(members.at[i].costs[1]);
    for (int k = 0; k < n; k++) PUSH(points, search->points.at[members.at[i].candidate * n + k]);
  }
  free(members.at);
  return points;
}
