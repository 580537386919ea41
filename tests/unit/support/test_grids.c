// The choice of a film's grids and Richardson's estimate, on made-up results whose error is known.
#include "solver/support/film/film_grids.h"
#include "tests/unit/support/bench.h"

#include <stdio.h>

#define JOURNAL(grid)                                                                                        \
  "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"                                                       \
  "bearings: {b: {type: journal, diameter: 100 mm, length: 90 mm, clearance: 30 um, grid: {" grid "}}}\n"

static const double CENTRED[MAX_COORDINATES] = {0};

typedef struct {
  double error_constant, order; // the relative error is error_constant / cells^order
  bool has_cavity;
  double flow_balance;
  Extrapolation extrapolation;
  bool swings; // the error changes its sign from grid to grid
} Scheme;

typedef struct {
  int count;
  int cells[16];          // along u, of each grid
  double error, estimate; // on the last
  int64_t nodes;
  bool is_short, is_paired;

  char warning[256]; // the text of the first, or empty
} History;

static int cells_of(const FilmGrids *grids, int axis) {
  const Doubles lines = film_grids_lines(grids, FINE, axis);
  free(lines.at);
  return lines.count - 1;
}

static Measures blank_measures(void) {
  Measures measures = {.pocket_pressures = CENTRED};
  for (int j = 0; j < MAX_COORDINATES; j++) measures.arms[j] = 1;
  return measures;
}

static History refine(const char *yaml, Scheme scheme, LockedGrid *lock) {
  const FilmSpec *film = case_of(yaml)->bearings.at->film;
  const GapModes modes = gap_modes(&film->layout, film->clearance, false);
  FilmGrids grids = film_grids_start(&film->grid, &modes, CENTRED, lock, scheme.extrapolation);
  History history = {0};
  Measures measures = blank_measures();
  measures.has_cavity = scheme.has_cavity;
  measures.flow_balance = scheme.flow_balance;
  do {
    assert_true(history.count < LENGTH(history.cells));
    const int cells = cells_of(&grids, U);
    history.cells[history.count++] = cells;
    measures.nodes = (int64_t)cells * cells_of(&grids, V);
    measures.friction_power =
        1 + (scheme.swings && history.count % 2 ? -1 : 1) * scheme.error_constant / pow(cells, scheme.order);
  } while (film_grids_advance(&grids, &measures, 1));
  history.error = 1 - 1 / measures.friction_power;
  history.estimate = grids.estimate;
  history.nodes = measures.nodes;
  history.is_short = grids.is_short;
  history.is_paired = film_grids_is_paired(&grids);
  Results *results = results_create(NULL);
  film_grids_check(&grids, &measures, results_warnings(results, "b"));
  if (results->warnings.count)
    snprintf(history.warning, sizeof history.warning, "%s", results->warnings.at[0]->text);
  results_destroy(results);
  film_grids_free(&grids);
  return history;
}

TEST(the_estimate_is_the_true_error_times_the_safety_factor) {
  const History smooth =
      refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = 30, .order = 2}, NULL);
  assert_relative(smooth.estimate, 1.25 * smooth.error, 1e-9);
  const History cavity = refine(JOURNAL("tolerance: 0.1 %"),
                                (Scheme){.error_constant = 2, .order = 1.5, .has_cavity = true}, NULL);
  assert_relative(cavity.estimate, 1.25 * cavity.error, 1e-9);
}

TEST(refining_meets_the_tolerance_without_much_to_spare) {
  for (int constant = 20; constant < 200; constant *= 2) {
    const History history =
        refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = constant, .order = 2}, NULL);
    assert_false(history.is_short);
    assert_true(history.estimate <= 1e-3 && history.estimate > 0.25e-3);
    assert_true(history.count <= 4);
  }
}

TEST(refining_stops_short_at_the_limit_on_nodes) {
  const History history =
      refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = 1e6, .order = 2}, NULL);
  assert_true(history.is_short && history.estimate > 1e-3);
  assert_in_range(history.nodes, 2000000, 4000000);
}

TEST(a_result_of_first_order_has_an_estimate_of_first_order) {
  const History history =
      refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = 0.4, .order = 1}, NULL);
  assert_false(history.is_short);
  assert_relative(history.estimate, 1.25 * history.error, 1e-3);
}

TEST(a_result_that_does_not_settle_stops_early_and_is_named) {
  const Scheme schemes[] = {{.error_constant = 10, .order = 1}, {.error_constant = 0.02, .swings = true}};
  for (int i = 0; i < LENGTH(schemes); i++) {
    const History history = refine(JOURNAL("tolerance: 0.1 %"), schemes[i], NULL);
    assert_true(history.is_short && history.nodes <= 400000);
    assert_true(history.estimate >= fabs(history.error));
    assert_non_null(strstr(history.warning, "its friction would not settle"));
  }
}

TEST(pairs_are_used_for_a_full_film_whose_grid_is_chosen_and_converges) {
  const char *chosen = JOURNAL("tolerance: 0.1 %");
  for (Extrapolation plan = EXTRAPOLATE_IF_FULL; plan <= EXTRAPOLATE_NOW; plan++) {
    const Scheme smooth = {.error_constant = 30, .order = 3, .extrapolation = plan};
    const History paired = refine(chosen, smooth, NULL);
    assert_true(paired.is_paired && paired.error < paired.estimate && paired.estimate <= 1e-3);
    assert_false(refine(JOURNAL("cells: [64, 16]"), smooth, NULL).is_paired);
    assert_false(refine(JOURNAL("method: classical"), smooth, NULL).is_paired);

    const Scheme irregular[] = {{.error_constant = 2, .order = 1.5, .has_cavity = true},
                                {.error_constant = 2, .order = 1}};
    for (int i = 0; i < LENGTH(irregular); i++) {
      Scheme scheme = irregular[i];
      const History never = refine(chosen, scheme, NULL);
      scheme.extrapolation = plan;
      const History fallen_back = refine(chosen, scheme, NULL);
      assert_false(fallen_back.is_paired);
      assert_int_equal(fallen_back.nodes, never.nodes);
      assert_near(fallen_back.estimate, never.estimate, 0);
    }
  }
}

