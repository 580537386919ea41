// Newton's method, the load path and the trust region on a made-up pad of known answer; and the Jacobian of
// real structures against differences.
#include "solver/equilibrium/trust.h"
#include "solver/machine/state.h"
#include "tests/unit/support/bench.h"

static const double CLEARANCE = 20e-6, CONTACT_GAP = 2e-6, WEIGHT = 1000;

// A pad's force over WEIGHT at a gap over CLEARANCE, with its slope.
typedef double Law(double gap, double *slope);

static double capillary_law(double gap, double *slope) {
  const double force = 2 / (1 + pow(gap, 3));
  *slope = -1.5 * pow(gap * force, 2);
  return force;
}

// It peaks at 1.25, at half the clearance.
static double folding_law(double gap, double *slope) {
  *slope = 1 - 2 * gap;
  return 1 + gap - gap * gap;
}

// A body that is free along z, on one such pad.
static struct {
  Law *law;
  double strength;     // a factor on the law
  int refinements;     // still to come, each of which doubles the strength
  double broken_below; // the gap under which it cannot be evaluated
  Structure structure;
  Equilibrium *equilibrium;
} rig;

static void create_pad(Support *support, const SolveContext *solve) {
  (void)solve;
  support_set_units(support, CLEARANCE, 0.1);
  support->travel = 20 * CLEARANCE;
}

static Error evaluate_pad(Support *support) {
  const double gap = 1 + support->q[AXIS_Z] / CLEARANCE;
  if (gap <= rig.broken_below) return FAILURE(ERROR_POCKET_BALANCE);
  double slope;
  support->force[AXIS_Z] = rig.strength * WEIGHT * rig.law(gap, &slope);
  support->tangent[AXIS_Z][AXIS_Z] = -rig.strength * WEIGHT * slope / CLEARANCE;
  return SUCCESS;
}

static double pad_gap_ratio(const Support *support, const double *q) {
  (void)support;
  return (CLEARANCE + q[AXIS_Z]) / CONTACT_GAP;
}

static Error refine_pad(Support *support, double slack, bool *has_changed) {
  (void)support;
  (void)slack;
  *has_changed = rig.refinements > 0;
  if (!*has_changed) return SUCCESS;
  rig.refinements--;
  rig.strength *= 2;
  return SUCCESS;
}

static const SupportType PAD = {
    .create = create_pad, .evaluate = evaluate_pad, .gap_ratio = pad_gap_ratio, .refine = refine_pad};

// The body bears its weight, and `load` times as much besides. The case only says that the support holds z.
static void set_up(Law *law, double load) {
  const Case *spec = case_of("shaft: {material: steel, sections: {length: 1 m, diameter: 100 mm}}\n"
                             "bearings: {pad: {type: spring, at: 0 mm, axial_stiffness: 1 N/um}}");
  rig.law = law;
  rig.strength = 1;
  rig.refinements = 0;
  rig.broken_below = 0;
  rig.structure = (Structure){.modes = 1, .mode_arms = {1}};
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = spec};
  PUSH(rig.structure.supports, support_create(&PAD, spec->bearings.at, &solve));
  structure_allocate(&rig.structure);
  rig.structure.rigid[AXIS_Z * RIGID_AXES] = 1;
  rig.structure.permanent.load[0] = -WEIGHT;
  rig.structure.applied.load[0] = -load * WEIGHT;
  assert_success(equilibrium_create(&rig.structure, &rig.equilibrium));
}

static void tear_down(void) {
  equilibrium_destroy(rig.equilibrium);
  structure_free(&rig.structure);
}

// Where the capillary law carries a force.
static double position_for(double force) { return CLEARANCE * (cbrt(2 / force - 1) - 1); }

TEST(newton_converges_in_a_few_steps_on_a_pad_in_series_with_a_spring) {
  const double compliance = 1e-8;
  set_up(capillary_law, 0.6);
  rig.structure.compliance[AXIS_Z * RIGID_AXES + AXIS_Z] = compliance;
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_BALANCED);
  assert_false(outcome.is_unstable);
  assert_in_range(outcome.steps, 2, 5);
  assert_relative(outcome.rigid[0], position_for(1.6) - compliance * 1.6 * WEIGHT, 1e-6);

  double offset[RIGID_AXES] = {0}, forces[RIGID_AXES], rigid[RIGID_AXES];
  assert_success(
      equilibrium_respond(rig.equilibrium, &(Forcing){.offset = offset, .load = {1}}, forces, rigid));
  const double slope = (position_for(1.6 - 1e-5) - position_for(1.6 + 1e-5)) / (2e-5 * WEIGHT);
  assert_relative(rigid[0], slope + compliance, 1e-6);
  assert_relative(forces[AXIS_Z], -1.0, 1e-8);
  tear_down();
}

