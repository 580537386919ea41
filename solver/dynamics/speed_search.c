#include "solver/dynamics/speed_search.h"

#include "solver/dynamics/differences.h"
#include "solver/dynamics/mode_tracking.h"
#include "solver/dynamics/rotor_view.h"
#include "solver/dynamics/unbalance.h"
#include "solver/dynamics/zero_search.h"

// Of the speed. Where a frequency leaps across the speed by more, the search has passed from one mode to
// another. A change of grids makes a smaller leap.
static const double MAX_LEAP = 0.02;

typedef struct {
  const Rotor *rotor;
  SpeedSample *sample;
  BasisFit *fit; // may be NULL
} Sampling;

// Of the modes that the diagram may show, and of the orbits.
static Error compare_sample(void *context, const LinearModel *used, const LinearModel *check, BasisFit *fit) {
  const Sampling *sampling = context;
  const SpeedSample *sample = sampling->sample;
  if (check == used) return SUCCESS;
  if (sampling->rotor->unbalance > 0) TRY(pencil_find_schur_form(check->pencil));
  Roots others = {0};
  TRY(pencil_roots(check->pencil, NO_VECTORS, &others));
  fit->error = fmax(fit->error, root_difference(sample->modes.least_damped, &others));
  for (int k = 0; k < sample->modes.list.count; k++) {
    const double complex root = sample->modes.list.at[k].root;
    if (k < used->system.state->spec->dynamics.modes.count || cimag(root) < sample->speed)
      fit->error = fmax(fit->error, root_difference(root, &others));
  }
  roots_free(&others);
  double in_orbits = 0;
  if (sampling->rotor->unbalance > 0) TRY(unbalance_difference(sampling->rotor, used, check, &in_orbits));
  fit->error = fmax(fit->error, in_orbits);
  return SUCCESS;
}

static Error sample_linear_model(const Rotor *rotor, const LinearModel *linear, SpeedSample *sample) {
  TRY(modes_find(linear, rotor->state->spec->dynamics.modes.max_damping_ratio, &sample->modes));
  if (!(rotor->unbalance > 0)) return SUCCESS;
  TRY(pencil_find_schur_form(linear->pencil));
  sample->nose_orbit = unbalance_orbit(rotor, linear, AT_NOSE);
  unbalance_check_range(rotor, linear, &sample->orbit_warnings, &sample->orbit_warnings);
  return SUCCESS;
}

static Error sample_rotor(Sampling sampling, const State *state) {
  const Rotor *rotor = sampling.rotor;
  LinearModel linear;
  Error error = linear_model_create(state, &rotor->shaft, JACOBIAN_KEPT, &linear);
  if (!failed(error)) error = sample_linear_model(rotor, &linear, sampling.sample);
  if (!failed(error) && sampling.fit)
    error = basis_compare(rotor, &linear, compare_sample, &sampling, sampling.fit);
  linear_model_free(&linear);
  return error;
}

static Error sample_state(Sampling sampling, const State *state) {
  RotorView view;
  Error error = rotor_view_create(sampling.rotor, state, &view);
  sampling.rotor = &view.rotor;
  if (!failed(error)) error = sample_rotor(sampling, state);
  rotor_view_free(&view);
  return error;
}

static SpeedSample unsolved_sample(double speed) {
  return (SpeedSample){.speed = speed, .modes.least_damped = CMPLX(NAN, NAN), .nose_orbit = NAN};
}

void speed_sample_free(SpeedSample *sample) {
  modes_free(&sample->modes);
  warnings_free(&sample->orbit_warnings);
}

SpeedSolver speed_solver_create(const Rotor *rotor) {
  return (SpeedSolver){.rotor = rotor, .warnings = {.analysis = "campbell", .dimension = DIM_SPIN}};
}

