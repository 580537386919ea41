// The thermal circuit, its laws, and its steps in time.
// Also run on 3 ranks.
#include "solver/heat/boundary.h"
#include "solver/heat/gap_profile.h"
#include "solver/heat/rolling_heat.h"
#include "solver/heat/wall_face.h"
#include "solver/numerics/bdf.h"
#include "tests/unit/harness.h"

static const double AMBIENT = 300;

static bool is_first_rank(void) {
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank == 0;
}

// A second solve takes out what the linear solver's tolerance has left.
static void solve(ThermalCircuit *circuit, TimeStep step, const double *loads, double *temperatures) {
  double *change = NEW(double, circuit_count(circuit));
  assert_success(circuit_commit(circuit, step));
  for (int round = 0; round < 2; round++) {
    assert_success(circuit_balance(circuit, CIRCUIT_WELL, loads, temperatures, change));
    for (int i = 0; i < circuit_count(circuit); i++) temperatures[i] += change[i];
  }
  free(change);
}

TEST(resistances_in_a_row_add_up) {
  ThermalCircuit *circuit = circuit_create(MPI_COMM_WORLD, AMBIENT, false);
  circuit_add_common(circuit, 3);
  double loads[3] = {0}, temperatures[3] = {AMBIENT, AMBIENT, AMBIENT};
  if (is_first_rank()) {
    circuit_add_fixed(circuit, 0, 0, 2, 0);
    circuit_join(circuit, 0, 1, 4);
    for (int i = 0; i < 2000; i++) circuit_join(circuit, 1, 2, 0.005);
    loads[2] = 20;
  }
  solve(circuit, (TimeStep){0}, loads, temperatures);
  assert_near(temperatures[0], AMBIENT + 10, 1e-8);
  assert_near(temperatures[2], AMBIENT + 10 + 5 + 2, 1e-8);
  circuit_destroy(circuit);
}

// Of a mass that cools with a time constant of 1, after that time, in steps that are long and short by turns.
static double cooling_error(int steps) {
  ThermalCircuit *circuit = circuit_create(MPI_COMM_WORLD, AMBIENT, true);
  circuit_add_common(circuit, 1);
  if (is_first_rank()) circuit_add_fixed(circuit, 0, 0, 5, 5);
  double temperature = AMBIENT + 1;
  Bdf bdf = bdf_create(1);
  for (int k = BDF_KEPT - 1; k >= 0; k--) {
    const double time = -1.0 * k / steps;
    bdf_accept(&bdf, time, (double[]){AMBIENT + exp(-time)});
  }
  for (int i = 0; i < steps; i++) {
    const double span = (i % 2 ? 0.8 : 1.2) / steps;
    bdf_prepare(&bdf, span);
    solve(circuit, (TimeStep){.rate = bdf.rate, .past = bdf.past}, (double[]){0}, &temperature);
    bdf_accept(&bdf, bdf.times[0] + span, &temperature);
  }
  bdf_free(&bdf);
  circuit_destroy(circuit);
  return temperature - AMBIENT - exp(-1);
}

TEST(steps_in_time_are_of_third_order) {
  const double coarse = cooling_error(20), fine = cooling_error(40);
  assert_true(fabs(coarse) < 2e-5);
  assert_near(coarse / fine, 8, 0.4);
}

// A step on x = t^4 from exact values is off by 36 h^4 / 11.
TEST(milnes_estimate_is_the_error_of_a_step) {
  const double h = 0.1;
  Bdf bdf = bdf_create(1);
  bdf_restart(&bdf, 0, (double[]){0});
  for (int i = 1; i < BDF_KEPT; i++) bdf_accept(&bdf, i * h, (double[]){pow(i * h, 4)});
  bdf_prepare(&bdf, h);
  const double found = (4 * pow(4 * h, 3) + bdf.past[0]) / bdf.rate;
  assert_near(found - pow(4 * h, 4), 36 * pow(h, 4) / 11, 1e-15);
  assert_near(pow(bdf_excess(&bdf, found - bdf.guess[0]), 4), found - pow(4 * h, 4), 1e-15);
  bdf_free(&bdf);
}

typedef struct {
  ThermalCircuit *circuit;
  Boundary *air, *heater;
  double size;
} Rod;

static void cover_rod(void *context, const BodyPoint *point) {
  const Rod *rod = context;
  if (boundary_covers(rod->air, point, rod->size))
    boundary_add_point(rod->air, rod->circuit, point, rod->size);
  if (boundary_covers(rod->heater, point, rod->size))
    boundary_add_point(rod->heater, rod->circuit, point, rod->size);
}