TEST(the_load_factor_scales_the_applied_load_alone) {
  set_up(capillary_law, 2);
  equilibrium_set_load_factor(rig.equilibrium, 0.25);
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_relative(outcome.rigid[0], position_for(1.5), 1e-6);
  assert_near(outcome.load_factor, 0.25, 0);
  tear_down();
}

TEST(an_overload_ends_at_contact_with_the_share_that_is_carried) {
  set_up(capillary_law, 3);
  equilibrium_set_load_factor(rig.equilibrium, 2);
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_CONTACT);
  assert_ptr_equal(outcome.culprit, rig.structure.supports.at[0]);
  assert_relative(outcome.load_factor, (2 / (1 + pow(CONTACT_GAP / CLEARANCE, 3)) - 1) / 3, 1e-5);
  assert_near(equilibrium_gap_ratio(rig.equilibrium, NULL), 1, 1e-4);
  tear_down();
}

TEST(the_path_passes_a_fold_and_reports_its_height) {
  set_up(folding_law, 1);
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_CONTACT);
  assert_relative(outcome.load_factor, 0.25, 1e-4);
  assert_relative(outcome.rigid[0], -CLEARANCE / 2, 0.02);
  tear_down();
}

TEST(a_balance_beyond_a_fold_is_unstable) {
  set_up(folding_law, 0.21);
  double unknowns[RIGID_AXES + 1] = {[AXIS_Z] = -0.75};
  assert_success(equilibrium_solve_from(rig.equilibrium, unknowns));
  const Outcome outcome = equilibrium_outcome(rig.equilibrium, VERDICT_BALANCED);
  assert_relative(outcome.rigid[0], -0.7 * CLEARANCE, 1e-6);
  assert_true(outcome.is_unstable);
  tear_down();
}

TEST(a_load_that_lifts_the_body_sets_it_adrift) {
  set_up(capillary_law, -2);
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_ADRIFT);
  assert_ptr_equal(outcome.culprit, rig.structure.supports.at[0]);
  tear_down();
}

TEST(a_support_that_fails_is_named) {
  set_up(capillary_law, 0.9);
  rig.broken_below = 0.8;
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_FAILED);
  assert_int_equal(outcome.error.code, ERROR_POCKET_BALANCE);
  assert_string_equal(outcome.error.part, "pad");
  tear_down();
}

// On its first two grids the pad cannot carry the load.
TEST(the_answer_is_that_of_the_last_grid) {
  set_up(capillary_law, 5);
  rig.refinements = 2;
  const Outcome outcome = equilibrium_solve(rig.equilibrium);
  assert_int_equal(outcome.verdict, VERDICT_BALANCED);
  assert_relative(outcome.rigid[0], position_for(6.0 / 4), 1e-6);
  tear_down();
}

TEST(a_rebalance_that_leaves_too_small_a_gap_is_taken_back) {
  set_up(capillary_law, 0.2);
  equilibrium_solve(rig.equilibrium);
  rig.structure.applied.load[0] = -0.8 * WEIGHT;
  assert_int_equal(equilibrium_rebalance(rig.equilibrium, 6).code, ERROR_GAP_CLOSED);
  assert_relative(equilibrium_gap_ratio(rig.equilibrium, NULL), (CLEARANCE + position_for(1.2)) / CONTACT_GAP,
                  1e-6);
  assert_success(equilibrium_rebalance(rig.equilibrium, 4));
  assert_relative(equilibrium_gap_ratio(rig.equilibrium, NULL), (CLEARANCE + position_for(1.8)) / CONTACT_GAP,
                  1e-6);
  tear_down();
}

TEST(a_trusted_step_changes_the_gap_by_just_under_the_factor) {
  set_up(capillary_law, 0);
  const double rest[RIGID_AXES + 2] = {0};
  const double closing[RIGID_AXES + 2] = {[AXIS_Z] = -50}, opening[RIGID_AXES + 2] = {[AXIS_Z] = 50};
  const double closed = 50 * trusted_share(rig.equilibrium, rest, closing, 3, 1);
  const double opened = 50 * trusted_share(rig.equilibrium, rest, opening, 3, 1);
  assert_true(closed <= 2.0 / 3 && closed > 0.996 * 2 / 3);
  assert_true(opened <= 2 && opened > 0.996 * 2);
  assert_near(trusted_share(rig.equilibrium, rest, closing, 3, 0.01), 0.01, 0);
  rig.structure.supports.at[0]->max_step = 0.25;
  assert_relative(50 * trusted_share(rig.equilibrium, rest, opening, 3, 1), 0.25, 0.004);
  tear_down();
}

#define OIL "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
#define SHAFT                                                                                                \
  "shaft: {material: steel, sections: {length: 400 mm, diameter: 100 mm}}\n"                                 \
  "loads: {at: 0 mm, force: [0 kN, -1 kN, 2 kN]}\n"
