// Modes, frequency responses, chatter, unbalance and the Campbell diagram of a damped disc, and the stability
// margins of a textbook's loop, against closed forms.
#include "solver/dynamics/margins.h"
#include "solver/dynamics/mode_tracking.h"
#include "solver/dynamics/receptance.h"
#include "tests/unit/dynamics/rig.h"

static double complex root_of(Oscillator oscillator) {
  const double ratio = oscillator.damping_ratio;
  return oscillator.frequency * CMPLX(-ratio, sqrt(1 - ratio * ratio));
}

static double complex receptance_of(Oscillator oscillator, double frequency) {
  const double ratio = frequency / oscillator.frequency;
  return 1 / (oscillator.stiffness * CMPLX(1 - ratio * ratio, 2 * oscillator.damping_ratio * ratio));
}

// Of the disc's conical whirl: Id s^2 + (c -+ i Ip speed) s + k = 0.
static double complex conical_root(double speed, Whirl whirl) {
  const double complex b = CMPLX(TILT_DAMPING, -(double)whirl * POLAR_INERTIA * speed);
  const double complex discriminant = 4 * DIAMETRAL_INERTIA * TILT_STIFFNESS - b * b;
  return (-b + I * csqrt(discriminant)) / (2 * DIAMETRAL_INERTIA);
}

// At the speed of the rig's state, which it moves to.
static Modes modes_at(Rig *rig, double speed) {
  assert_success(rotor_reduce(&rig->rotor, 0, 0));
  OperatingPoint point = rig->state->point;
  point.speed = speed;
  assert_success(state_solve(rig->state, point, DETAIL_CHECKS));
  LinearModel linear;
  Modes modes;
  assert_success(linear_model_create(rig->state, &rig->rotor.shaft, JACOBIAN_EXACT, &linear));
  assert_success(modes_find(&linear, 1, &modes));
  linear_model_free(&linear);
  assert_int_equal(modes.list.count, 5);
  return modes;
}

static void check_mode(const Mode *mode, double complex root, ModeKind kind, Whirl whirl) {
  assert_near(cabs(mode->root - root), 0, MASS_ERROR * cabs(root));
  assert_int_equal(mode->kind, kind);
  assert_int_equal(mode->whirl, whirl);
}

// The cylindrical whirl is a double root, which must be parted by its sense. The case's own speed is 0.
TEST(a_spinning_disc_has_its_roots_kinds_and_whirls_in_either_sense) {
  Rig rig = rig_create(OSCILLATOR, "");
  for (int sense = -1; sense <= 1; sense += 2) {
    Modes modes = modes_at(&rig, sense * 400);
    const Mode *list = modes.list.at;
    check_mode(&list[0], root_of(AXIAL), MODE_AXIAL, WHIRL_NONE);
    check_mode(&list[1], root_of(LATERAL), MODE_BENDING, WHIRL_BACKWARD);
    check_mode(&list[2], root_of(LATERAL), MODE_BENDING, WHIRL_FORWARD);
    check_mode(&list[3], conical_root(400, WHIRL_BACKWARD), MODE_BENDING, WHIRL_BACKWARD);
    check_mode(&list[4], conical_root(400, WHIRL_FORWARD), MODE_BENDING, WHIRL_FORWARD);
    assert_near(damping_ratio_of(modes.least_damped), LATERAL.damping_ratio, MASS_ERROR);
    assert_near(modal_assurance(&rig.rotor.shaft, &list[3], &list[3]), 1, 1e-12);
    assert_near(modal_assurance(&rig.rotor.shaft, &list[3], &list[4]), 0, 1e-12);
    modes_free(&modes);
  }
  rig_free(&rig);
}

