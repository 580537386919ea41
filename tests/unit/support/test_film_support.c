// The pocket network, its impedance, the feeds' signals and floating pads, against closed forms.
// Also run on 3 ranks.
#include "solver/support/film/film_support.h"
#include "tests/unit/support/bench.h"

#include <complex.h>

#define OIL "fluid: {viscosity: 20 mPa s, density: 870 kg/m3, bulk_modulus: 1.5 GPa}\n"
#define RATIO ", supply_pressure: 4 MPa, pressure_ratio: 0.5"
#define PAD_WITH(feed, rest)                                                                                 \
  OIL "bearings: {b: {type: pad, outline: {shape: circle, diameter: 100 mm}, clearance: 30 um, "             \
      "pockets: {shape: circle, diameter: 60 mm}, grid: {cells: [24, 24]}, feed: {type: " feed "}" rest      \
      "}}\n"
#define PAD(feed) PAD_WITH(feed, "")
#define JOURNAL(feed)                                                                                        \
  OIL "bearings: {b: {type: journal, diameter: 100 mm, length: 90 mm, clearance: 30 um, "                    \
      "pockets: {count: 4, angle: 0 deg, shape: rectangle, arc: 60 deg, length: 60 mm}, "                    \
      "cavitation: reynolds, load: {y: -1 kN}, grid: {cells: [32, 12]}, feed: {type: " feed "}}}\n"

enum { POCKETS = 4 };
static const double CLEARANCE = 30e-6, SUPPLY = 4e6;
static const double TO_DRAIN = 2e-12, TO_NEIGHBOUR = 0.5e-12; // m3/(s Pa)

// Balances the feeds, of one size, against a made-up film: a ring of pockets, of which the first loses
// `drawn` besides.
static void balance_ring(Network *network, double size, double drawn, double pressures[POCKETS]) {
  double outflow[POCKETS] = {drawn};
  double admittance[POCKETS][POCKETS] = {{0}};
  for (int k = 0; k < POCKETS; k++) {
    network->feeds[k].size = size;
    admittance[k][k] = TO_DRAIN + 2 * TO_NEIGHBOUR;
    admittance[k][(k + 1) % POCKETS] = -TO_NEIGHBOUR;
    admittance[(k + 1) % POCKETS][k] = -TO_NEIGHBOUR;
  }
  const PocketFlows film = {.count = POCKETS, .outflow = outflow, .admittance = *admittance};
  const PocketBalance balance = network_balance(network);
  assert_success(balance.solve(balance.context, &film, pressures));
}

static Network *network_of(const char *yaml) {
  const Case *spec = case_of(yaml);
  return network_create(spec->bearings.at, &spec->fluid);
}

// The ring's modes are harmonics, each with an admittance of its own.
TEST(capillaries_balance_a_ring_of_pockets) {
  const double conductance = 3e-12, drawn = 2e-6;
  Network *network = network_of(JOURNAL("capillary" RATIO));
  double pressures[POCKETS];
  balance_ring(network, conductance, drawn, pressures);
  for (int k = 0; k < POCKETS; k++) {
    double expected = SUPPLY * conductance / (conductance + TO_DRAIN);
    for (int order = 0; order < POCKETS; order++) {
      const double angle = TURN * order / POCKETS;
      expected -=
          drawn / POCKETS * cos(k * angle) / (conductance + TO_DRAIN + 2 * TO_NEIGHBOUR * (1 - cos(angle)));
    }
    assert_relative(pressures[k], expected, 1e-11);
  }
  network_destroy(network);
}

TEST(orifices_balance_at_the_root_of_a_quadratic) {
  const double size = 2e-9;
  Network *network = network_of(JOURNAL("orifice" RATIO));
  double pressures[POCKETS];
  balance_ring(network, size, 0, pressures);
  const double b = pow(size / TO_DRAIN, 2);
  assert_relative(pressures[2], (sqrt(b * b + 4 * b * SUPPLY) - b) / 2, 1e-10);
  network_destroy(network);
}

