// NLopt's SLSQP, with gradients by central differences whose designs are solved side by side.
//
// A grid that gains a cell makes a step in the results, which a difference would take for a slope. So each
// round keeps the cell counts of the design that it starts from, and rounds follow until one stays put.
#include "solver/optimize/descent.h"

#include <nlopt.h>
#include <string.h>

// As shares of each variable's range.
static const double DIFFERENCE_STEP = 4e-3;
static const double STEP_TOLERANCE = 1e-5;  // of SLSQP
static const double ROUND_TOLERANCE = 1e-2; // a round that moves less is the last
// Of SLSQP, in the scale of the cost and as a share of a bound.
static const double COST_TOLERANCE = 1e-8;
static const double VIOLATION_TOLERANCE = 1e-5;
// The cost, and the violation, of a design that has no answer. The cost's scale is kept within these ratios
// of the objective's size and of its spread, so that no real cost comes near.
static const double PENALTY = 1e3;
static const double MAX_SIZE_OVER_SCALE = 100, MAX_SPREAD_OVER_SCALE = 1e4;
enum { MAX_ROUNDS = 6, MIN_STEPS_IN_ROUND = 3, MAX_STEPS_IN_ROUND = 60 };

// The stencil's points: its centre, then a step down and a step up along each coordinate.
enum { CENTRE = 0 };
static int point_below(int coordinate) { return 1 + 2 * coordinate; }
static int point_above(int coordinate) { return 2 + 2 * coordinate; }

enum { COST = -1 }; // in place of an aim, for its violation

typedef struct {
  Search *search;
  Goal goal;
  int dimensions, aims;
  double cost_scale;
  double *low, *high; // the bounds of each coordinate

  int stencil_size;
  double *points, *values; // of the stencil
  int solved;              // how many of its points are
} Descent;

static double *stencil_point(const Descent *descent, int point) {
  return descent->points + (size_t)point * descent->dimensions;
}

static double *stencil_values(const Descent *descent, int point) {
  return descent->values + (size_t)point * descent->aims;
}

static bool has_answer(const Descent *descent, int point) { return !isnan(*stencil_values(descent, point)); }

static double within_cube(double share) { return fmin(fmax(share, 0), 1); }

static void place_stencil(Descent *descent, const double *x) {
  for (int point = 0; point < descent->stencil_size; point++)
    for (int k = 0; k < descent->dimensions; k++) stencil_point(descent, point)[k] = within_cube(x[k]);
  for (int k = 0; k < descent->dimensions; k++) {
    stencil_point(descent, point_below(k))[k] = within_cube(x[k] - DIFFERENCE_STEP);
    stencil_point(descent, point_above(k))[k] = within_cube(x[k] + DIFFERENCE_STEP);
  }
}

// SLSQP asks for the cost and the constraints at one point in turn, so what is solved there is kept.
static void solve_stencil(Descent *descent, const double *x, bool needs_gradient) {
  for (int k = 0; k < descent->dimensions; k++)
    if (stencil_point(descent, CENTRE)[k] != x[k]) descent->solved = 0;
  const int first = descent->solved;
  const int wanted = needs_gradient ? descent->stencil_size : 1;
  if (first >= wanted) return;
  place_stencil(descent, x);
  search_evaluate(descent->search, stencil_point(descent, first), wanted - first, GRIDS_LOCKED,
                  stencil_values(descent, first));
  descent->solved = wanted;
}

static double function_at(const Descent *descent, int aim, int point) {
  const double *values = stencil_values(descent, point);
  if (aim == COST) return goal_cost(descent->search, descent->goal, values) / descent->cost_scale;
  return goal_violation(descent->search, descent->goal, aim, values);
}

// It is one-sided beside a bound, or beside a design that has no answer.
static double derivative(const Descent *descent, int aim, int coordinate) {
  const int below = has_answer(descent, point_below(coordinate)) ? point_below(coordinate) : CENTRE;
  const int above = has_answer(descent, point_above(coordinate)) ? point_above(coordinate) : CENTRE;
  const double distance =
      stencil_point(descent, above)[coordinate] - stencil_point(descent, below)[coordinate];
  if (!has_answer(descent, CENTRE) || !(distance > 0)) return 0;
  return (function_at(descent, aim, above) - function_at(descent, aim, below)) / distance;
}

// `gradient` may be NULL.
static double function_and_gradient(Descent *descent, int aim, const double *x, double *gradient) {
  solve_stencil(descent, x, gradient != NULL);
  for (int k = 0; gradient && k < descent->dimensions; k++) gradient[k] = derivative(descent, aim, k);
  return has_answer(descent, CENTRE) ? function_at(descent, aim, CENTRE) : PENALTY;
}

static double cost_for_nlopt(unsigned dimensions, const double *x, double *gradient, void *descent) {
  (void)dimensions;
  return function_and_gradient(descent, COST, x, gradient);
}

static void violations_for_nlopt(unsigned aims, double *violations, unsigned dimensions, const double *x,
                                 double *jacobian, void *descent) {
  for (size_t aim = 0; aim < aims; aim++) {
    double *gradient = jacobian ? jacobian + aim * dimensions : NULL;
    violations[aim] = function_and_gradient(descent, (int)aim, x, gradient);
  }
}

