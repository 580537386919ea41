// Orbits, the passing waves of a journal's form, and their sums over a revolution.
// Also run on 3 ranks.
#include "solver/dynamics/orbit.h"
#include "solver/runout/quasi_static.h"
#include "solver/runout/revolution.h"
#include "solver/runout/runout.h"
#include "solver/runout/wave.h"
#include "tests/unit/dynamics/rig.h"

TEST(an_orbits_size_is_its_largest_radius) {
  enum { SAMPLES = 5000 };
  for (int trial = 0; trial < 5; trial++) {
    double complex amplitudes[3];
    for (int i = 0; i < 3; i++) {
      const double size = random_share();
      amplitudes[i] = size * cexp(I * TURN * random_share());
    }
    double largest = 0;
    for (int s = 0; s < SAMPLES; s++) {
      const double complex phasor = cexp(I * TURN * s / SAMPLES);
      double square = 0;
      for (int i = 0; i < 3; i++) square += pow(creal(amplitudes[i] * phasor), 2);
      largest = fmax(largest, sqrt(square));
    }
    assert_relative(orbit_size(amplitudes, 3), largest, 1e-6);
  }
}

// The nose goes round on a circle of radius 5, with three waves of height 2 along y, and nods about x twice.
TEST(indicators_sum_the_orders_that_they_read) {
  double complex amplitudes[4 * POINT_OUTPUTS] = {0};
  const ErrorMotion motion = {.orders = 3, .outputs = POINT_OUTPUTS, .amplitudes = amplitudes};
  amplitudes_of(&motion, 1)[AXIS_X] = 5;
  amplitudes_of(&motion, 1)[AXIS_Y] = -5 * I;
  amplitudes_of(&motion, 2)[AXIS_RX] = 0.25;
  amplitudes_of(&motion, 3)[AXIS_Y] = 2;
  const double direction = M_PI / 6, angle = 0.4;
  const Indicator total = radial_indicator(NOSE_OUTPUTS, direction, WITH_ECCENTRICITY);
  const Indicator radial = radial_indicator(NOSE_OUTPUTS, direction, WITHOUT_ECCENTRICITY);
  const Indicator tilt = tilt_indicator(direction);
  assert_relative(indicator_reading(&motion, &total, angle), 5 * cos(angle - direction) + cos(3 * angle),
                  1e-14);
  assert_relative(indicator_reading(&motion, &tilt, angle), -0.125 * cos(2 * angle), 1e-14);
  assert_relative(indicator_peak_to_valley(&motion, radial, 360), 2, 1e-14);
  assert_relative(indicator_peak_to_valley(&motion, axis_indicator(AXIS_X), 360), 10, 1e-14);
}

// It changes the gap by cos(u - angle), as a displacement of -(cos angle, sin angle) does.
TEST(a_wave_of_first_order_acts_as_a_whirling_displacement) {
  const double speed = 50;
  Rig rig = rig_create(HYDROSTATIC_SPINDLE(""), "speed: 50 rad/s\nrunout: {orders: 1}\n");
  Reduction body = quasi_static_body(rig.state);
  LinearModel linear;
  assert_success(linear_model_create(rig.state, &body, JACOBIAN_EXACT, &linear));
  const Mount *mount = &linear.system.mounts.at[0];
  const FilmResponse *response = film_pair_response(&mount->film->film);
  const double complex by_x = CMPLX(response->force_by_q[AXIS_X], speed * response->force_by_rate[AXIS_X]);
  const double complex by_y = CMPLX(response->force_by_q[AXIS_Y], speed * response->force_by_rate[AXIS_Y]);
  const double complex flow_by_x = CMPLX(response->flow_by_q[AXIS_X], speed * response->flow_by_rate[AXIS_X]);
  const double complex flow_by_y = CMPLX(response->flow_by_q[AXIS_Y], speed * response->flow_by_rate[AXIS_Y]);

  double complex *inputs = NEW(double complex, mount_input_count(mount));
  assert_success(wave_inputs(mount, NULL, 1, inputs));
  assert_near(cabs(inputs[AXIS_X] / (-by_x + I * by_y) - 1), 0, 1e-2);
  assert_near(cabs(inputs[mount->count] / (-flow_by_x + I * flow_by_y) - 1), 0, 1e-2);
  free(inputs);
  linear_model_free(&linear);
  reduction_free(&body);
  rig_free(&rig);
}

static const Results *analyse_runout(const Rig *rig) {
  runout_analyse(rig->state, false, rig->state->results);
  assert_int_equal(rig->state->results->status, STATUS_OK);
  return rig->state->results;
}

// The shaft moves so that the journals stay centred.
TEST(an_eccentricity_is_followed_and_leaves_the_gap_even) {
  Rig rig =
      rig_create(HYDROSTATIC_SPINDLE(", shaft_form: {harmonics: {order: 1, amplitude: 2 um, angle: 20 deg}}"),
                 "runout: {orders: 1}\n");
  const Results *results = analyse_runout(&rig);
  assert_relative(results->runout.at[0]->total_runout, 4e-6, 1e-2);
  assert_near(results->runout.at[0]->radial_error, 0, 0);
  assert_near(results_bearing(results, "front")->film->min_gap, CLEARANCE, 1e-2 * 2e-6);
  rig_free(&rig);
}

TEST(four_pockets_pass_only_the_orders_next_to_a_multiple_of_four) {
  Rig rig = rig_create(HYDROSTATIC_SPINDLE(""), "runout: {orders: 6}\n");
  const RunoutResult *runout = analyse_runout(&rig)->runout.at[0];
  for (int order = 2; order <= 6; order++) {
    const double factor = runout->harmonics.at[order - 1]->bearings.at[0]->averaging_factor;
    if (order % 2)
      assert_true(factor > 0.05);
    else
      assert_near(factor, 0, 1e-8);
  }
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(an_orbits_size_is_its_largest_radius),
          cmocka_unit_test(indicators_sum_the_orders_that_they_read),
          cmocka_unit_test(a_wave_of_first_order_acts_as_a_whirling_displacement),
          cmocka_unit_test(an_eccentricity_is_followed_and_leaves_the_gap_even),
          cmocka_unit_test(four_pockets_pass_only_the_orders_next_to_a_multiple_of_four))
