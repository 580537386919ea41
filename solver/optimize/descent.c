// Sequential quadratic programming (NLopt's SLSQP), with central differences that are solved side by side.
//
// A grid that gains a cell makes a step in the results, which a difference would take for a slope. So each
// round keeps the cell counts of the design that it starts from, and rounds follow until one stays put.
#include "solver/numerics/dense.h"
#include "solver/optimize/search.h"

#include <nlopt.h>
#include <string.h>

// As shares of each variable's range.
static const double DIFFERENCE_STEP = 4e-3, MIN_STEP = 1e-5, SETTLED = 1e-2;
static const double FAILED_COST = 1e3;
enum { MAX_ROUNDS = 6, MAX_STEPS_IN_ROUND = 60 };

typedef struct {
  Search *search;
  Goal goal;
  int n, aims;
  GridLock lock;
  double cost_unit;
  double *low, *high;
  double *points, *values; // the centre, then a step down and a step up along each coordinate
  int known;               // how many of those are solved
} Descent;

static void look_at(Descent *descent, const double *x, bool needs_slopes) {
  const int n = descent->n, wanted = needs_slopes ? 1 + 2 * n : 1;
  for (int k = 0; k < n; k++)
    if (descent->points[k] != x[k]) descent->known = 0;
  if (descent->known >= wanted) return;
  for (int i = 0; i < 1 + 2 * n; i++)
    for (int k = 0; k < n; k++) {
      const double step = i == 1 + 2 * k ? -DIFFERENCE_STEP : i == 2 + 2 * k ? DIFFERENCE_STEP : 0;
      descent->points[i * n + k] = fmin(fmax(x[k] + step, 0), 1);
    }
  const size_t known = (size_t)descent->known;
  search_evaluate(descent->search, descent->points + known * n, wanted - descent->known, &descent->lock,
                  descent->values + known * descent->aims);
  descent->known = wanted;
}

static bool has_answer(const Descent *descent, int i) {
  return !isnan(descent->values[(size_t)i * descent->aims]);
}

// The cost if `aim` is -1, and otherwise that aim's excess.
static double measure(const Descent *descent, int aim, int i) {
  const double *values = descent->values + (size_t)i * descent->aims;
  const int objective = descent->goal.objective;
  if (aim >= 0) return goal_excess(descent->search, descent->goal, aim, values);
  return descent->search->problem->aims.at[objective].sign * values[objective] / descent->cost_unit;
}

// A difference is one-sided beside a bound, or beside a design that has no answer.
static double measure_with_slopes(Descent *descent, int aim, const double *x, double *slopes) {
  look_at(descent, x, slopes);
  for (int k = 0, n = descent->n; slopes && k < n; k++) {
    const int down = has_answer(descent, 1 + 2 * k) ? 1 + 2 * k : 0,
              up = has_answer(descent, 2 + 2 * k) ? 2 + 2 * k : 0;
    const double run = descent->points[up * n + k] - descent->points[down * n + k];
    slopes[k] = has_answer(descent, 0) && run > 0
                    ? (measure(descent, aim, up) - measure(descent, aim, down)) / run
                    : 0;
  }
  return has_answer(descent, 0) ? measure(descent, aim, 0) : FAILED_COST;
}

static double cost(unsigned n, const double *x, double *slopes, void *descent) {
  (void)n;
  return measure_with_slopes(descent, -1, x, slopes);
}

static void excesses(unsigned aims, double *results, unsigned n, const double *x, double *slopes,
                     void *descent) {
  for (size_t aim = 0; aim < aims; aim++)
    results[aim] = measure_with_slopes(descent, (int)aim, x, slopes ? slopes + aim * n : NULL);
}

