#include "solver/dynamics/transient.h"

#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/coupling/members.h"
#include "solver/dynamics/checkpoints.h"
#include "solver/dynamics/events.h"
#include "solver/dynamics/history_report.h"
#include "solver/dynamics/snapshot.h"
#include "solver/dynamics/step_limit.h"
#include "solver/dynamics/transient_basis.h"
#include "solver/dynamics/transient_range.h"
#include "solver/dynamics/transient_state.h"
#include "solver/numerics/dense.h"

#include <string.h>

// The initial state is reached by ramping the loads and the supply to their values before the events, too
// slowly for inertia to count, and then waiting until the films have been squeezed out. Only its end matters,
// so the tolerance is loose. Times are in s.
static const double RAMP_TIME = 100, RAMP_FIRST_STEP = 10, REST_TIME = 1e6, REST_TOLERANCE = 1e-2;
enum { MAX_STEPS_TO_REST = 3000 }; // an unstable spindle would go on for ever

static const double FIRST_STEP = 1e-5;       // s; the error control soon corrects it
static const double SURVEY_TOLERANCE = 1e-3; // of a run that only looks for the films' pressures
static const double SAME_TIME = 1e-9;        // as a share of the run

typedef struct {
  Analysis *analysis;
  const TransientSpec *asked;
  const Rotor *rotor; // of the transient's own state
  Survey *survey;     // NULL in the run that is reported
  System system;
  Stepper *stepper;
  StepLimit limit;
  Integration integration;
  History history;
  RangeWatch watch;

  double time;     // at which the last interval ended
  double within;   // a time inside the present one
  double *forces;  // [interface]: of the last excitation
  double *sampled; // [unknown]: work space
} Transient;

static Excitation excite(void *context, double time) {
  Transient *run = context;
  return events_excite(run->rotor, time, run->within, run->forces);
}

static Excitation ramp_to_initial(void *context, double time) {
  Transient *run = context;
  const double share = fmin(time / RAMP_TIME, 1);
  Excitation excitation = events_excite(run->rotor, 0, BEFORE_EVENTS, run->forces);
  for (int interface = 0; interface < run->rotor->interfaces.count; interface++)
    run->forces[interface] *= share;
  excitation.supply_share = 1 + share * (excitation.supply_share - 1);
  return excitation;
}

static Error limit_steps_to_rest(void *context, const Stepper *stepper, double time, bool *goes_on) {
  const Transient *run = context;
  (void)stepper;
  (void)time;
  *goes_on = run->integration.steps < MAX_STEPS_TO_REST;
  return SUCCESS;
}

// The advice that goes with a failed time step is about the events, which have not begun.
static Error approach_rest(Transient *run, double start, double end) {
  const TimeInterval interval = {.start = start,
                                 .end = end,
                                 .tolerance = REST_TOLERANCE,
                                 .excite = ramp_to_initial,
                                 .observe = limit_steps_to_rest,
                                 .context = run};
  const Error error = stepper_advance(run->stepper, &interval, &run->integration);
  if (error.code == ERROR_TIME_STEP) return FAILURE(ERROR_NO_REST);
  if (failed(error)) run->analysis->running = "the state of rest before the transient";
  TRY(error);
  return run->integration.steps < MAX_STEPS_TO_REST ? SUCCESS : FAILURE(ERROR_NO_REST);
}

static Error find_initial_values(Transient *run) {
  Integration *integration = &run->integration;
  memcpy(integration->values, run->system.equilibrium, system_size(&run->system) * sizeof(double));
  const Excitation initial = ramp_to_initial(run, RAMP_TIME);
  const bool has_same_loads = largest_magnitude(initial.forces, run->rotor->interfaces.count) == 0;
  if (has_same_loads && initial.supply_share == 1) return SUCCESS;
  integration->step = RAMP_FIRST_STEP;
  integration->largest_movement = 1;
  TRY(approach_rest(run, 0, RAMP_TIME));
  return approach_rest(run, RAMP_TIME, REST_TIME);
}