// NLopt leaves its best point in x however it stops, and the rounds test that by themselves.
static void run_slsqp(Descent *descent, double *x, int max_steps) {
  double *tolerances = NEW(double, descent->aims);
  for (int aim = 0; aim < descent->aims; aim++) tolerances[aim] = VIOLATION_TOLERANCE;
  nlopt_opt optimizer = nlopt_create(NLOPT_LD_SLSQP, (unsigned)descent->dimensions);
  nlopt_set_lower_bounds(optimizer, descent->low);
  nlopt_set_upper_bounds(optimizer, descent->high);
  nlopt_set_min_objective(optimizer, cost_for_nlopt, descent);
  nlopt_add_inequality_mconstraint(optimizer, (unsigned)descent->aims, violations_for_nlopt, descent,
                                   tolerances);
  nlopt_set_xtol_abs1(optimizer, STEP_TOLERANCE);
  nlopt_set_ftol_abs(optimizer, COST_TOLERANCE);
  nlopt_set_maxeval(optimizer, max_steps);
  double least_cost;
  nlopt_optimize(optimizer, x, &least_cost);
  nlopt_destroy(optimizer);
  free(tolerances);
}

// Designs without an answer are a constraint that SLSQP cannot see. It is told of them as bounds, so that it
// can slide along. Returns whether a bound has moved.
static bool bound_off_failures(Descent *descent, const double *x, Convergence *convergence) {
  bool has_moved = false;
  solve_stencil(descent, x, true);
  convergence->borders_on_failure = false;
  for (int k = 0; k < descent->dimensions; k++) {
    const int neighbours[] = {point_below(k), point_above(k)};
    double *const bounds[] = {&descent->low[k], &descent->high[k]};
    for (int side = 0; side < LENGTH(neighbours); side++) {
      if (has_answer(descent, neighbours[side])) continue;
      if (*bounds[side] != x[k]) has_moved = true;
      *bounds[side] = x[k];
      convergence->borders_on_failure = true;
    }
  }
  return has_moved;
}

static void start_round(Descent *descent, const double *x) {
  const Search *search = descent->search;
  search->evaluator.lock_grids(search->evaluator.context, x);
  descent->solved = 0;
  solve_stencil(descent, x, true);

  const double size = fabs(stencil_values(descent, CENTRE)[descent->goal.objective]);
  const double spread = search->spreads[descent->goal.objective];
  const double min_scale = fmax(size / MAX_SIZE_OVER_SCALE, spread / MAX_SPREAD_OVER_SCALE);
  descent->cost_scale = fmax(fmin(size, spread), min_scale);
}

static Convergence run_rounds(Descent *descent, double *x) {
  const Search *search = descent->search;
  const int last_evaluation = search->evaluations + search->problem->evaluations;
  Convergence convergence = {0};
  double *start = NEW(double, descent->dimensions);
  for (int round = 0; round < MAX_ROUNDS && !convergence.is_converged; round++) {
    const int affordable_steps = (last_evaluation - search->evaluations) / descent->stencil_size;
    if (affordable_steps < MIN_STEPS_IN_ROUND) break;
    memcpy(start, x, descent->dimensions * sizeof *x);
    start_round(descent, x);
    run_slsqp(descent, x, affordable_steps < MAX_STEPS_IN_ROUND ? affordable_steps : MAX_STEPS_IN_ROUND);

    double movement = 0;
    for (int k = 0; k < descent->dimensions; k++) movement = fmax(movement, fabs(x[k] - start[k]));
    const bool has_new_bounds = bound_off_failures(descent, x, &convergence);
    convergence.is_converged = !has_new_bounds && movement < ROUND_TOLERANCE;
  }
  free(start);
  return convergence;
}

static Descent descent_create(Search *search, Goal goal) {
  const Problem *problem = search->problem;
  const size_t stencil_size = (size_t)problem_stencil_size(problem);
  const Descent descent = {.search = search,
                           .goal = goal,
                           .dimensions = problem->dimensions,
                           .aims = problem->aims.count,
                           .low = NEW(double, problem->dimensions),
                           .high = NEW(double, problem->dimensions),
                           .stencil_size = (int)stencil_size,
                           .points = NEW(double, problem->dimensions *stencil_size),
                           .values = NEW(double, problem->aims.count *stencil_size)};
  for (int k = 0; k < descent.dimensions; k++) descent.high[k] = 1;
  return descent;
}

static void descent_free(Descent *descent) {
  free(descent->low);
  free(descent->high);
  free(descent->points);
  free(descent->values);
}

Optimum descend(Search *search, Goal goal) {
  const int start = goal_best_candidate(search, goal);
  if (start == NO_CANDIDATE) return (Optimum){.candidate = NO_CANDIDATE};
  Descent descent = descent_create(search, goal);
  double *x = NEW(double, descent.dimensions);
  memcpy(x, candidate_point(search, start), descent.dimensions * sizeof *x);
  Optimum optimum = {.convergence = run_rounds(&descent, x)};
  optimum.candidate = search_add_candidates(search, x, 1);
  free(x);
  descent_free(&descent);

  // The end of the descent stands, unless it violates a constraint and some other design does less so.
  if (!goal_is_feasible(search, goal, candidate_values(search, optimum.candidate))) {
    optimum.candidate = goal_best_candidate(search, goal);
    optimum.convergence.is_converged = false;
  }
  optimum.is_feasible = goal_is_feasible(search, goal, candidate_values(search, optimum.candidate));
  return optimum;
}