// Between the two speeds the backward conical whirl falls through both cylindrical ones.
TEST(a_branch_keeps_its_mode_through_a_crossing) {
  static const int INDEX_AFTER[] = {0, 2, 3, 1, 4};
  Rig rig = rig_create(OSCILLATOR, "");
  Modes slow = modes_at(&rig, 400);
  Modes fast = modes_at(&rig, 3000);
  Branches branches = {.speeds = 2};
  branches_extend(&branches, &rig.rotor.shaft, 0, &slow, 0, &slow);
  branches_extend(&branches, &rig.rotor.shaft, 0, &slow, 1, &fast);
  assert_int_equal(branches.list.count, LENGTH(INDEX_AFTER));
  for (int b = 0; b < LENGTH(INDEX_AFTER); b++) assert_int_equal(branches.list.at[b][1], INDEX_AFTER[b]);
  assert_ptr_equal(best_match(&rig.rotor.shaft, &slow.list.at[3], &fast), &fast.list.at[1]);
  branches_free(&branches);
  modes_free(&slow);
  modes_free(&fast);
  rig_free(&rig);
}

// The forward conical whirl of a thin disc never meets the speed.
TEST(critical_speeds_are_where_the_whirls_meet_the_speed) {
  Rig rig = rig_create(OSCILLATOR, "campbell: {to: 2000 rad/s, count: 4}\n");
  const CampbellResult *campbell = rig_analyse(&rig)->campbell;
  assert_int_equal(campbell->critical_speeds.count, 3);
  assert_relative(campbell->critical_speeds.at[0]->speed, cimag(root_of(LATERAL)), 1e-5);
  assert_relative(campbell->critical_speeds.at[1]->speed, cimag(root_of(LATERAL)), 1e-5);
  const CriticalSpeedResult *conical = campbell->critical_speeds.at[2];
  assert_relative(cimag(conical_root(conical->speed, WHIRL_BACKWARD)), conical->speed, 2e-5);
  assert_string_equal(conical->movement->whirl, "backward");
  assert_true(isnan(campbell->whirl_onset->speed));
  rig_free(&rig);
}

// No row of the table is near the peak, which is 1 / (2 k z sqrt(1 - z^2)) at w sqrt(1 - 2 z^2).
TEST(the_receptance_and_its_peak_are_the_oscillators) {
  const ResponseSpec asked = {.from = 100, .to = 3000, .count = 3, .spacing = FREQUENCIES_LINEAR};
  Rig rig = rig_create(OSCILLATOR, "");
  assert_success(rotor_reduce(&rig.rotor, asked.to, 0));
  LinearModel linear;
  Roots roots = {0};
  assert_success(linear_model_create(rig.state, &rig.rotor.shaft, JACOBIAN_EXACT, &linear));
  assert_success(pencil_find_schur_form(linear.pencil));
  assert_success(pencil_roots(linear.pencil, NO_VECTORS, &roots));
  Receptance nose =
      receptance_create(&linear, &roots, NULL, &asked, state_point_interface(rig.state, AT_NOSE));
  const int zz = 3 * AXIS_Z + AXIS_Z;
  for (int i = 0; i < nose.frequencies.count; i++)
    assert_near(cabs(nose.values[i][zz] / receptance_of(AXIAL, nose.frequencies.at[i]) - 1), 0, MASS_ERROR);

  OrientedFrf axial = {.height = HEIGHT_MAGNITUDE};
  axial.weights[zz] = 1;
  const Peak peak = receptance_peak(&nose, &axial);
  const double z = AXIAL.damping_ratio;
  assert_relative(peak.height, 1 / (2 * AXIAL.stiffness * z * sqrt(1 - z * z)), MASS_ERROR);
  assert_relative(peak.frequency, AXIAL.frequency * sqrt(1 - 2 * z * z), 1e-5);
  receptance_free(&nose);
  roots_free(&roots);
  linear_model_free(&linear);
  rig_free(&rig);
}

// Of a plunge cut at the disc: 2 k z (1 + z) / (Kc times the radial force's share), at w sqrt(1 + 2 z).
TEST(the_chatter_width_is_tlustys) {
  Rig rig = rig_create(
      OSCILLATOR, "loads: {type: cut, at: 200 mm, diameter: 50 mm, tangential: 1 kN, radial: 400 N}\n"
                  "response: {to: 500 Hz, count: 5, specific_cutting_force: 2 GPa, entering_angle: 0 deg}\n");
  const ChatterResult *chatter = rig_analyse(&rig)->response->chatter;
  const double z = LATERAL.damping_ratio;
  assert_relative(chatter->width, 2 * LATERAL.stiffness * z * (1 + z) / (2e9 * 0.4), MASS_ERROR);
  assert_relative(TURN * chatter->frequency, LATERAL.frequency * sqrt(1 + 2 * z), 1e-5);
  rig_free(&rig);
}