TEST(a_pocket_that_is_drawn_on_too_hard_starves_at_ambient_pressure) {
  const double conductance = 3e-12, drawn = 1e-4;
  Network *network = network_of(JOURNAL("capillary" RATIO));
  double pressures[POCKETS];
  balance_ring(network, conductance, drawn, pressures);
  assert_true(network->is_starved[0] && !network->is_starved[1]);
  assert_near(pressures[0], 0, 0);
  assert_relative(network->shortfall, drawn - conductance * SUPPLY - 2 * TO_NEIGHBOUR * pressures[1], 1e-10);
  network_destroy(network);
}

// At a pressure ratio b, k h / W is 3 (1 - b) with a capillary, 6 (1 - b) / (2 - b) with an orifice, and 3
// with a pump.
TEST(a_pad_has_the_stiffness_of_its_compensation) {
  static const struct {
    const char *yaml;
    double factor;
  } PADS[] = {{PAD("capillary" RATIO), 1.5}, {PAD("orifice" RATIO), 2}, {PAD("pump, flow: 0.05 L/min"), 3}};
  for (int i = 0; i < LENGTH(PADS); i++) {
    Support *support = support_of(PADS[i].yaml);
    move_along(support, AXIS_Z, 0);
    assert_relative(support->tangent[AXIS_Z][AXIS_Z] * CLEARANCE / support->force[AXIS_Z], PADS[i].factor,
                    1e-6);
    support_destroy(support);
  }
}

// With A the effective area, Z = A (3 Q / h + i w A) / (M + i w V / K) + i w D, where D is the lands' own
// damping.
TEST(trapped_oil_makes_a_pad_a_first_order_lag) {
  const double frequency = TURN * 40, pressure = SUPPLY / 2, storage = 1e-4 / 1.5e9;
  Support *support = support_of("whirl_frequency: 40 Hz\n" PAD("capillary, volume: 100 cm3" RATIO));
  move_along(support, AXIS_Z, 0);
  results_destroy(report_of(support));
  const FilmSupport *film = film_support_of(support);
  const double flow = film->network->flows[0];
  const double area = support->force[AXIS_Z] / pressure;
  const double admittance = flow / pressure + flow / (SUPPLY - pressure);
  const double complex pocket =
      area * (3 * flow / CLEARANCE + I * frequency * area) / (admittance + I * frequency * storage);
  const double lands = -film_pair_response(&film->film)->force_by_rate[0];
  assert_relative(film->network->pressures[0], pressure, 1e-9);
  assert_relative(support->stiffness[AXIS_Z][AXIS_Z], creal(pocket), 1e-6);
  assert_relative(support->damping[AXIS_Z][AXIS_Z], cimag(pocket) / frequency + lands, 1e-6);
  support_destroy(support);
}

static bool runs_away(const char *yaml, int yielding_movements) {
  Support *support = support_of(yaml);
  move_along(support, AXIS_Z, 0);
  const FedFilms films = film_with_partner(support);
  const double along_z[MAX_COORDINATES] = {1};
  const bool grows = fed_films_runs_away(&films, along_z, yielding_movements);
  support_destroy(support);
  return grows;
}

// At half the supply, the pocket's admittance goes as 2 - 1.5 gain.
TEST(a_membrane_runs_away_beyond_a_gain_of_four_thirds_unless_the_part_yields) {
  assert_false(runs_away(PAD("membrane, gain: 1.33" RATIO), 0));
  assert_true(runs_away(PAD("membrane, gain: 1.34" RATIO), 0));
  assert_false(runs_away(PAD("membrane, gain: 1.34" RATIO), 1));
}

static const Signals *signals_at(Support *support, double x, double y) {
  const FilmSupport *film = film_support_of(support);
  const double q[MAX_COORDINATES] = {x, y};
  signals_update(&film->network->signals, film->network->feeds, &film->modes, q, NULL);
  return &film->network->signals;
}

TEST(a_throttling_land_signals_the_mean_cube_of_its_gap) {
  const double e = 0.4, half_arc = TURN / 12;
  const double first = sin(half_arc) / half_arc;
  const double second = 0.5 + sin(2 * half_arc) / (4 * half_arc);
  const double third = first - pow(sin(half_arc), 3) / (3 * half_arc);
  Support *support = support_of(JOURNAL("internal, z: 40 mm" RATIO));
  const Signal *signal = signals_at(support, e * CLEARANCE, 0)->of_pockets;
  assert_relative(signal->value, 3 * e * first + 3 * e * e * second + e * e * e * third, 1e-9);
  assert_relative(signal->by_q[0] * CLEARANCE, 3 * first + 6 * e * second + 3 * e * e * third, 1e-9);
  support_destroy(support);
}

