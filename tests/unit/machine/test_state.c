// One machine at many operating points.
// Also run on 3 ranks.
#include "solver/base/text.h"
#include "solver/machine/heat.h"
#include "tests/unit/harness.h"

static const char SPRINGS[] =
    "shaft: {model: rigid, material: steel, sections: [{length: 300 mm, diameter: 50 mm}]}\n"
    "bearings:\n"
    "  front: {type: spring, at: 100 mm, radial_stiffness: 200 N/um, axial_stiffness: 100 N/um}\n"
    "  rear: {type: spring, at: 300 mm, radial_stiffness: 100 N/um}\n"
    "loads: [{at: 0 mm, force: [1000 N, 0 N, 0 N]}]\n";

// Its speed, its oil's temperature, its load, and a thermal block.
static const char JOURNAL[] =
    "speed: %g rad/s\n"
    "fluid: {grade: ISO VG 10%s}\n"
    "bearings:\n"
    "  front: {type: journal, diameter: 80 mm, length: 80 mm, clearance: 30 um,\n"
    "          pockets: {shape: rectangle, count: 4, arc: 60 deg, length: 50 mm, depth: 2 mm},\n"
    "          feed: {type: capillary, supply_pressure: 2 MPa, pressure_ratio: 0.5},\n"
    "          grid: {cells: [24, 10], spacing: uniform}, load: {x: %g N}}\n"
    "%s";

typedef struct {
  Machine *machine;
  State *state;
} Rig;

static Rig build(const char *yaml) {
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(yaml)};
  Rig rig;
  assert_int_equal(machine_count(solve.spec), 1);
  assert_success(machine_create(&solve, 0, &rig.machine));
  assert_success(state_create(rig.machine, &solve, &rig.state));
  return rig;
}

static Rig build_journal(double speed, double load, const char *thermal) {
  char *yaml = format_text(JOURNAL, speed, *thermal ? "" : ", temperature: 25 degC", load, thermal);
  const Rig rig = build(yaml);
  free(yaml);
  return rig;
}

static void take_down(Rig rig) {
  state_destroy(rig.state);
  machine_destroy(rig.machine);
}

static const BearingResult *solve_at(Rig rig, double speed, double load_factor, Temperatures regime) {
  const OperatingPoint point = {.speed = speed, .load_factor = load_factor, .regime = regime};
  assert_success(state_solve(rig.state, point, DETAIL_CHECKS));
  return rig.state->results->bearings.at[0];
}

// The front takes 1.5 times the load and the rear -0.5, so the nose moves by 1.5^2 / 200 + 0.5^2 / 100 um/N.
TEST(a_shaft_on_springs_follows_the_load_factor) {
  static const double FACTORS[] = {2, -0.5, 1};
  const Rig rig = build(SPRINGS);
  for (int i = 0; i < LENGTH(FACTORS); i++) {
    assert_near(solve_at(rig, 0, FACTORS[i], TEMPERATURES_STEADY)->force[AXIS_X], -1500 * FACTORS[i], 1e-6);
    const ShaftResult *shaft = rig.state->results->shaft;
    assert_near(shaft->nose_displacement[AXIS_X], 13.75e-6 * FACTORS[i], 1e-14);
    assert_near(shaft->nose_stiffness[AXIS_X], 1000 / 13.75e-6, 1);
    assert_near(shaft->budget->bearings.at[0]->share, 11.25 / 13.75, 1e-9);
  }
  take_down(rig);
}

TEST(only_what_the_supports_resist_is_held) {
  const Holding holding =
      find_holding(case_of("shaft: {material: steel, sections: [{length: 300 mm, diameter: 50 mm}]}\n"
                           "bearings: {only: {type: spring, at: 100 mm, radial_stiffness: 1 N/um}}"));
  assert_near(holding.pivot, 0.1, 1e-15);
  assert_int_equal(unheld_axis(&holding, (double[WRENCH]){[AXIS_Y] = 1}, 0.3, 1e-9), -1);
  assert_int_equal(unheld_axis(&holding, (double[WRENCH]){[AXIS_Z] = 1}, 0.3, 1e-9), AXIS_Z);
  assert_int_equal(unheld_axis(&holding, (double[WRENCH]){[AXIS_RY] = 1}, 0.3, 1e-9), AXIS_RY);
}