// ISO 1940: G 2.5 at 500 rad/s is an eccentricity of 5 um.
TEST(a_balance_grade_gives_its_unbalance_and_jeffcotts_orbit) {
  const double speed = 800, amount = DISC_MASS * 5e-6;
  Rig rig = rig_create(OSCILLATOR,
                       "speed: 800 rad/s\nunbalance: {grade: 2.5, rated_speed: 500 rad/s, angle: 30 deg}\n");
  const UnbalanceResult *unbalance = rig_analyse(&rig)->unbalance;
  const double orbit = amount * speed * speed * cabs(receptance_of(LATERAL, speed));
  assert_relative(unbalance->amount, amount, 1e-12);
  assert_relative(unbalance->nose_orbit, orbit, MASS_ERROR);
  assert_relative(unbalance->bearings.at[0]->force, orbit * hypot(1e7, 1e3 * speed), MASS_ERROR);
  rig_free(&rig);
}

// It whirls forwards, so the polar inertia stiffens the tilt: k - (Id - Ip) speed^2 + i c speed.
TEST(a_couple_unbalance_meets_the_gyroscopic_moment) {
  const double speed = 800, couple = 1e-4 * 0.2, nose_arm = 0.2;
  Rig rig = rig_create(OSCILLATOR, "speed: -800 rad/s\nunbalance: [{amount: 100 g mm, at: 100 mm},\n"
                                   "  {amount: 100 g mm, at: 300 mm, angle: 180 deg}]\n");
  const double stiffness = TILT_STIFFNESS - (DIAMETRAL_INERTIA - POLAR_INERTIA) * speed * speed;
  const double tilt = couple * speed * speed / hypot(stiffness, TILT_DAMPING * speed);
  assert_relative(rig_analyse(&rig)->unbalance->nose_orbit, nose_arm * tilt, MASS_ERROR);
  rig_free(&rig);
}

static double complex third_order_lag(const void *gain, double frequency) {
  const double complex lag = CMPLX(1, frequency);
  return *(const double *)gain / (lag * lag * lag);
}

// L = K / (1 + s)^3 has the phase -180 degrees at sqrt(3), where it is -K / 8.
TEST(margins_are_those_of_a_third_order_lag) {
  static const double GAINS[] = {4, 20};
  Doubles frequencies = {0};
  for (int i = -10; i <= 10; i++) PUSH(frequencies, pow(10, i / 5.0));
  for (int i = 0; i < LENGTH(GAINS); i++) {
    const LoopGain loop = {.at = third_order_lag, .context = &GAINS[i]};
    const Margins margins = find_margins(loop, &frequencies, GAINS[i] > 8);
    const double crossover = sqrt(pow(GAINS[i], 2.0 / 3) - 1);
    assert_relative(margins.gain_margin, 8 / GAINS[i], 1e-10);
    assert_relative(margins.phase_crossover, sqrt(3), 1e-10);
    assert_relative(margins.gain_crossover, crossover, 1e-10);
    assert_relative(margins.phase_margin, M_PI - 3 * atan(crossover), 1e-10);
  }
  const double low_gain = 0.5;
  assert_true(isnan(find_margins((LoopGain){.at = third_order_lag, .context = &low_gain}, &frequencies, false)
                        .phase_margin));
  free(frequencies.at);
}

RUN_TESTS(cmocka_unit_test(a_spinning_disc_has_its_roots_kinds_and_whirls_in_either_sense),
          cmocka_unit_test(a_branch_keeps_its_mode_through_a_crossing),
          cmocka_unit_test(critical_speeds_are_where_the_whirls_meet_the_speed),
          cmocka_unit_test(the_receptance_and_its_peak_are_the_oscillators),
          cmocka_unit_test(the_chatter_width_is_tlustys),
          cmocka_unit_test(a_balance_grade_gives_its_unbalance_and_jeffcotts_orbit),
          cmocka_unit_test(a_couple_unbalance_meets_the_gyroscopic_moment),
          cmocka_unit_test(margins_are_those_of_a_third_order_lag))