SpeedSample sample_speed(SpeedSolver *solver, double speed, StateAtSpeed solved, BasisFit *fit) {
  SpeedSample sample = unsolved_sample(speed);
  Error error = solved.error;
  sample.is_balanced = !failed(error);
  if (sample.is_balanced) {
    warning_log_add(&solver->warnings, &solved.state->results->warnings, speed);
    error = sample_state((Sampling){.rotor = solver->rotor, .sample = &sample, .fit = fit}, solved.state);
  }
  sample.is_solved = !failed(error);
  if (failed(error)) {
    solver->error = error;
    speed_sample_free(&sample);
  }
  return sample;
}

static SpeedSample solve_speed(SpeedSolver *solver, double speed) {
  if (error_is_fatal(solver->error)) return unsolved_sample(speed);
  const StateAtSpeed solved = new_state_at(solver->rotor->state, speed);
  const SpeedSample sample = sample_speed(solver, speed, solved, NULL);
  state_destroy(solved.state);
  return sample;
}

// The trials of one search.
typedef struct {
  SpeedSolver *solver;
  SpeedSample last;
  const Mode *followed;   // to a critical speed
  double complex growing; // the root of the last unstable trial
} Trials;

static const SpeedSample *try_speed(Trials *trials, double speed) {
  speed_sample_free(&trials->last);
  trials->last = solve_speed(trials->solver, speed);
  return &trials->last;
}

static double frequency_above_speed(void *context, double speed) {
  Trials *trials = context;
  const SpeedSample *sample = try_speed(trials, speed);
  const Mode *mode = best_match(&trials->solver->rotor->shaft, trials->followed, &sample->modes);
  return mode ? cimag(mode->root) - speed : NAN;
}

// A mode that nothing damps, such as one of twist, would hide how far the others are from growing. A model
// without other roots counts as critically damped.
static double damping_margin(const SpeedSample *sample) {
  if (!sample->is_solved) return NAN;
  double least = damping_ratio_of(sample->modes.least_damped);
  if (least == 0) {
    least = NAN;
    for (int k = 0; k < sample->modes.list.count; k++) {
      const double ratio = damping_ratio_of(sample->modes.list.at[k].root);
      if (ratio != 0) least = fmin(least, ratio);
    }
  }
  return or_else(least, 1) - STABILITY_THRESHOLD;
}

static double damping_margin_at(void *context, double speed) {
  Trials *trials = context;
  const SpeedSample *sample = try_speed(trials, speed);
  if (root_grows(sample->modes.least_damped)) trials->growing = sample->modes.least_damped;
  return damping_margin(sample);
}

// It takes over the last trial.
static SpeedFound conclude(Trials *trials, Zero zero) {
  SpeedFound found = {.low = zero.low.at, .high = zero.high.at, .sample = trials->last};
  if (zero.is_found) return found;
  found.failure =
      trials->last.is_solved ? "its mode could not be followed there" : "no state between those was solved";
  speed_sample_free(&found.sample);
  found.sample = unsolved_sample(zero_between(zero.low, zero.high));
  return found;
}

SpeedFound find_critical_speed(SpeedSolver *solver, const SpeedSample *low, const Mode *at_low,
                               const SpeedSample *high, const Mode *at_high) {
  Trials trials = {.solver = solver, .followed = at_high};
  const ZeroSearch search = {.value_at = frequency_above_speed,
                             .context = &trials,
                             .low = {.at = low->speed, .value = cimag(at_low->root) - low->speed},
                             .high = {.at = high->speed, .value = cimag(at_high->root) - high->speed},
                             .max_leap = MAX_LEAP * high->speed};
  return conclude(&trials, find_zero(&search));
}

SpeedFound find_instability_onset(SpeedSolver *solver, const SpeedSample *stable,
                                  const SpeedSample *unstable) {
  Trials trials = {.solver = solver, .growing = unstable->modes.least_damped};
  const ZeroSearch search = {.value_at = damping_margin_at,
                             .context = &trials,
                             .low = {.at = stable->speed, .value = damping_margin(stable)},
                             .high = {.at = unstable->speed, .value = damping_margin(unstable)},
                             .has_kinks = true,
                             .max_leap = INFINITY};
  SpeedFound found = conclude(&trials, find_zero(&search));
  found.sample.modes.least_damped = trials.growing;
  return found;
}
