// A run in time. It has an equilibrium of its own, on the coarser grids that its many film solves can afford.
#include "solver/base/dimension.h"
#include "solver/dynamics/checkpoints.h"
#include "solver/dynamics/events.h"
#include "solver/dynamics/history.h"
#include "solver/dynamics/stepper.h"
#include "solver/numerics/dense.h"

#include <string.h>

// The state before the events is reached by changing the loads and the supply this slowly, and then waiting.
static const double CREEP_TIME = 100, REST_TIME = 1e6, REST_TOLERANCE = 1e-2;
static const double FIRST_STEP = 1e-5, SAME_TIME = 1e-9; // the latter as a share of the run
enum { RESOLVED_MODES = 4, MAX_STEPS_TO_REST = 3000 };

typedef struct {
  Dynamics *dynamics;
  const TransientSpec *spec;
  Model model;
  System system;
  Stepper *stepper;
  Progress progress;
  History history;
  double time, within; // the end of the last stretch, and a time inside the present one
  double *forces, *sampled;
  bool has_ended;
} Transient;

static Excitation excite(void *context, double time) {
  Transient *run = context;
  return events_excite(&run->model, time, run->within, run->forces);
}

static Excitation creep(void *context, double time) {
  Transient *run = context;
  const double share = fmin(time / CREEP_TIME, 1);
  Excitation excitation = events_excite(&run->model, 0, -1, run->forces);
  for (int interface = 0; interface < run->model.interfaces.count; interface++)
    run->forces[interface] *= share;
  excitation.supply_share = 1 + share * (excitation.supply_share - 1);
  return excitation;
}

static Error is_worth_waiting(void *context, const Stepper *stepper, double time, bool *goes_on) {
  (void)stepper, (void)time;
  *goes_on = ((Transient *)context)->progress.steps < MAX_STEPS_TO_REST;
  return SUCCESS;
}

static Error come_to_rest(Transient *run) {
  const Excitation before = creep(run, CREEP_TIME);
  if (before.supply_share == 1 && largest_magnitude(before.forces, run->model.interfaces.count) == 0)
    return SUCCESS;
  const double ends[] = {0, CREEP_TIME, REST_TIME};
  run->progress.step = CREEP_TIME / 10, run->progress.largest = 1;
  for (int i = 0; i < 2; i++) {
    const Stretch stretch = {.start = ends[i],
                             .end = ends[i + 1],
                             .tolerance = REST_TOLERANCE,
                             .excite = creep,
                             .observe = is_worth_waiting,
                             .context = run};
    const Error error = stepper_advance(run->stepper, &stretch, &run->progress);
    TRY(error_if_fatal(error));
    if (failed(error) || run->progress.steps >= MAX_STEPS_TO_REST) return FAILURE(ERROR_NO_REST);
  }
  run->progress = (Progress){run->progress.values, FIRST_STEP};
  return SUCCESS;
}

static Error observe(void *context, const Stepper *stepper, double time, bool *goes_on) {
  Transient *run = context;
  const TransientSpec *spec = run->spec;
  for (int i = history_count(&run->history); i < spec->samples; i++) {
    const double due = spec->duration * i / (spec->samples - 1);
    if (due > time + SAME_TIME * spec->duration) break;
    TRY(stepper_interpolate(stepper, due, run->sampled));
    history_add_sample(&run->history, due, run->sampled, excite(run, due).forces);
  }
  run->has_ended = !history_follow(&run->history, time, run->progress.values, excite(run, time).forces);
  *goes_on = !run->has_ended;
  return SUCCESS;
}

// A number that tells whether the shaft's coordinates are the same: a double mode's shapes are any mix of
// two.
static double signature(const Transient *run) {
  const Reduction *shaft = &run->model.shaft;
  double sum = 0, gross = 0;
  for (int i = 0; i < shaft->count * shaft->interfaces; i++)
    sum += sin(i) * shaft->generalised[i], gross += fabs(shaft->generalised[i]);
  return system_size(&run->system) + sum / gross;
}

// Copies the run's numbers to the end of a checkpoint's, or from `*read` on.
static void carry(Doubles *numbers, int *read, void *values, size_t size) {
  for (size_t i = 0; i < size / sizeof(double); i++) {
    if (!read) PUSH(*numbers, ((double *)values)[i]);
    if (read) ((double *)values)[i] = *read < numbers->count ? numbers->at[(*read)++] : NAN;
  }
}

static void carry_state(Transient *run, Doubles *numbers, int *read) {
  Progress *progress = &run->progress;
  History *history = &run->history;
  double scalars[] = {signature(run), run->time, progress->step, progress->largest, (double)progress->steps};
  carry(numbers, read, scalars, sizeof scalars);
  run->time = scalars[1], progress->step = scalars[2], progress->largest = scalars[3],
  progress->steps = (int64_t)scalars[4];
  carry(numbers, read, progress->values, system_size(&run->system) * sizeof(double));
  carry(numbers, read, &history->course, sizeof history->course);
  carry(numbers, read, history->extremes, run->system.mounts.count * sizeof *history->extremes);
  if (!read) carry(numbers, NULL, history->samples.at, history->samples.count * sizeof(double));
  while (read && *read < numbers->count) PUSH(history->samples, numbers->at[(*read)++]);
}