static Error start(Transient *run) {
  TRY(find_initial_values(run));
  double *values = run->integration.values;
  run->integration = (Integration){.values = values, .step = FIRST_STEP};
  const Excitation initial = events_excite(run->rotor, 0, BEFORE_EVENTS, run->forces);
  history_add_sample(&run->history, 0, values, initial.forces);
  history_note_step(&run->history, 0, values, initial.forces);
  return SUCCESS;
}

// False if there is nothing to resume from.
static bool resume(Transient *run, const Checkpoints *checkpoints) {
  if (!checkpoints || !checkpoints->saved.count) return false;
  const Doubles snapshot = numbers_before_watch(&checkpoints->saved);
  if (!snapshot_restore(&snapshot, &run->time, &run->integration, &run->history)) {
    warn_of(results_warnings(run->analysis->results, "transient"), WARNING_CHECKPOINT_UNFIT);
    return false;
  }
  watch_restore(&run->watch, run->time, &checkpoints->saved);
  return true;
}

static bool has_stopped(const Transient *run) {
  return history_has_touched_down(&run->history) || watch_has_run_dry(&run->watch);
}

// Those that fall within the last step, up to a time.
static Error take_samples(Transient *run, const Stepper *stepper, double time) {
  const TransientSpec *asked = run->asked;
  for (int i = history_count(&run->history); i < asked->samples; i++) {
    const double due = asked->duration * i / (asked->samples - 1);
    if (due > time + SAME_TIME * asked->duration) break;
    TRY(stepper_interpolate(stepper, due, run->sampled));
    history_add_sample(&run->history, due, run->sampled, excite(run, due).forces);
  }
  return SUCCESS;
}

// The run ends when the faces touch down, or within the step in which a film runs dry.
static Error observe(void *context, const Stepper *stepper, double time, bool *goes_on) {
  Transient *run = context;
  TRY(watch_step(&run->watch, time, run->integration.values, excite(run, time)));
  if (run->survey) survey_note(run->survey, run->rotor->state->bodies);
  const double end = run->watch.time;
  TRY(take_samples(run, stepper, end));
  if (end < time) TRY(stepper_interpolate(stepper, end, run->integration.values));
  history_note_step(&run->history, end, run->integration.values, excite(run, end).forces);
  *goes_on = !has_stopped(run);
  return SUCCESS;
}

static Error advance_to(Transient *run, double end) {
  run->within = (run->time + end) / 2;
  const TimeInterval interval = {.start = run->time,
                                 .end = end,
                                 .tolerance = run->survey ? SURVEY_TOLERANCE : run->asked->tolerance,
                                 .max_step = run->within > run->limit.from ? run->limit.length : 0,
                                 .excite = excite,
                                 .observe = observe,
                                 .context = run};
  TRY(stepper_advance(run->stepper, &interval, &run->integration));
  run->time = end;
  return SUCCESS;
}

static void save_checkpoint(const Transient *run, const Checkpoints *checkpoints) {
  Doubles numbers = snapshot_take(run->time, &run->integration, &run->history);
  watch_append(&run->watch, &numbers);
  checkpoints->save(checkpoints->context, &numbers, run->time, run->asked->duration);
  free(numbers.at);
}

static bool has_ended(const Transient *run) {
  const double duration = run->asked->duration;
  return run->time >= duration - SAME_TIME * duration || has_stopped(run);
}

// Intervals end at the checkpoints whether or not these are saved, so a resumed run takes the same steps.
static Error integrate(Transient *run, const Checkpoints *checkpoints) {
  const TransientSpec *asked = run->asked;
  const double slack = SAME_TIME * asked->duration;
  while (!has_ended(run)) {
    const double just_after = run->time + slack;
    const double next_checkpoint =
        asked->checkpoint_interval * (floor(just_after / asked->checkpoint_interval) + 1);
    const double next_breakpoint = events_next_breakpoint(run->rotor->state, just_after);
    TRY(advance_to(run, fmin(fmin(next_checkpoint, next_breakpoint), asked->duration)));
    const bool is_at_checkpoint = run->time >= next_checkpoint - slack;
    if (checkpoints && is_at_checkpoint && !has_ended(run)) save_checkpoint(run, checkpoints);
  }
  return SUCCESS;
}

