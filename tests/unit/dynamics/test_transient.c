// The time stepper against a damped oscillator's step response, the events, and what is kept of a run.
#include "solver/dynamics/events.h"
#include "solver/dynamics/snapshot.h"
#include "tests/unit/dynamics/rig.h"

static const double FORCE = 100; // N, along z
static const char AXIAL_STEP[] = "transient: {duration: 200 ms, samples: 4001, tolerance: 1e-6,\n"
                                 "  events: {type: load_step, force: [0, 0, 100 N]}}\n";

// Over the static deflection.
static double step_response(double time) {
  const double z = AXIAL.damping_ratio;
  const double damped = sqrt(1 - z * z);
  const double phase = AXIAL.frequency * damped * time;
  return 1 - exp(-z * AXIAL.frequency * time) * (cos(phase) + z / damped * sin(phase));
}

typedef struct {
  Rig rig;
  System system;
  Stepper *stepper;
  Integration integration;
  double *forces;
  double max_error; // of the step response, at the steps' ends and within them
} Run;

static void run_create(const char *spindle, const char *transient, Run *run) {
  *run = (Run){.rig = rig_create(spindle, transient)};
  assert_success(rotor_reduce(&run->rig.rotor, 0, 0));
  run->system = system_create(run->rig.state, &run->rig.rotor.shaft);
  const int size = system_size(&run->system);
  run->integration = (Integration){.values = NEW(double, size), .step = 1e-6};
  memcpy(run->integration.values, run->system.equilibrium, size * sizeof(double));
  run->forces = NEW(double, run->rig.rotor.interfaces.count);
  assert_success(stepper_create(&run->system, &run->stepper));
}

static void run_free(Run *run) {
  stepper_destroy(run->stepper);
  free(run->integration.values);
  free(run->forces);
  system_free(&run->system);
  rig_free(&run->rig);
}

static Excitation excite(void *context, double time) {
  Run *run = context;
  return events_excite(&run->rig.rotor, time, time, run->forces);
}

static Error note_error(void *context, const Stepper *stepper, double time, bool *goes_on) {
  Run *run = context;
  double *values = NEW(double, system_size(&run->system));
  const double middle = time - run->integration.step / 2;
  assert_success(stepper_interpolate(stepper, middle, values));
  const double deflection = FORCE / AXIAL.stiffness;
  run->max_error = fmax(run->max_error, fabs(values[AXIS_Z] / deflection - step_response(middle)));
  run->max_error =
      fmax(run->max_error, fabs(run->integration.values[AXIS_Z] / deflection - step_response(time)));
  free(values);
  *goes_on = true;
  return SUCCESS;
}

// A step's error goes as its length cubed. So a 64th of the tolerance takes 4 times the steps, and leaves a
// 16th of the error.
TEST(the_stepper_is_of_second_order_and_follows_its_tolerance) {
  static const double TOLERANCES[] = {64e-7, 1e-7};
  double errors[2], steps[2];
  for (int i = 0; i < 2; i++) {
    Run run;
    run_create(OSCILLATOR, AXIAL_STEP, &run);
    run.integration.largest_movement = FORCE / AXIAL.stiffness / DISPLACEMENT_SCALE;
    const TimeInterval interval = {
        .end = 0.03, .tolerance = TOLERANCES[i], .excite = excite, .observe = note_error, .context = &run};
    assert_success(stepper_advance(run.stepper, &interval, &run.integration));
    errors[i] = run.max_error;
    steps[i] = (double)run.integration.steps;
    const double largest_over_static = 2; // the tolerance is a share of the largest movement
    assert_true(errors[i] < steps[i] * TOLERANCES[i] * largest_over_static);
    run_free(&run);
  }
  assert_relative(steps[1] / steps[0], 4, 0.1);
  assert_near(log(errors[0] / errors[1]) / log(steps[1] / steps[0]), 2, 0.1);
}

TEST(a_failed_step_tells_its_cause) {
  Run run;
  run_create(HYDROSTATIC_SPINDLE(""), "", &run);
  run.integration.values[run.system.mounts.at[1].first_displacement] = 2 * CLEARANCE;
  const TimeInterval interval = {.end = 1e-3, .tolerance = 1e-3, .excite = excite, .context = &run};
  const Error error = stepper_advance(run.stepper, &interval, &run.integration);
  assert_int_equal(error.code, ERROR_GAP_CLOSED);
  assert_string_equal(error.part, "rear");
  run_free(&run);
}

TEST(a_load_step_has_the_oscillators_overshoot_and_settling_time) {
  Rig rig = rig_create(OSCILLATOR, AXIAL_STEP);
  const TransientResult *result = rig_analyse(&rig)->transient;
  const double deflection = FORCE / AXIAL.stiffness;
  const double z = AXIAL.damping_ratio;
  assert_relative(result->nose_displacement[AXIS_Z], deflection, 1e-4);
  assert_relative(result->peak_movement, deflection * (1 + exp(-M_PI * z / sqrt(1 - z * z))), 1e-3);
  int microseconds = 200000;
  while (fabs(step_response(1e-6 * microseconds) - 1) < 0.02) microseconds--;
  assert_relative(result->settling_time, 1e-6 * microseconds, 2e-3);
  rig_free(&rig);
}

