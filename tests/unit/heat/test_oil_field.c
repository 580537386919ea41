// The field of the oil's temperature: its order, its estimate of its error, its balance and its bounds.
// Also run on 3 ranks.
#include "solver/base/text.h"
#include "solver/study/study.h"
#include "tests/unit/harness.h"

static const double SUPPLY = 303.15, CAPACITY = 870 * 1900, VISCOSITY = 0.03;
static const char OIL[] = "fluid: {viscosity: 30 mPa s, density: 870 kg/m3, heat_capacity: 1900 J/(kg K), "
                          "conductivity: 0.13 W/(m K)}\n";

// Each takes its cells.
static const char STEP[] =
    "speed: 30 rad/s\n"
    "thermal: {model: field, supply_temperature: 30 degC}\n"
    "bearings: {film: {type: thrust, inner_diameter: 0 mm, outer_diameter: 120 mm, clearance: 25 um,\n"
    "  pockets: {shape: circle, diameter: 60 mm}, feed: {type: pressure, supply_pressure: 4 MPa},\n"
    "  position: {z: 0 um}, grid: {cells: [%d, %d], spacing: uniform}}}\n";
static const char GROOVED[] =
    "speed: 200 rad/s\n"
    "thermal: {model: field, supply_temperature: 30 degC, carry_over: 0,\n"
    "  walls: {bore: {temperature: 30 degC}, journal: {temperature: 30 degC}}}\n"
    "bearings: {film: {type: journal, diameter: 60 mm, length: 60 mm, clearance: 100 um,\n"
    "  drains: {count: 2, arc: 30 deg}, position: {x: 0 um, y: 0 um}, fixed_wall: bore, moving_wall: "
    "journal,\n"
    "  grid: {cells: [%d, %d], spacing: uniform}}}\n";
// Its pockets send streaks of fresh oil into the hot.
static const char POCKETED[] =
    "speed: 600 rpm\n"
    "thermal: {model: field, supply_temperature: 30 degC}\n"
    "bearings: {film: {type: journal, diameter: 80 mm, length: 80 mm, clearance: 30 um, cavitation: none,\n"
    "  pockets: {shape: rectangle, count: 3, arc: 60 deg, length: 40 mm}, position: {x: 3 um, y: -9 um},\n"
    "  feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5},\n"
    "  grid: {cells: [%d, %d], spacing: uniform}}}\n";

typedef struct {
  OilHeatResult oil;
  double estimate;
  bool is_warned_of;
} Found;

static Found solve(const char *bearing, int round, int across) {
  char *rest = format_text(bearing, round, across);
  char *yaml = format_text("%s%s", OIL, rest);
  Results *results = study_run(&(SolveContext){.comm = MPI_COMM_WORLD, .spec = case_of(yaml)}, false);
  assert_int_equal(results->status, STATUS_OK);
  assert_true(results->thermal->balance->energy_balance < 1e-5);
  const BearingResult *film = results->bearings.at[0];
  Found found = {.oil = *film->oil_heat, .estimate = film->oil_field->temperature_error};
  for (int i = 0; i < results->warnings.count; i++)
    found.is_warned_of |= results->warnings.at[i]->kind == WARNING_TEMPERATURE_ERROR;
  results_destroy(results);
  free(yaml);
  free(rest);
  return found;
}

// The errors are those of grids that halve.
static void assert_second_order(const double *errors, int count) {
  for (int i = 1; i < count; i++) assert_near(log2(errors[i - 1] / errors[i]), 2, 0.3);
}

// rho c (T - T_supply) = p ln(r / a) / ln(b / a) + pi mu w^2 (r^4 - a^4) / (2 h Q), and its mean from a to b.
static double mean_rise_in_step(void) {
  const double a = 0.03, b = 0.06, gap = 25e-6, pressure = 4e6, speed = 30;
  const double flow = M_PI * pow(gap, 3) * pressure / (6 * VISCOSITY * log(b / a));
  const double of_logarithm = b * b / (b * b - a * a) - 1 / (2 * log(b / a));
  const double of_fourth_power = (pow(b, 6) - pow(a, 6)) / (3 * (b * b - a * a)) - pow(a, 4);
  return (pressure * of_logarithm + M_PI * VISCOSITY * speed * speed * of_fourth_power / (2 * gap * flow)) /
         CAPACITY;
}

TEST(oil_that_is_pressed_through_a_step_bearing_warms_at_second_order) {
  double errors[3];
  for (int i = 0; i < LENGTH(errors); i++) {
    const Found found = solve(STEP, 16, 96 << i);
    errors[i] = found.oil.mean_temperature - SUPPLY - mean_rise_in_step();
    assert_true(fabs(errors[i]) < found.estimate);
    assert_near(found.oil.peak_temperature, found.oil.outlet_temperature, 1e-3);
    assert_false(found.is_warned_of);
  }
  assert_second_order(errors, LENGTH(errors));
}

// Between walls at the supply's temperature, rho c (U h / 2) dT/dx = (mu U^2 g_uf / h - k T / h) / g_uu.
TEST(oil_that_is_dragged_between_cool_walls_warms_at_second_order) {
  const double speed = 6, gap = 100e-6, conductivity = 0.13, land = 0.03 * 150 * M_PI / 180;
  const double in_the_end = VISCOSITY * speed * speed / (12 * conductivity);
  const double units = 45.0 / 4 * conductivity / gap * land / (CAPACITY * speed * gap / 2);
  double errors[3];
  for (int i = 0; i < LENGTH(errors); i++) {
    const Found found = solve(GROOVED, 48 << i, 6 << i);
    errors[i] = found.oil.outlet_temperature - SUPPLY + in_the_end * expm1(-units);
    assert_true(fabs(errors[i]) < found.estimate && found.estimate < 10 * fabs(errors[i]));
    assert_true(found.oil.peak_temperature < SUPPLY + in_the_end);
  }
  assert_second_order(errors, LENGTH(errors));
}

TEST(the_estimate_covers_the_error_with_streaks_and_a_coarse_grid_is_warned_of) {
  const Found fine = solve(POCKETED, 144, 48);
  assert_false(fine.is_warned_of);
  for (int i = 0; i < 2; i++) {
    const Found found = solve(POCKETED, 24 << i, 8 << i);
    assert_near(found.oil.inlet_temperature, fine.oil.inlet_temperature, found.estimate);
    assert_near(found.oil.mean_temperature, fine.oil.mean_temperature, found.estimate);
    assert_near(found.oil.outlet_temperature, fine.oil.outlet_temperature, found.estimate);
    assert_true(found.oil.peak_temperature < fine.oil.peak_temperature + found.estimate);
    assert_true(i > 0 || found.is_warned_of);
  }
}

RUN_TESTS(cmocka_unit_test(oil_that_is_pressed_through_a_step_bearing_warms_at_second_order),
          cmocka_unit_test(oil_that_is_dragged_between_cool_walls_warms_at_second_order),
          cmocka_unit_test(the_estimate_covers_the_error_with_streaks_and_a_coarse_grid_is_warned_of))