// T - T_air = P cosh m (L - z) / (k A m sinh m L), with m^2 = h' pi D / k A and 1 / h' = 1 / h + r / 4k.
TEST(a_beam_that_is_heated_at_one_end_is_a_fin) {
  const Case *spec = case_of(
      "shaft: {material: {youngs_modulus: 200 GPa, poisson_ratio: 0.3, density: 7800 kg/m3, conductivity: 50 "
      "W/(m K), expansion: 10 um/(m K)}, sections: [{length: 400 mm, diameter: 40 mm}]}\n"
      "bearings: {a: {type: pinned, at: 0 mm}, b: {type: pinned, at: 400 mm}}");
  const double length = 0.4, diameter = 0.04, conductivity = 50, power = 10, convection = 20;
  ThermalCircuit *circuit = circuit_create(MPI_COMM_WORLD, AMBIENT, false);
  Conductor beam = {.shaft = &spec->shaft, .is_first_rank = is_first_rank()};
  beam_conduct(&beam, circuit, (Doubles){0});
  const HeatCondition cooling = {
      .convection = convection, .temperature = NAN, .power = NAN, .from = NAN, .to = NAN, .face = FACE_OUTER};
  const HeatCondition heating = {.power = power, .from = NAN, .to = NAN, .face = FACE_FRONT};
  Boundary boundaries[] = {boundary_create(&cooling, beam.nodes, NULL),
                           boundary_create(&heating, beam.nodes, NULL)};
  beam_visit(&beam, false, cover_rod, &(Rod){circuit, &boundaries[0], &boundaries[1], length});
  double *loads = NEW(double, beam.nodes.count), *temperatures = NEW(double, beam.nodes.count);
  for (int i = 0; i < LENGTH(boundaries); i++) {
    boundary_finish(&boundaries[i], MPI_COMM_WORLD);
    boundary_load(&boundaries[i], AMBIENT, STEADY_MOMENT, loads);
  }
  solve(circuit, (TimeStep){0}, loads, temperatures);

  const double area = M_PI / 4 * diameter * diameter;
  const double transfer = 1 / (1 / convection + diameter / 2 / (4 * conductivity));
  const double m = sqrt(transfer * M_PI * diameter / (conductivity * area));
  const double scale = power / (conductivity * area * m * sinh(m * length));
  for (int i = 0; i <= 4; i++)
    assert_near(beam_temperature(&beam, temperatures, i * length / 4) - AMBIENT,
                scale * cosh(m * length * (4 - i) / 4), 1e-3);
  assert_near(beam_growth(&beam, temperatures, AMBIENT, 0), -1e-5 * scale * sinh(m * length) / m, 1e-9);
  double loss = boundary_loss(&boundaries[0], AMBIENT, STEADY_MOMENT, temperatures);
  MPI_Allreduce(MPI_IN_PLACE, &loss, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  assert_near(loss, power, 1e-6);

  for (int i = 0; i < LENGTH(boundaries); i++) boundary_free(&boundaries[i]);
  free(loads);
  free(temperatures);
  free(beam.stations.at);
  free(beam.volumes);
  free(beam.expansions);
  circuit_destroy(circuit);
}

TEST(a_history_is_straight_between_its_readings) {
  Reading readings[] = {
      {.time = 10, .temperature = 310}, {.time = 30, .temperature = 330}, {.time = 40, .temperature = 300}};
  const HeatCondition condition = {.power = NAN, .history = {readings, LENGTH(readings)}};
  Boundary boundary = boundary_create(&condition, (NodeRange){.count = 1}, NULL);
  boundary.weights[0] = 2;
  static const double TIMES[] = {0, 15, 30, 35, 99}, RISES[] = {10, 15, 30, 15, 0};
  for (int i = 0; i < LENGTH(TIMES); i++) {
    double load = 0;
    boundary_load(&boundary, AMBIENT, (Moment){.time = TIMES[i]}, &load);
    assert_near(load, 2 * RISES[i], 1e-12);
  }
  boundary_free(&boundary);
}

// A thin tube is a slab that is heated on one side: t / 3k.
TEST(the_radial_resistance_has_the_limits_of_a_bar_and_a_slab) {
  assert_near(radial_resistance(0.02, 0, 50), 0.02 / 200, 1e-18);
  assert_near(radial_resistance(1, 0.999, 1), 0.001 / 3, 1e-6);
  assert_near(radial_resistance(0.999, 1, 1), 0.001 / 3, 1e-6);
}

// Shah and London's Nusselt numbers between plates, on twice the gap: 140 / 17 with both walls heated evenly,
// and 70 / 13 with one.
TEST(pressed_oil_has_the_nusselt_numbers_of_parallel_plates) {
  Exchange exchange = exchange_across_gap(1, 0, 0);
  assert_near(exchange.conductances[OIL][OIL], 140.0 / 17, 1e-12);
  exchange_make_adiabatic(&exchange, FIXED);
  assert_near(2 * exchange.conductances[OIL][OIL], 70.0 / 13, 1e-12);
}

// Between walls at one temperature, developed shear flow has T = P y (1 - y) / 2G. Its mean by the flow is
// P / 12 G, and each wall takes half the heat.
TEST(sheared_oil_gives_each_wall_half_its_heat) {
  const double conductance = 3, heat = 5, oil = heat / (12 * conductance);
  const Exchange exchange = exchange_across_gap(conductance, heat, 0);
  for (int party = 0; party < PARTIES; party++) {
    const double gain = exchange.heats[party] - exchange.conductances[party][OIL] * oil;
    assert_near(gain, party == OIL ? -heat : heat / 2, 1e-12);
  }
}

TEST(the_exchange_across_the_gap_keeps_energy) {
  for (int trial = 0; trial < 20; trial++) {
    const Exchange exchange = exchange_across_gap(1 + random_share(), random_share(), random_share());
    assert_near(exchange.heats[MOVING] + exchange.heats[FIXED] + exchange.heats[OIL], 0, 1e-14);
    for (int b = 0; b < PARTIES; b++)
      assert_near(exchange.conductances[MOVING][b] + exchange.conductances[FIXED][b] +
                      exchange.conductances[OIL][b],
                  0, 1e-13);
  }
}

TEST(the_mean_along_a_land_is_that_of_an_exponential) {
  enum { POINTS = 2000 };
  static const double UNITS[] = {1e-5, 0.1, 3, 40};
  for (int k = 0; k < LENGTH(UNITS); k++) {
    double mean = 0;
    for (int i = 0; i < POINTS; i++)
      mean += expm1(-UNITS[k] * (i + 0.5) / POINTS) / expm1(-UNITS[k]) / POINTS;
    assert_near(mean_temperature_share(UNITS[k]), mean, 2e-6);
  }
}

// 1e-7 * 2 * (20 * 6000)^(2/3) * 100^3 = 486.58 N mm for each row, and 0.001 * 4000 N * 50 mm.
TEST(palmgrens_torque_is_that_of_a_calculation_in_its_own_units) {
  const RollingSpec spec = {.rows = 2,
                            .pitch_diameter = 0.1,
                            .lubricant_viscosity = 20e-6,
                            .lubrication_factor = 2,
                            .friction_coefficient = 1e-3};
  assert_near(rolling_friction_torque(&spec, -100 * TURN, 4000), 2 * 0.48658 + 0.2, 1e-4);
  assert_near(rolling_friction_torque(&spec, 1, 0), 2 * 160e-7 * 2 * 1e3, 1e-3);
  assert_near(rolling_friction_torque(&spec, 0, 4000), 0, 0);
}

TEST(the_conductance_between_rings_rises_slowly_with_speed) {
  RollingSpec spec = {
      .rows = 1, .elements = 20, .element_diameter = 0.01, .pitch_diameter = 0.1, .ring_conductance = NAN};
  assert_near(ring_conductance(&spec, 200), 1.18 * sqrt(7), 1e-12);
  assert_near(ring_conductance(&spec, -200 * exp(2)), 1.18 * 3, 1e-12);
  assert_near(ring_conductance(&spec, 0), ring_conductance(&spec, 1), 0);
  spec.ring_conductance = 4;
  assert_near(ring_conductance(&spec, 200), 4, 0);
}

TEST(a_wall_is_interpolated_round_the_axis_and_across_it) {
  const Surface surface = {.box = {.low = {0, -1}, .high = {TURN, 1}}};
  const WallFace face = {.nodes = {.count = 12}, .size = {4, 3}};
  double values[12];
  for (int round = 0; round < 4; round++)
    for (int across = 0; across < 3; across++) values[3 * round + across] = 10 * round + across;
  Probe probe = {0};
  wall_face_probe(&face, &surface, (double[]){TURN * 15 / 16, 0.5}, &probe);
  double value = 0;
  for (int k = 0; k < probe.count; k++) value += probe.at[k].weight * values[probe.at[k].local];
  assert_near(value, 30.0 / 4 + 1.5, 1e-12);
}

RUN_TESTS(cmocka_unit_test(resistances_in_a_row_add_up), cmocka_unit_test(steps_in_time_are_of_third_order),
          cmocka_unit_test(milnes_estimate_is_the_error_of_a_step),
          cmocka_unit_test(a_beam_that_is_heated_at_one_end_is_a_fin),
          cmocka_unit_test(a_history_is_straight_between_its_readings),
          cmocka_unit_test(the_radial_resistance_has_the_limits_of_a_bar_and_a_slab),
          cmocka_unit_test(pressed_oil_has_the_nusselt_numbers_of_parallel_plates),
          cmocka_unit_test(sheared_oil_gives_each_wall_half_its_heat),
          cmocka_unit_test(the_exchange_across_the_gap_keeps_energy),
          cmocka_unit_test(the_mean_along_a_land_is_that_of_an_exponential),
          cmocka_unit_test(palmgrens_torque_is_that_of_a_calculation_in_its_own_units),
          cmocka_unit_test(the_conductance_between_rings_rises_slowly_with_speed),
          cmocka_unit_test(a_wall_is_interpolated_round_the_axis_and_across_it))