// The cut repeats every 50 ms from 10 ms on, and is interrupted for the first 10 ms of each period.
TEST(an_interrupted_cut_and_an_unbalance_follow_the_shaft) {
  static const double BREAKPOINTS[] = {0.010, 0.012, 0.020, 0.022, 0.060, 0.062};
  Rig rig =
      rig_create(OSCILLATOR, "speed: 600 rpm\nunbalance: {amount: 100 g mm}\n"
                             "loads: {type: cut, at: 0 mm, diameter: 50 mm, tangential: 1 kN}\n"
                             "transient: {duration: 1 s, events: [{type: unbalance},\n"
                             "  {type: interrupted_cut, time: 10 ms, slots: 2, duty: 80 %, ramp: 2 ms}]}\n");
  double time = 0;
  for (int i = 0; i < LENGTH(BREAKPOINTS); i++) {
    time = events_next_breakpoint(rig.state, time + 1e-9);
    assert_relative(time, BREAKPOINTS[i], 1e-12);
  }
  assert_relative(events_period(rig.state), 0.1, 1e-12);

  double *forces = NEW(double, rig.rotor.interfaces.count);
  const double *added = forces + rotor_added_interface(&rig.rotor, 0);
  static const struct {
    double time, missing_cut;
  } SAMPLES[] = {{0.005, 0}, {0.011, 0.5}, {0.015, 1}, {0.0715, 0.25}, {0.08, 0}};
  const double speed = 10 * TURN;
  for (int i = 0; i < LENGTH(SAMPLES); i++) {
    events_excite(&rig.rotor, SAMPLES[i].time, SAMPLES[i].time, forces);
    assert_near(added[INTERFACE_CUTS], -SAMPLES[i].missing_cut, 1e-12);
    assert_near(added[INTERFACE_UNBALANCE + UNBALANCE_SINE], speed * speed * sin(speed * SAMPLES[i].time),
                1e-9);
  }
  free(forces);
  rig_free(&rig);
}

TEST(the_loads_and_the_supply_ramp_from_where_they_are) {
  Run run;
  run_create(HYDROSTATIC_SPINDLE(""),
             "loads: {at: 0 mm, force: [100 N, 0, 0]}\ntransient: {duration: 9 s, events: [\n"
             "  {type: pump_start, time: 1 s, ramp: 2 s}, {type: load_step, time: 4 s, from: 0.5, to: 2},\n"
             "  {type: supply_loss, time: 5 s, ramp: 2 s, remaining: 20 %}]}\n",
             &run);
  assert_near(excite(&run, 0).supply_share, 0, 0);
  assert_near(excite(&run, 1.5).supply_share, 0.25, 1e-15);
  assert_near(excite(&run, 6).supply_share, 0.6, 1e-15);
  assert_false(events_have_cut_supply(run.rig.state, 4.9));
  assert_true(events_have_cut_supply(run.rig.state, 5.1));
  const int loads = run.rig.state->structure.count + INTERFACE_LOADS;
  assert_near(events_excite(&run.rig.rotor, 4, 3.9, run.forces).forces[loads], 0.5 - 1, 0);
  assert_near(events_excite(&run.rig.rotor, 4, 4.1, run.forces).forces[loads], 2 - 1, 0);
  run_free(&run);
}

// Moves the rear journal to where its gap is so many contact gaps.
static void note_gap_ratio(Run *run, History *history, double time, double gap_ratio) {
  const Mount *rear = &run->system.mounts.at[1];
  run->integration.values[rear->first_displacement] =
      CLEARANCE - gap_ratio * mount_film_spec(rear)->contact_gap;
  if (!history_count(history)) history_add_sample(history, time, run->integration.values, run->forces);
  history_note_step(history, time, run->integration.values, run->forces);
}

TEST(lift_off_and_touchdown_are_interpolated_and_outlive_a_checkpoint) {
  Run run;
  run_create(HYDROSTATIC_SPINDLE(""), "", &run);
  History before = history_create(&run.system);
  note_gap_ratio(&run, &before, 0, 0.5);
  note_gap_ratio(&run, &before, 1, 2.5);
  run.integration.steps = 7;
  Doubles numbers = snapshot_take(1, &run.integration, &before);
  assert_int_equal(numbers.count, 5 + system_size(&run.system) + 7 + 2 * 3 + before.width);

  History after = history_create(&run.system);
  double time = 0;
  run.integration.steps = 0;
  numbers.at[0] += 1;
  assert_false(snapshot_restore(&numbers, &time, &run.integration, &after));
  numbers.at[0] -= 1;
  assert_true(snapshot_restore(&numbers, &time, &run.integration, &after));
  assert_near(time, 1, 0);
  assert_int_equal(run.integration.steps, 7);
  assert_false(history_has_touched_down(&after));
  note_gap_ratio(&run, &after, 2, 0.5);
  assert_near(after.contact.lift_off_time, 0.25, 1e-9);
  assert_near(after.contact.touchdown_time, 1.75, 1e-9);
  assert_int_equal(after.contact.touching, 1);
  assert_near(after.extremes[1].min_gap_time, 0, 0);
  free(numbers.at);
  history_free(&before);
  history_free(&after);
  run_free(&run);
}

RUN_TESTS(cmocka_unit_test(the_stepper_is_of_second_order_and_follows_its_tolerance),
          cmocka_unit_test(a_failed_step_tells_its_cause),
          cmocka_unit_test(a_load_step_has_the_oscillators_overshoot_and_settling_time),
          cmocka_unit_test(an_interrupted_cut_and_an_unbalance_follow_the_shaft),
          cmocka_unit_test(the_loads_and_the_supply_ramp_from_where_they_are),
          cmocka_unit_test(lift_off_and_touchdown_are_interpolated_and_outlive_a_checkpoint))