static bool resume(Transient *run, const Checkpoints *checkpoints) {
  const Warnings warnings = results_warnings(run->dynamics->results, "transient");
  Doubles saved = checkpoints ? checkpoints->saved : (Doubles){0};
  const bool fits = saved.count && fabs(saved.at[0] - signature(run)) < 1e-9;
  if (fits) carry_state(run, &saved, &(int){0});
  if (saved.count && !fits) warn_of(warnings, WARNING_CHECKPOINT_UNFIT);
  return fits;
}

static Error start(Transient *run) {
  memcpy(run->progress.values, run->system.starts, system_size(&run->system) * sizeof(double));
  TRY(come_to_rest(run));
  run->within = -1;
  history_add_sample(&run->history, 0, run->progress.values, excite(run, 0).forces);
  history_follow(&run->history, 0, run->progress.values, run->forces);
  return SUCCESS;
}

// Stretches end at the checkpoints whether or not these are saved, so a resumed run takes the same steps.
static Error march(Transient *run, const Checkpoints *checkpoints) {
  const TransientSpec *spec = run->spec;
  const double slack = SAME_TIME * spec->duration;
  while (run->time < spec->duration - slack && !run->has_ended) {
    const double checkpoint =
                     spec->checkpoint_interval * (floor((run->time + slack) / spec->checkpoint_interval) + 1),
                 end = fmin(fmin(checkpoint, spec->duration),
                            events_next_break(run->model.state->spec, run->time + slack));
    run->within = (run->time + end) / 2;
    TRY(stepper_advance(run->stepper, &(Stretch){run->time, end, spec->tolerance, excite, observe, run},
                        &run->progress));
    run->time = end;
    if (!checkpoints || end < checkpoint - slack || end > spec->duration - slack || run->has_ended) continue;
    Doubles numbers = {0};
    carry_state(run, &numbers, NULL);
    checkpoints->save(checkpoints->context, &numbers, end, spec->duration);
    free(numbers.at);
  }
  return SUCCESS;
}

static void check_range(const Transient *run) {
  const Warnings warnings = results_warnings(run->dynamics->results, "transient");
  for (const Mount *mount = run->system.mounts.at; mount < run->system.mounts.at + run->system.mounts.count;
       mount++)
    if (mount->film && mount->support->spec->film->cavitation == CAVITATION_ELROD)
      warn_of(warnings, WARNING_CAVITY_REFILLS_AT_ONCE);
}

static Error simulate(Transient *run) {
  const Checkpoints *checkpoints = run->dynamics->model.state->solve.checkpoints;
  Results *results = run->dynamics->results;
  if (!resume(run, checkpoints)) TRY(start(run));
  const Error error = march(run, checkpoints);
  TRY(error_if_fatal(error));
  if (failed(error))
    results_set_status(
        results, STATUS_NOT_CONVERGED,
        "the transient found no step beyond %s; give its events a ramp, or its regulators a lag",
        show(run->history.course.time, DIM_DURATION).text);
  results->transient = record_create(&TRANSIENT_RESULT);
  results->transient->steps = run->progress.steps;
  history_report(&run->history, run->dynamics, results->transient);
  check_range(run);
  return SUCCESS;
}

static Error run_reduced(Transient *run) {
  run->system = system_create(run->model.state, &run->model.shaft);
  run->progress = (Progress){NEW(double, system_size(&run->system)), FIRST_STEP};
  run->history = history_create(&run->model, &run->system);
  run->forces = NEW(double, run->model.interfaces.count);
  run->sampled = NEW(double, system_size(&run->system));
  Error error = stepper_create(&run->system, &run->stepper);
  if (!failed(error)) error = simulate(run);
  free(run->forces);
  free(run->sampled);
  free(run->progress.values);
  history_free(&run->history);
  stepper_destroy(run->stepper);
  system_free(&run->system);
  return error;
}

static Error run_on(const State *state, Dynamics *dynamics) {
  const TransientSpec *spec = &state->spec->dynamics.transient;
  Transient run = {.dynamics = dynamics, .spec = spec, .model = model_create(state)};
  const double bandwidth = or_else(spec->bandwidth, events_frequency(state->spec));
  Error error = model_resolve(&run.model, bandwidth, isnan(spec->bandwidth) ? RESOLVED_MODES : 0);
  if (!failed(error)) error = run_reduced(&run);
  model_free(&run.model);
  return error;
}

// Graded as the state's own grids are, but as coarse as the transient asks.
static GridLock coarser_grids(const State *state) {
  const Structure *structure = &state->structure;
  GridLock lock = {.count = structure->supports.count,
                   .bearings = NEW(LockedGrid, structure->supports.count)};
  for (int s = 0; s < lock.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->spec->film) continue;
    const FilmSupport *film = support->state;
    lock.bearings[s] = (LockedGrid){.is_set = true,
                                    .grading.thin = film->grids.grading.thin,
                                    .refinement = state->spec->dynamics.transient.grid_refinement};
  }
  return lock;
}

Error report_transient(Dynamics *dynamics) {
  const State *nominal = dynamics->model.state;
  GridLock lock = coarser_grids(nominal);
  const SolveContext solve = {.comm = nominal->solve.comm, .spec = nominal->spec, .lock = &lock};
  State *state;
  Error error = state_create(nominal->machine, &solve, &state);
  if (!failed(error)) error = state_solve(state, nominal->point, DETAIL_CHECKS);
  if (!failed(error)) error = run_on(state, dynamics);
  state_destroy(state);
  grid_lock_free(&lock);
  return error;
}