// NLopt leaves its best point in x however it stops, and the rounds judge that by themselves.
static void run_slsqp(Descent *descent, double *x, int max_steps) {
  nlopt_opt optimizer = nlopt_create(NLOPT_LD_SLSQP, (unsigned)descent->n);
  double *tolerances = NEW(double, descent->aims), least;
  for (int aim = 0; aim < descent->aims; aim++) tolerances[aim] = 1e-5;
  nlopt_set_lower_bounds(optimizer, descent->low);
  nlopt_set_upper_bounds(optimizer, descent->high);
  nlopt_set_min_objective(optimizer, cost, descent);
  nlopt_add_inequality_mconstraint(optimizer, (unsigned)descent->aims, excesses, descent, tolerances);
  nlopt_set_xtol_abs1(optimizer, MIN_STEP);
  nlopt_set_ftol_abs(optimizer, 1e-8);
  nlopt_set_maxeval(optimizer, max_steps);
  nlopt_optimize(optimizer, x, &least);
  nlopt_destroy(optimizer);
  free(tolerances);
}

// Designs without an answer are a wall that SLSQP cannot see. It is told of it as a bound, so that it can
// slide along. Returns whether a bound is new.
static bool fence_off_walls(Descent *descent, const double *x, Found *found) {
  bool is_new = false;
  look_at(descent, x, true);
  found->is_at_wall = false;
  for (int side = 0; side < 2 * descent->n; side++) {
    if (has_answer(descent, 1 + side)) continue;
    double *bound = (side % 2 ? descent->high : descent->low) + side / 2;
    is_new |= *bound != x[side / 2];
    *bound = x[side / 2];
    found->is_at_wall = true;
  }
  return is_new;
}

static void lock_grids_at(Descent *descent, const double *x) {
  const int objective = descent->goal.objective;
  grid_lock_free(&descent->lock);
  Trial anchor = search_solve(descent->search, x, &descent->lock);
  trial_free(&anchor);
  descent->known = 0;
  look_at(descent, x, true);
  const double size = fabs(descent->values[objective]), spread = descent->search->spreads[objective];
  // Not so small a unit that a real cost could come near that of a failure.
  descent->cost_unit = fmax(fmin(size, spread), fmax(size / 100, spread / 1e4));
}

static void run_rounds(Descent *descent, double *x, Found *found) {
  Search *search = descent->search;
  const int last = search->evaluations + search->problem->evaluations;
  double *moved = NEW(double, descent->n);
  for (int round = 0; round < MAX_ROUNDS && !found->is_settled; round++) {
    const int affordable = (last - search->evaluations) / (1 + 2 * descent->n);
    if (affordable < 3) break;
    memcpy(moved, x, descent->n * sizeof(double));
    lock_grids_at(descent, x);
    run_slsqp(descent, x, affordable < MAX_STEPS_IN_ROUND ? affordable : MAX_STEPS_IN_ROUND);
    for (int k = 0; k < descent->n; k++) moved[k] -= x[k];
    found->is_settled = !fence_off_walls(descent, x, found) && largest_magnitude(moved, descent->n) < SETTLED;
  }
  free(moved);
}

// The end of the descent stands, unless it breaks a limit and some other design does less so.
static void conclude(Search *search, Goal goal, const double *x, Found *found) {
  const size_t n = (size_t)search->problem->dimensions, aims = (size_t)search->problem->aims.count;
  size_t index = (size_t)search->values.count / aims;
  search_add_candidates(search, x, 1);
  if (!goal_is_met(search, goal, search->values.at + index * aims)) {
    index = (size_t)goal_best_candidate(search, goal);
    found->is_settled = false;
  }
  found->point = search->points.at + index * n;
  found->values = search->values.at + index * aims;
  found->is_feasible = goal_is_met(search, goal, found->values);
}

Found search_descend(Search *search, Goal goal) {
  const int n = search->problem->dimensions, aims = search->problem->aims.count,
            start = goal_best_candidate(search, goal);
  const size_t probes = 1 + (size_t)2 * n;
  Found found = {0};
  if (start < 0) return found;
  Descent descent = {search,
                     goal,
                     n,
                     aims,
                     .low = NEW(double, n),
                     .high = NEW(double, n),
                     .points = NEW(double, probes *n),
                     .values = NEW(double, probes *aims)};
  double *x = NEW(double, n);
  for (int k = 0; k < n; k++) x[k] = search->points.at[start * n + k], descent.high[k] = 1;
  run_rounds(&descent, x, &found);
  conclude(search, goal, x, &found);
  grid_lock_free(&descent.lock);
  void *parts[] = {descent.low, descent.high, descent.points, descent.values, x};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return found;
}