TEST(a_state_that_is_moved_to_a_point_is_the_case_written_for_it) {
  Rig rig = build_journal(-200, 1500, "");
  const BearingResult *written = solve_at(rig, -200, 1, TEMPERATURES_STEADY);
  const double x = written->position[AXIS_X], y = written->position[AXIS_Y],
               friction = written->film->friction_power;
  assert_true(y < -1e-8);
  take_down(rig);

  rig = build_journal(50, 500, "");
  solve_at(rig, 50, 1, TEMPERATURES_STEADY);
  const BearingResult *moved = solve_at(rig, -200, 3, TEMPERATURES_STEADY);
  assert_near(moved->position[AXIS_X], x, 1e-6 * x);
  assert_near(moved->position[AXIS_Y], y, 1e-6 * x);
  assert_near(moved->film->friction_power, friction, 1e-6 * friction);
  take_down(rig);
}

static bool warns_of(const State *state, WarningKind kind) {
  for (int i = 0; i < state->results->warnings.count; i++)
    if (state->results->warnings.at[i]->kind == kind) return true;
  return false;
}

TEST(each_point_has_its_own_range_checks_and_its_own_ending) {
  const Rig rig = build_journal(50, 500, "");
  solve_at(rig, 50, 1, TEMPERATURES_STEADY);
  assert_false(warns_of(rig.state, WARNING_POCKET_TURBULENT));
  solve_at(rig, 500, 1, TEMPERATURES_STEADY);
  assert_true(warns_of(rig.state, WARNING_POCKET_TURBULENT));

  const Error error = state_solve(rig.state, (OperatingPoint){.load_factor = 100}, DETAIL_CHECKS);
  assert_int_equal(error.code, ERROR_GAP_CLOSED);
  assert_int_equal(rig.state->results->status, STATUS_CONTACT);
  assert_non_null(strstr(rig.state->results->message, "of the 50000 N asked for"));

  solve_at(rig, 50, 1, TEMPERATURES_STEADY);
  assert_int_equal(rig.state->results->status, STATUS_OK);
  assert_false(warns_of(rig.state, WARNING_POCKET_TURBULENT));
  take_down(rig);
}

// Between adiabatic walls the oil takes all the power.
TEST(the_temperatures_follow_the_point) {
  const Rig rig = build_journal(300, 500, "thermal: {supply_temperature: 25 degC}");
  const BearingResult *bearing = solve_at(rig, 300, 1, TEMPERATURES_STEADY);
  const double warm_flow = bearing->film->flow, mean = bearing->oil_heat->mean_temperature;
  assert_near(bearing->oil_heat->heat_to_oil, bearing->film->total_power, 1e-3 * bearing->film->total_power);

  bearing = solve_at(rig, 300, 1, TEMPERATURES_COLD);
  assert_null(bearing->oil_heat);
  assert_true(bearing->film->flow < 0.99 * warm_flow);

  assert_true(solve_at(rig, 100, 1, TEMPERATURES_STEADY)->oil_heat->mean_temperature < mean - 1);
  assert_near(solve_at(rig, 300, 1, TEMPERATURES_STEADY)->oil_heat->mean_temperature, mean, 0.01);
  assert_near(solve_at(rig, 0, 1, TEMPERATURES_HELD)->oil_heat->mean_temperature, mean, 0.01);
  take_down(rig);
}

RUN_TESTS(cmocka_unit_test(a_shaft_on_springs_follows_the_load_factor),
          cmocka_unit_test(only_what_the_supports_resist_is_held),
          cmocka_unit_test(a_state_that_is_moved_to_a_point_is_the_case_written_for_it),
          cmocka_unit_test(each_point_has_its_own_range_checks_and_its_own_ending),
          cmocka_unit_test(the_temperatures_follow_the_point))