TEST(a_lock_keeps_a_later_design_on_pairs_though_it_has_a_cavity) {
  LockedGrid lock = {0};
  Scheme scheme = {.error_constant = 300, .order = 3, .extrapolation = EXTRAPOLATE_NOW};
  const History first = refine(JOURNAL("tolerance: 0.1 %"), scheme, &lock);
  scheme.has_cavity = true;
  const History later = refine(JOURNAL("tolerance: 0.1 %"), scheme, &lock);
  assert_true(later.is_paired);
  assert_int_equal(later.nodes, first.nodes);
  grading_free(&lock.grading);
}

TEST(what_is_left_of_an_idle_films_force_is_not_compared) {
  const FilmSpec *film = case_of(JOURNAL("tolerance: 1 %"))->bearings.at->film;
  const GapModes modes = gap_modes(&film->layout, film->clearance, false);
  Measures coarse = blank_measures();
  coarse.typical_damping = 3e5;
  coarse.passing_rate = 300;
  coarse.force[0] = coarse.gross_force = 1e-4;
  Measures fine = coarse;
  fine.force[0] = fine.gross_force = 2e-4;
  assert_near(measures_difference(&modes, &coarse, &fine), 0, 0);
  coarse.damping[0][0] = fine.damping[0][0] = 1e5; // a light load on a live film
  assert_relative(measures_difference(&modes, &coarse, &fine), 0.5, 1e-9);
}

TEST(coarser_grids_lead_up_to_a_fixed_one) {
  const History history = refine(JOURNAL("cells: [512, 128], spacing: uniform"),
                                 (Scheme){.error_constant = 30, .order = 2}, NULL);
  const int expected[] = {64, 256, 512};
  assert_int_equal(history.count, LENGTH(expected));
  assert_memory_equal(history.cells, expected, sizeof expected);
  assert_relative(history.estimate, 1.25 * history.error, 1e-9);
}

TEST(a_lock_makes_a_later_design_end_on_the_same_grid) {
  LockedGrid lock = {0};
  const History first =
      refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = 100, .order = 2}, &lock);
  const History later = refine(JOURNAL("tolerance: 0.1 %"), (Scheme){.error_constant = 1, .order = 2}, &lock);
  assert_int_equal(later.count, 2);
  assert_int_equal(later.nodes, first.nodes);
  grading_free(&lock.grading);
}

TEST(the_classical_step_is_halved_three_times_while_the_flows_do_not_balance) {
  const History good = refine(JOURNAL("method: classical"),
                              (Scheme){.error_constant = 1, .order = 2, .flow_balance = 0.019}, NULL);
  const History bad = refine(JOURNAL("method: classical"),
                             (Scheme){.error_constant = 1, .order = 2, .flow_balance = 0.021}, NULL);
  assert_true(bad.is_short && !good.is_short);
  assert_int_equal(bad.cells[bad.count - 1], 8 * good.cells[good.count - 1]);
}

TEST(forces_are_compared_at_one_position) {
  const FilmSpec *film = case_of(JOURNAL("tolerance: 1 %"))->bearings.at->film;
  const GapModes modes = gap_modes(&film->layout, film->clearance, false);
  Measures coarse = blank_measures();
  coarse.force[0] = 1000;
  coarse.stiffness[0][0] = 1e9;
  Measures fine = coarse;
  fine.q[0] = 3e-8;
  assert_relative(measures_difference(&modes, &coarse, &fine), 30.0 / 1000, 1e-9);
  fine.force[0] = 970;
  assert_relative(measures_difference(&modes, &coarse, &fine), 3e-8 / film->clearance, 1e-9);
  fine = coarse;
  coarse.stiffness[0][0] = 0.9e9;
  assert_relative(measures_difference(&modes, &coarse, &fine), 0.1 / 5, 1e-9);
}

RUN_TESTS(cmocka_unit_test(the_estimate_is_the_true_error_times_the_safety_factor),
          cmocka_unit_test(refining_meets_the_tolerance_without_much_to_spare),
          cmocka_unit_test(refining_stops_short_at_the_limit_on_nodes),
          cmocka_unit_test(a_result_of_first_order_has_an_estimate_of_first_order),
          cmocka_unit_test(a_result_that_does_not_settle_stops_early_and_is_named),
          cmocka_unit_test(pairs_are_used_for_a_full_film_whose_grid_is_chosen_and_converges),
          cmocka_unit_test(a_lock_keeps_a_later_design_on_pairs_though_it_has_a_cavity),
          cmocka_unit_test(what_is_left_of_an_idle_films_force_is_not_compared),
          cmocka_unit_test(coarser_grids_lead_up_to_a_fixed_one),
          cmocka_unit_test(a_lock_makes_a_later_design_end_on_the_same_grid),
          cmocka_unit_test(the_classical_step_is_halved_three_times_while_the_flows_do_not_balance),
          cmocka_unit_test(forces_are_compared_at_one_position))