#define THRUST                                                                                               \
  "type: thrust, inner_diameter: 110 mm, outer_diameter: 190 mm, clearance: 30 um, grid: {cells: [24, 8]}, " \
  "pockets: {count: 3, shape: sector, arc: 80 deg, inner_diameter: 135 mm, outer_diameter: 165 mm}"
#define RADIAL "radial: {type: spring, at: 120 mm, radial_stiffness: 2000 N/um}"
#define FLAT_PAD                                                                                             \
  "type: pad, clearance: 25 um, outline: {shape: rectangle, width: 120 mm, length: 60 mm}, "                 \
  "pockets: {shape: rectangle, width: 90 mm, length: 30 mm}, grid: {cells: [12, 12]}, "                      \
  "feed: {type: capillary, supply_pressure: 3 MPa, pressure_ratio: 0.5}"

// Bearings on one supply, on a paired feed, and under a governor.
static const char *const JOINED[] = {
    OIL SHAFT "supply: {pressure: 4 MPa, flow: 5 L/min, line_length: 2 m, line_diameter: 3 mm}\n"
              "bearings: {" RADIAL
              ", a: {at: 100 mm, pushes: +z, feed: {type: capillary, pressure_ratio: 0.5}, " THRUST "},"
              " b: {at: 140 mm, pushes: -z, feed: {type: orifice, pressure_ratio: 0.4}, " THRUST "}}",
    OIL SHAFT "bearings: {" RADIAL ", b: {at: 140 mm, pushes: -z, " THRUST
              "}, a: {at: 100 mm, pushes: +z, " THRUST ","
              " feed: {type: double_membrane, paired_with: b, supply_pressure: 4 MPa, pressure_ratio: 0.5, "
              "gain: 0.5}}}",
    OIL "carriage: {type: linear, loads: {force: [0 kN, 0 kN, -3 kN]}}\n"
        "bearings: {main: {centre: [0 mm, 0 mm, 0 mm], " FLAT_PAD "},"
        " keeper: {centre: [0 mm, 0 mm, -60 mm], normal: -z, pressing_force: 8 kN, governor: main, " FLAT_PAD
        "}}",
};

// Each row against its largest entry.
static void check_jacobian(Equilibrium *equilibrium) {
  const double step = 1e-4;
  const int size = equilibrium->size;
  double *x = equilibrium->x;
  double *above = NEW(double, size + 1);
  double *below = NEW(double, size + 1);
  assert_success(scaled_system_evaluate(equilibrium, x, NULL));
  assert_success(scaled_system_factor(equilibrium));
  for (int j = 0; j < size; j++) {
    const double middle = x[j];
    x[j] = middle + step;
    assert_success(scaled_system_evaluate(equilibrium, x, above));
    x[j] = middle - step;
    assert_success(scaled_system_evaluate(equilibrium, x, below));
    x[j] = middle;
    for (int i = 0; i < size; i++) {
      const double *row = equilibrium->jacobian + (size_t)i * (size + 1);
      assert_near(row[j], (above[i] - below[i]) / (2 * step), 1e-5 * largest_magnitude(row, size));
    }
  }
  free(above);
  free(below);
}

TEST(the_jacobian_of_joined_bearings_matches_differences) {
  for (int i = 0; i < LENGTH(JOINED); i++) {
    const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(JOINED[i])};
    Machine *machine;
    State *solved;
    assert_success(machine_create(&solve, 0, &machine));
    assert_success(state_create(machine, &solve, &solved));
    assert_success(state_solve(solved, nominal_point(solve.spec), DETAIL_CHECKS));
    check_jacobian(solved->equilibrium);
    state_destroy(solved);
    machine_destroy(machine);
  }
}

RUN_TESTS(cmocka_unit_test(newton_converges_in_a_few_steps_on_a_pad_in_series_with_a_spring),
          cmocka_unit_test(the_load_factor_scales_the_applied_load_alone),
          cmocka_unit_test(an_overload_ends_at_contact_with_the_share_that_is_carried),
          cmocka_unit_test(the_path_passes_a_fold_and_reports_its_height),
          cmocka_unit_test(a_balance_beyond_a_fold_is_unstable),
          cmocka_unit_test(a_load_that_lifts_the_body_sets_it_adrift),
          cmocka_unit_test(a_support_that_fails_is_named),
          cmocka_unit_test(the_answer_is_that_of_the_last_grid),
          cmocka_unit_test(a_rebalance_that_leaves_too_small_a_gap_is_taken_back),
          cmocka_unit_test(a_trusted_step_changes_the_gap_by_just_under_the_factor),
          cmocka_unit_test(the_jacobian_of_joined_bearings_matches_differences))