TEST(proportional_valves_stop_singly_and_integral_ones_together) {
  Support *support = support_of(JOURNAL("feedback, law: p, band: 4 um" RATIO));
  const Signals *signals = signals_at(support, 8e-6, 2e-6);
  assert_near(signals->demand, 2, 1e-9);
  assert_near(signals->of_pockets[0].value, 1, 1e-9);
  assert_near(signals->of_pockets[1].value, 0.5, 1e-9);
  assert_near(signals->of_pockets[2].value, -1, 1e-9);
  support_destroy(support);

  support = support_of(JOURNAL("feedback, law: pi, band: 4 um" RATIO));
  signals = signals_at(support, 8e-6, 2e-6);
  assert_near(signals->of_pockets[0].value, 1, 1e-9);
  assert_near(signals->of_pockets[1].value, 0.25, 1e-9);
  support_destroy(support);
}

// On a capillary sized for half the supply, W = 2 W0 / (1 + (h / c)^3).
TEST(a_pressed_pad_balances_where_its_film_carries_the_pressing_force) {
  Support *support = support_of(PAD_WITH("capillary" RATIO, ", pressing_force: 12 kN"));
  const int freedom = support_first_state(support);
  move_along(support, AXIS_Z, 0);
  const double gap = CLEARANCE * cbrt(2 * support->force[AXIS_Z] / 12e3 - 1);
  assert_true(fabs(support->errors[freedom]) > 0.1 * CLEARANCE);
  double q[MAX_COORDINATES] = {[AXIS_Z] = 1e-3};
  q[freedom] = q[AXIS_Z] - (gap - CLEARANCE);
  assert_success(support_evaluate(support, q));
  assert_relative(support->force[AXIS_Z], 12e3, 1e-6);
  assert_near(support->errors[freedom], 0, 1e-6 * CLEARANCE);
  Results *results = report_of(support);
  assert_near(support->stiffness[AXIS_Z][AXIS_Z], 0, 1e-8 * support->tangent[AXIS_Z][AXIS_Z]);
  assert_relative(results->bearings.at[0]->film->min_gap, gap, 1e-9);
  results_destroy(results);
  support_destroy(support);
}

TEST(a_self_aligning_pad_takes_up_a_tilt) {
  Support *support = support_of(PAD_WITH("capillary" RATIO, ", self_aligning: true"));
  const int about_y = support_first_state(support) + 1;
  move_along(support, AXIS_Z, 0);
  const double level_force = support->force[AXIS_Z], level_error = support->errors[about_y];
  double q[MAX_COORDINATES] = {[AXIS_RY] = 2e-4};
  assert_success(support_evaluate(support, q));
  assert_true(fabs(support->errors[about_y] - level_error) > 1e-3 * CLEARANCE);
  q[about_y] = 2e-4 * 0.05; // at its rim
  assert_success(support_evaluate(support, q));
  assert_near(support->errors[about_y], level_error, 1e-6 * CLEARANCE);
  assert_relative(support->force[AXIS_Z], level_force, 1e-6);
  support_destroy(support);
}

RUN_TESTS(cmocka_unit_test(capillaries_balance_a_ring_of_pockets),
          cmocka_unit_test(orifices_balance_at_the_root_of_a_quadratic),
          cmocka_unit_test(a_pocket_that_is_drawn_on_too_hard_starves_at_ambient_pressure),
          cmocka_unit_test(a_pad_has_the_stiffness_of_its_compensation),
          cmocka_unit_test(trapped_oil_makes_a_pad_a_first_order_lag),
          cmocka_unit_test(a_membrane_runs_away_beyond_a_gain_of_four_thirds_unless_the_part_yields),
          cmocka_unit_test(a_throttling_land_signals_the_mean_cube_of_its_gap),
          cmocka_unit_test(proportional_valves_stop_singly_and_integral_ones_together),
          cmocka_unit_test(a_pressed_pad_balances_where_its_film_carries_the_pressing_force),
          cmocka_unit_test(a_self_aligning_pad_takes_up_a_tilt))
