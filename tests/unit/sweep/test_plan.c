// The designs of a sweep, and the Latin hypercube.
#include "solver/base/text.h"
#include "solver/sweep/hypercube.h"
#include "solver/sweep/plan.h"
#include "tests/unit/harness.h"

#include <math.h>
#include <string.h>

enum { SAMPLES = 500 };

TEST(hypercube_has_one_sample_in_each_stratum) {
  for (int coordinate = 0; coordinate < 3; coordinate++) {
    double *shares = hypercube_coordinate(SAMPLES, 7, coordinate);
    sort_doubles(shares, SAMPLES);
    for (int i = 0; i < SAMPLES; i++) assert_int_equal((int)floor(shares[i] * SAMPLES), i);
    free(shares);
  }
}

// Of two uniform variables on [0, 1), whose mean is 1/2 and whose variance is 1/12. It frees both.
static double correlation(double *x, double *y) {
  double sum = 0;
  for (int i = 0; i < SAMPLES; i++) sum += (x[i] - 0.5) * (y[i] - 0.5);
  free(x);
  free(y);
  return 12 * sum / SAMPLES;
}

TEST(hypercube_repeats_for_its_seed_and_is_otherwise_uncorrelated) {
  const double three_sigma = 3 / sqrt(SAMPLES);
  assert_near(correlation(hypercube_coordinate(SAMPLES, 7, 1), hypercube_coordinate(SAMPLES, 7, 1)), 1, 1e-3);
  assert_near(correlation(hypercube_coordinate(SAMPLES, 7, 0), hypercube_coordinate(SAMPLES, 7, 1)), 0,
              three_sigma);
  assert_near(correlation(hypercube_coordinate(SAMPLES, 7, 0), hypercube_coordinate(SAMPLES, 8, 0)), 0,
              three_sigma);
}

static Plan plan_of(Units *units, const char *block) {
  char *yaml = format_text("bearings: {s: {type: spring, radial_stiffness: 1 N/um}}\nsweep: {%s}", block);
  Fault fault = {0};
  const Node *tree = tree_parse(yaml, strlen(yaml), "test", &fault);
  free(yaml);
  if (!tree) fail_msg("%s", fault.message);
  Plan plan = plan_start(tree);
  if (!plan_read(&(Reader){.units = units, .fault = &fault}, (FileSource){0}, &plan))
    fail_msg("%s", fault.message);
  return plan;
}

static void free_with_tree(Plan *plan) {
  plan_free(plan);
  node_destroy((Node *)plan->root);
}

static double si_value(Units *units, const Plan *plan, int column, int64_t design) {
  return plan_amount(units, &plan->columns.at[column], design).si;
}

TEST(keys_cross_with_the_last_fastest_and_groups_keep_in_step) {
  Plan plan =
      plan_of(*state, "bearings.s.radial_stiffness: {from: 1 N/um, to: 0.1 N/nm, count: 3, scale: log},"
                      "together: {bearings.s.load.x: [1 N, 2 N], bearings.s.load.y: [3 kN, 4 kN]},"
                      "speed: {from: 0, to: 3 rad/s, count: 4}");
  assert_int_equal(plan.designs, 3 * 2 * 4);
  int64_t design = 0;
  for (int decade = 0; decade < 3; decade++)
    for (int load = 0; load < 2; load++)
      for (int speed = 0; speed < 4; speed++, design++) {
        assert_near(si_value(*state, &plan, 0, design) / pow(10, 6 + decade), 1, 1e-11);
        assert_near(si_value(*state, &plan, 1, design), 1 + load, 1e-12);
        assert_near(si_value(*state, &plan, 2, design), 3000 + 1000 * load, 1e-9);
        assert_near(si_value(*state, &plan, 3, design), speed, 1e-11);
      }
  free_with_tree(&plan);
}

TEST(a_design_is_the_case_with_its_values_and_without_the_sweep) {
  Plan plan = plan_of(*state, "bearings.s.radial_stiffness: [5 N/um, null]");
  Fault fault = {0};
  Node *first = plan_tree(&plan, 0, &fault);
  Node *second = plan_tree(&plan, 1, &fault);
  assert_null(node_child(first, "sweep"));
  assert_string_equal(node_find(first, "bearings.s.radial_stiffness")->text, "5 N/um");
  assert_null(node_find(second, "bearings.s.radial_stiffness"));
  assert_true(isnan(si_value(*state, &plan, 0, 1)));
  node_destroy(first);
  node_destroy(second);
  free_with_tree(&plan);
}

TEST(a_range_of_temperature_keeps_its_zero) {
  Plan plan = plan_of(*state, "fluid.temperature: {from: 20 degC, to: 333.15 K, count: 3}");
  const Column *column = &plan.columns.at[0];
  assert_near(si_value(*state, &plan, 0, 1), 313.15, 1e-9);
  assert_near(bounds_share(*state, &column->variable, &column->bounds, "303.15 K"), 0.25, 1e-12);
  assert_true(isnan(bounds_share(*state, &column->variable, &column->bounds, "3 kg")));
  free_with_tree(&plan);
}

TEST(sampled_whole_numbers_have_equal_shares) {
  Plan plan = plan_of(*state, "samples: {count: 40, ranges: {bearings.s.pockets.count: {from: 3, to: 6}}}");
  int drawn[7] = {0};
  for (int64_t design = 0; design < plan.designs; design++) drawn[(int)si_value(*state, &plan, 0, design)]++;
  for (int count = 3; count <= 6; count++) assert_int_equal(drawn[count], 10);
  free_with_tree(&plan);
}

RUN_TESTS(cmocka_unit_test(hypercube_has_one_sample_in_each_stratum),
          cmocka_unit_test(hypercube_repeats_for_its_seed_and_is_otherwise_uncorrelated),
          cmocka_unit_test(keys_cross_with_the_last_fastest_and_groups_keep_in_step),
          cmocka_unit_test(a_design_is_the_case_with_its_values_and_without_the_sweep),
          cmocka_unit_test(a_range_of_temperature_keeps_its_zero),
          cmocka_unit_test(sampled_whole_numbers_have_equal_shares))