static void note_failed_step(const Transient *run, Error error) {
  const Shown reached = show(run->history.contact.time, DIM_DURATION);
  char *what = format_text("the transient found no step beyond %s", reached.text);
  results_note_error(run->analysis->results, what, error);
  free(what);
}

static Error simulate(Transient *run) {
  const Checkpoints *checkpoints = run->analysis->rotor.state->solve.checkpoints;
  if (!resume(run, checkpoints)) TRY(start(run));
  const Error error = integrate(run, checkpoints);
  TRY(error_if_fatal(error));
  if (failed(error)) note_failed_step(run, error);
  TransientResult *result = run->analysis->results->transient = record_create(&TRANSIENT_RESULT);
  result->steps = run->integration.steps;
  result->dry_time = run->watch.dry_time;
  history_report(&run->history, run->analysis, result);
  watch_report(&run->watch, run->analysis->results);
  return SUCCESS;
}

static Error rehearse(Transient *run) {
  TRY(start(run));
  return integrate(run, NULL);
}

static Error run_on_rotor(Analysis *analysis, const Rotor *rotor, StepLimit limit, Survey *survey) {
  Transient run = {
      .analysis = analysis,
      .asked = &analysis->asked->transient,
      .rotor = rotor,
      .survey = survey,
      .limit = limit,
      .system = system_create(rotor->state, &rotor->shaft),
      .forces = NEW(double, rotor->interfaces.count),
  };
  run.integration.values = NEW(double, system_size(&run.system));
  run.sampled = NEW(double, system_size(&run.system));
  run.history = history_create(&run.system);
  run.watch = watch_create(&run.system, rotor->interfaces.at);
  Error error = stepper_create(&run.system, &run.stepper);
  if (!failed(error)) error = survey ? rehearse(&run) : simulate(&run);
  stepper_destroy(run.stepper);
  watch_free(&run.watch);
  history_free(&run.history);
  free(run.sampled);
  free(run.integration.values);
  free(run.forces);
  system_free(&run.system);
  return error;
}

static Error run_on_state(Analysis *analysis, const State *state) {
  Rotor rotor = rotor_create(state);
  LinearModel linear;
  BasisFit fit;
  StepLimit limit;
  Error error = transient_basis_fit(&rotor, &linear, &fit);
  if (!failed(error)) error = step_limit_find(&rotor, &linear, &limit);
  linear_model_free(&linear);
  if (!failed(error)) error = run_on_rotor(analysis, &rotor, limit, NULL);
  if (!failed(error)) {
    analysis->results->transient->basis_error = fit.error;
    basis_check_error(&fit, results_warnings(analysis->results, "transient"));
  }
  rotor_free(&rotor);
  return error;
}

// A rough run, whose failure is left for the true one to report.
static Error survey_pressures(Analysis *analysis, Survey *survey) {
  Analysis unreported = *analysis;
  TransientState coarse;
  Error error = transient_state_solve(analysis->rotor.state, NULL, &coarse);
  if (!failed(error)) {
    const RotorUse use = {.has_unbalance = true, .reads_points = true, .is_in_time = true, .is_rough = true};
    Rotor rotor = rotor_create_for(coarse.state, use);
    error = rotor_reduce(&rotor, events_bandwidth(coarse.state), LOW_MODES);
    if (!failed(error)) error = run_on_rotor(&unreported, &rotor, (StepLimit){.from = INFINITY}, survey);
    rotor_free(&rotor);
  }
  transient_state_free(&coarse);
  return error_if_fatal(error);
}

Error report_transient(Analysis *analysis) {
  const State *fine = analysis->rotor.state;
  Survey *survey = fine->bodies ? survey_create(fine->bodies) : NULL;
  TransientState coarse = {0};
  Error error = survey ? survey_pressures(analysis, survey) : SUCCESS;
  if (!failed(error)) error = transient_state_solve(fine, survey, &coarse);
  if (!failed(error)) error = run_on_state(analysis, coarse.state);
  if (!failed(error) && survey && coarse.state->bodies->is_short)
    warn_of(results_warnings(analysis->results, "transient"), WARNING_DEFORMATION_UNRESOLVED);
  transient_state_free(&coarse);
  survey_destroy(survey);
  return error;
}
