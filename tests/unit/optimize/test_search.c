// The descent and the Pareto set, on functions of two variables whose optima are known in closed form.
#include "solver/optimize/pareto.h"
#include "solver/sweep/hypercube.h"
#include "tests/unit/harness.h"

enum { VARIABLES = 2, SAMPLES = 20, AIMS = 2 };

// Gives both aims at (x, y).
typedef void Function(double x, double y, double *values);

typedef struct {
  Function *function;
  Aim aims[AIMS];
  Problem problem;
  int evaluations;
} Model;

static void evaluate(void *context, const double *points, int count, GridChoice grids, double *values) {
  (void)grids;
  Model *model = context;
  for (int i = 0; i < count; i++) model->function(points[2 * i], points[2 * i + 1], values + AIMS * i);
  model->evaluations += count;
}

static void lock_nothing(void *context, const double *point) { (void)context, (void)point; }

static Search start(Model *model) {
  model->problem = (Problem){.evaluations = 1000,
                             .points = 5,
                             .dimensions = VARIABLES,
                             .aims = {.at = model->aims, .count = AIMS},
                             .objectives = isnan(model->aims[1].bound) ? 2 : 1};
  double points[SAMPLES][VARIABLES];
  for (int k = 0; k < VARIABLES; k++) {
    double *shares = hypercube_coordinate(SAMPLES, 1, k);
    for (int i = 0; i < SAMPLES; i++) points[i][k] = shares[i];
    free(shares);
  }
  const Evaluator evaluator = {.evaluate = evaluate, .lock_grids = lock_nothing, .context = model};
  return search_start(&model->problem, evaluator, &(Doubles){.at = points[0], .count = SAMPLES * VARIABLES});
}

static const Aim MINIMIZE = {.sign = 1, .bound = NAN};
static const Aim MAXIMIZE = {.sign = -1, .bound = NAN};
static Aim at_most(double bound) { return (Aim){.sign = 1, .bound = bound}; }

static Optimum expect_optimum(Model model, double x, double y, double tolerance) {
  Search search = start(&model);
  const Optimum optimum = descend(&search, goal_of(0));
  assert_near(candidate_point(&search, optimum.candidate)[0], x, tolerance);
  assert_near(candidate_point(&search, optimum.candidate)[1], y, tolerance);
  assert_int_equal(search.evaluations, model.evaluations);
  search_free(&search);
  return optimum;
}

static void bowl_and_sum(double x, double y, double *values) {
  values[0] = 1 + pow(x - 0.7, 2) + 4 * pow(y - 0.6, 2);
  values[1] = 1 + x + y;
}

TEST(a_slack_constraint_leaves_the_free_minimum) {
  const Optimum optimum = expect_optimum((Model){bowl_and_sum, {MINIMIZE, at_most(5)}}, 0.7, 0.6, 1e-4);
  assert_true(optimum.is_feasible && optimum.convergence.is_converged);
  assert_false(optimum.convergence.borders_on_failure);
}

// By Lagrange, x - 0.7 = 4 (y - 0.6) on x + y = 0.8.
TEST(an_active_constraint_is_met) {
  assert_true(expect_optimum((Model){bowl_and_sum, {MINIMIZE, at_most(1.8)}}, 0.3, 0.5, 1e-4).is_feasible);
}

TEST(an_impossible_constraint_gives_the_nearest_design) {
  const Optimum optimum = expect_optimum((Model){bowl_and_sum, {MINIMIZE, at_most(0.5)}}, 0, 0, 0.25);
  assert_false(optimum.is_feasible || optimum.convergence.is_converged);
}

static void bowl_with_a_cliff(double x, double y, double *values) {
  bowl_and_sum(x, y, values);
  if (x > 0.5) values[0] = values[1] = NAN;
}

// It stops within a difference's step of the edge.
TEST(it_slides_along_designs_that_have_no_answer) {
  const Optimum optimum = expect_optimum((Model){bowl_with_a_cliff, {MINIMIZE, at_most(5)}}, 0.5, 0.6, 4e-3);
  assert_true(optimum.convergence.borders_on_failure);
}

// The front is y = 0.5, where the second aim is 1 + x^2. No weighted sum finds more than its two ends.
static void concave_front(double x, double y, double *values) {
  values[0] = 1 + x + pow(y - 0.5, 2);
  values[1] = 1 + x * x - pow(y - 0.5, 2);
}

TEST(a_concave_front_is_found_at_even_steps_of_the_second_objective) {
  Model model = {concave_front, {MINIMIZE, MAXIMIZE}};
  Search search = start(&model);
  Convergence worst;
  const Doubles points = pareto_search(&search, &worst);
  assert_int_equal(points.count, 5 * VARIABLES);
  for (int i = 0; i < 5; i++) {
    assert_near(points.at[2 * i], sqrt(i / 4.0), 1e-3);
    assert_near(points.at[2 * i + 1], 0.5, 1e-3);
  }
  free(points.at);
  search_free(&search);
}

static bool dominates(const ParetoMember *a, const ParetoMember *b) {
  const bool is_no_worse = a->costs[0] <= b->costs[0] && a->costs[1] <= b->costs[1];
  return is_no_worse && (a->costs[0] < b->costs[0] || a->costs[1] < b->costs[1]);
}

// Against the definition, with ties in the first cost.
TEST(sorting_keeps_just_the_members_that_none_dominates) {
  enum { COUNT = 200 };
  ParetoMember all[COUNT], sorted[COUNT];
  for (int i = 0; i < COUNT; i++) {
    const double first = floor(30 * random_share());
    all[i] = sorted[i] = (ParetoMember){.candidate = i, .costs = {first, 20 * random_share() - first}};
  }
  const int kept = pareto_sort(sorted, COUNT);
  bool is_kept[COUNT] = {0};
  for (int k = 0; k < kept; k++) is_kept[sorted[k].candidate] = true;
  for (int k = 1; k < kept; k++) assert_true(sorted[k].costs[0] > sorted[k - 1].costs[0]);
  for (int i = 0; i < COUNT; i++) {
    bool is_dominated = false;
    for (int j = 0; j < COUNT; j++) is_dominated = is_dominated || dominates(&all[j], &all[i]);
    assert_int_equal(is_kept[i], !is_dominated);
  }
}

RUN_TESTS(cmocka_unit_test(a_slack_constraint_leaves_the_free_minimum),
          cmocka_unit_test(an_active_constraint_is_met),
          cmocka_unit_test(an_impossible_constraint_gives_the_nearest_design),
          cmocka_unit_test(it_slides_along_designs_that_have_no_answer),
          cmocka_unit_test(a_concave_front_is_found_at_even_steps_of_the_second_objective),
          cmocka_unit_test(sorting_keeps_just_the_members_that_none_dominates))
