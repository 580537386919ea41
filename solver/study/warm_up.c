// A warm-up's schedule: its start, its stages, and how it goes on from a checkpoint or stops short.
#include "solver/study/warm_up.h"

#include "solver/base/text.h"
#include "solver/dynamics/whirl_check.h"
#include "solver/machine/heat.h"
#include "solver/study/warm_up_march.h"

// Of the cold machine, at a stage's speed that is not the case's own.
static Error check_stage_for_whirl(const March *march) {
  const State *state = march->state;
  if (state->point.speed == state->spec->speed) return SUCCESS;
  Results *found = results_create(NULL);
  const Error error = check_whirl(state, found);
  char *when = format_text("at %s", show(state->point.speed, DIM_SPIN).text);
  warnings_pass_on(&march->log.results->warnings, &found->warnings, "warm_up", when);
  free(when);
  results_destroy(found);
  return error;
}

// `noses` is [stage][3]: where the nose of the cold machine is at each speed.
static Error find_cold_noses(March *march, double *noses) {
  State *state = march->state;
  if (!machine_is_spindle(state->machine)) return SUCCESS;
  for (int i = 0; i < march->spec->schedule.count; i++) {
    const Error error = state_solve(
        state, march_point(march, &march->spec->schedule.at[i], TEMPERATURES_COLD), DETAIL_CHECKS);
    TRY(error_if_fatal(error));
    for (int k = 0; k < 3; k++)
      noses[3 * i + k] = failed(error) ? NAN : state->results->shaft->nose_displacement[k];
    if (!failed(error)) TRY(check_stage_for_whirl(march));
  }
  return SUCCESS;
}

static Error start(March *march) {
  State *state = march->state;
  TRY(state_solve(state, march_point(march, march->stage, TEMPERATURES_COLD), DETAIL_CHECKS));
  const double temperature =
      or_else(march->spec->start_temperature, state->spec->thermal.ambient_temperature);
  heat_fill_even(state->heat, temperature, march->bdf.guess);
  return march_go_to(march, march->bdf.guess);
}

static void report_stop(const March *march, Error error, WarmUpResult *result) {
  const State *state = march->state;
  const double time = march_time(march);
  const Support *touching = error.code == ERROR_GAP_CLOSED ? state->outcome.culprit : NULL;

  char *why =
      touching ? format_text("the faces of bearings.%s touch", touching->spec->name) : error_message(error);
  results_set_status(march->log.results, touching ? STATUS_CONTACT : STATUS_NOT_CONVERGED,
                     "%s into the warm-up, at %s, %s", show_time(time).text,
                     show(state->point.speed, DIM_SPIN).text, why);
  free(why);
  if (!touching) return;
  result->contact = record_create(&WARM_UP_CONTACT_RESULT);
  result->contact->contact_bearing = copy_text(touching->spec->name);
  result->contact->contact_time = time;
  result->contact->contact_speed = state->point.speed;
}

// A stage's speed may not suit the temperatures that the state still has, and then the walk to the next ones
// may yet succeed. Only a fatal error comes back.
static Error take_speed_of(March *march, const ScheduleStage *stage) {
  return error_if_fatal(
      state_solve(march->state, march_point(march, stage, TEMPERATURES_HELD), DETAIL_CHECKS));
}

// Solves a restored march's kept steps again, for its columns and its frames, and goes to where it stopped.
static Error catch_up(March *march) {
  for (const KeptStep *step = march->kept.at; step < march->kept.at + march->kept.count; step++) {
    TRY(take_speed_of(march, &march->spec->schedule.at[step->stage]));
    TRY(march_solve_step(march, step));
    if (step == march->kept.at && !log_name_columns(&march->log, march->state))
      return FAILURE(ERROR_THERMAL_BALANCE);
    if (march->draws_frames) TRY(log_frame(&march->log, march->state, step->time));
  }
  TRY(take_speed_of(march, march->stage));
  return march_go_to(march, march->bdf.states[0]);
}

// From the start, it moves the march on to its checkpoint; or, if that does not fit, back to the start.
static Error resume(March *march, const Doubles *saved, bool *is_resumed) {
  Results *results = march->log.results;
  const int earlier_parts = results->parts.count;
  March restored = march_create(march->state, march->draws_frames, results);
  const bool fits = march_restore(&restored, saved);
  const Error error = fits ? catch_up(&restored) : SUCCESS;
  *is_resumed = fits && !failed(error);
  march_free(*is_resumed ? march : &restored);
  if (*is_resumed) {
    *march = restored;
    return SUCCESS;
  }
  TRY(error_if_fatal(error));
  while (results->parts.count > earlier_parts) part_free(&results->parts.at[--results->parts.count]);
  warn_of(results_warnings(results, "warm_up"), WARNING_CHECKPOINT_UNFIT);
  return start(march);
}

// Only a fatal error comes back.
static Error run_schedule(March *march, const double *cold_noses, WarmUpResult *result) {
  const Checkpoints *checkpoints = march_checkpoints(march);
  bool is_resumed = false;
  Error error = start(march);
  if (!failed(error) && checkpoints && checkpoints->saved.count)
    error = resume(march, &checkpoints->saved, &is_resumed);
  bool is_under_way = false;
  for (int i = march_stage_index(march); i < march->spec->schedule.count && !failed(error); i++) {
    march->stage = &march->spec->schedule.at[i];
    COPY_INTO(march->log.cold_nose, cold_noses + (size_t)3 * i);
    if (!is_resumed) error = march_enter_stage(march);
    is_resumed = false;
    is_under_way = !failed(error);
    if (is_under_way) error = march_through_stage(march);
    march->start += march->stage->duration;
  }
  if (!failed(error) || error_is_fatal(error)) return error;
  report_stop(march, error, result);
  return is_under_way ? march_draw_last_step(march) : SUCCESS;
}

Error warm_up(State *state, bool wants_fields, Results *results) {
  March march = march_create(state, wants_fields, results);
  results->warm_up = record_create(&WARM_UP_RESULT);
  double *cold_noses = NEW(double, 3 * march.spec->schedule.count);
  Error error = find_cold_noses(&march, cold_noses);
  if (!failed(error)) error = run_schedule(&march, cold_noses, results->warm_up);
  log_finish(&march.log, state, results->warm_up);
  march_free(&march);
  free(cold_noses);
  return error;
}
