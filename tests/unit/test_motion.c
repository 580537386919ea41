// The derivatives of the equations of motion against differences, away from the equilibrium.
#include "solver/base/text.h"
#include "solver/dynamics/model.h"
#include "solver/dynamics/system.h"
#include "tests/unit/harness.h"

#include <string.h>

static const char SPINDLE[] =
    "speed: 300 rpm\nfluid: {viscosity: 20 mPa s, density: 870 kg/m3, bulk_modulus: 1 GPa}\n"
    "supply: {pressure: 4 MPa, flow: 5 L/min, relief_rise: 1 MPa}\n"
    "shaft: {material: steel, damping_ratio: 0.01, sections: {length: 500 mm, diameter: 100 mm}}\n"
    "loads: {at: 0 mm, force: [1 kN, -2 kN, 0]}\nbearings:\n"
    "  front: {type: journal, at: 100 mm, diameter: 100 mm, length: 100 mm, clearance: 30 um, cavitation: "
    "none,\n"
    "    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}, grid: {cells: [24, 10]},\n"
    "    seat: {radial_stiffness: 2000 N/um}, feed: {volume: 9 cm3, %s}}\n"
    "  pad: {type: arc_pad, at: 250 mm, diameter: 100 mm, length: 60 mm, arc: 60 deg, angle: -90 deg,\n"
    "    clearance: 30 um, pressing_force: 2 kN, cavitation: none, grid: {cells: [10, 10]},\n"
    "    pockets: {shape: rectangle, arc: 30 deg, length: 30 mm}, feed: {type: orifice, pressure_ratio: "
    "0.4}}\n"
    "  rear: {type: spring, at: 450 mm, radial_stiffness: 500 N/um, radial_damping: 9 N s/mm}\n";

static const char *const FEEDS[] = {
    "type: internal, pressure_ratio: 0.5",
    "type: pump, flow: 0.1 L/min",
    ("type: membrane, pressure_ratio: 0.5, gain: 0.5, lag: 2 ms, natural_frequency: 90 Hz, "
     "swept_volume: 5 mm3"),
    "type: floating_ring, pressure_ratio: 0.5, gain: 0.4, lag: 2 ms",
    "type: self_adjusting, lag: 2 ms",
    "type: follower, pressure_ratio: 0.5, nozzle_gap: 20 um, nozzle_gain: 1, lag: 1 ms, sensor_lag: 1 ms",
    "type: feedback, pressure_ratio: 0.5, valve: spool, law: pd, band: 40 um, derivative_time: 1 ms",
    ("type: feedback, pressure_ratio: 0.5, law: pid, band: 3 um, sensor_at: 0 mm, integral_time: 20 ms, "
     "derivative_time: 1 ms, lag: 2 ms, stroke_time: 3 ms")};

static const double RATE = 100, STEP = 1e-6; // 1/s, and in units

static void evaluate(System *system, const double *point, Slopes slopes) {
  assert_success(
      system_evaluate(system, point, point + system_size(system), (Excitation){NULL, 0.9}, slopes));
}

// `point` holds the values and then the rates. Each row is compared with its own largest change.
static void compare(System *system, double *point) {
  const size_t n = (size_t)system_size(system), width = 1 + 2 * n;
  evaluate(system, point, SLOPES_EXACT);
  double *duals = memcpy(NEW(double, n *width), system->equations.rows, n * width * sizeof(double)),
         *steps = NEW(double, 2 * n), *sizes = NEW(double, n), *above = NEW(double, n);
  for (size_t j = 0; j < 2 * n; j++) {
    steps[j] = STEP * system->equations.unknowns.at[j % n].unit * (j < n ? 1 : RATE);
    for (size_t i = 0; i < n; i++) sizes[i] = fmax(sizes[i], fabs(duals[i * width + 1 + j]) * steps[j]);
  }
  for (size_t j = 0; j < 2 * n; j++) {
    point[j] += steps[j];
    evaluate(system, point, SLOPES_NONE);
    memcpy(above, system->equations.rows, n * sizeof(double));
    point[j] -= 2 * steps[j];
    evaluate(system, point, SLOPES_NONE);
    point[j] += steps[j];
    for (size_t i = 0; i < n; i++)
      assert_near((above[i] - system->equations.rows[i]) / 2, duals[i * width + 1 + j] * steps[j],
                  1e-6 * sizes[i]);
  }
  free(duals), free(steps), free(sizes), free(above);
}

static void check(const State *balanced) {
  Model model = model_create(balanced);
  assert_success(model_resolve(&model, 0, 1));
  System system = system_create(balanced, &model.shaft);
  const int n = system_size(&system);
  double *point = NEW(double, 2 * n);
  for (int j = 0; j < 2 * n; j++)
    point[j] = (j < n ? system.starts[j] : 0) +
               0.06 * (random_share() - 0.5) * system.equations.unknowns.at[j % n].unit * (j < n ? 1 : RATE);
  compare(&system, point);
  free(point);
  system_free(&system);
  model_free(&model);
}

TEST(jacobians_match_differences) {
  for (int i = 0; i < LENGTH(FEEDS); i++) {
    char *text = format_text(SPINDLE, FEEDS[i]);
    const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(text)};
    Machine *machine;
    State *balanced;
    assert_success(machine_create(&solve, 0, &machine));
    assert_success(state_create(machine, &solve, &balanced));
    assert_success(state_solve(balanced, nominal_point(solve.spec), DETAIL_CHECKS));
    check(balanced);
    state_destroy(balanced);
    machine_destroy(machine);
    free(text);
  }
}

RUN_TESTS(cmocka_unit_test(jacobians_match_differences))
