// Each step is an operating point, at which the temperatures are settled with the forces as steady ones are.
#include "solver/study/warm_up.h"

#include "solver/base/text.h"
#include "solver/dynamics/checkpoints.h"
#include "solver/dynamics/whirl_check.h"
#include "solver/machine/heat.h"
#include "solver/study/warm_up_march.h"

// As shares of a stage. The oil and the faces answer a new speed within the first.
static const double INSTANT = 1e-7, FIRST_STEP = 1e-4, MIN_STEP = 1e-5, MAX_STEP = 0.1;
// Factors on a step's length: on that which would just meet the tolerance, and from one step to the next.
static const double SAFETY = 0.93, MAX_GROWTH = 2, MAX_SHRINKING = 0.2;
static const double EXCESS_OF_FAILURE = 2;    // what a step without an answer counts as
static const double CLOSING_PRECISION = 2e-3; // of the time into the stage, to which a failure is placed
static const double SAME_TIME = 1e-9;         // as a share of the schedule
static const double SAME_STEP = 1e-6;         // as a share of a step
enum { MAX_STEPS = 20000 };

static double present_time(const March *march) { return march->bdf.times[0]; }

static int stage_index(const March *march) { return (int)(march->stage - march->spec->schedule.at); }

// NULL if it has none.
static const Checkpoints *checkpoints_of(const March *march) {
  return march->state->solve.warm_up_checkpoints;
}

static OperatingPoint point_in(const March *march, const ScheduleStage *stage, Temperatures regime) {
  OperatingPoint point = nominal_point(march->state->spec);
  point.speed = or_else(stage->speed, point.speed);
  point.regime = regime;
  return point;
}

static Error go_to_temperatures(March *march, const double *temperatures) {
  OperatingPoint point = point_in(march, march->stage, TEMPERATURES_GIVEN);
  point.temperatures = temperatures;
  return state_solve(march->state, point, DETAIL_CHECKS);
}

static Error solve_step(March *march, const KeptStep *step) {
  const ScheduleStage *stage = &march->spec->schedule.at[step->stage];
  OperatingPoint point = point_in(march, stage, TEMPERATURES_STEPPED);
  point.temperatures = step->guess;
  point.step = (TimeStep){.rate = step->rate, .past = step->past};
  point.moment = (Moment){.time = step->solved_at, .power_share = stage->power_share};
  point.tolerance = march->spec->tolerance / 2;
  point.expected = step->expected;
  point.contraction = step->contraction;
  return state_solve(march->state, point, DETAIL_CHECKS);
}

static Error try_step(March *march, double span) {
  Bdf *bdf = &march->bdf;
  bdf_prepare(bdf, span);
  bdf_prepare(&march->balances, span);
  const KeptStep step = {.stage = stage_index(march),
                         .solved_at = present_time(march) + span,
                         .rate = bdf->rate,
                         .contraction = march->contraction,
                         .guess = bdf->guess,
                         .past = bdf->past,
                         .expected = march->balances.guess};
  const Error error = solve_step(march, &step);
  march->contraction = failed(error) ? 0 : heat_contraction(march->state->heat);
  return error;
}

// To be freed.
static Doubles present_balance(const State *state) {
  return state->equilibrium ? equilibrium_unknowns(state->equilibrium) : (Doubles){.at = NEW(double, 1)};
}

// With bdf_accept or bdf_restart.
static void take_state(March *march, double time, void (*take)(Bdf *, double, const double *)) {
  const Doubles balance = present_balance(march->state);
  take(&march->bdf, time, heat_temperatures(march->state->heat));
  take(&march->balances, time, balance.at);
  free(balance.at);
}

static double *copy_of(const double *values, int count) {
  return memcpy(NEW(double, count), values, count * sizeof(double));
}

// That which has just been accepted.
static void keep_step(March *march) {
  const Bdf *bdf = &march->bdf;

  PUSH(march->kept, (KeptStep){.stage = stage_index(march),
                               .time = present_time(march),
                               .solved_at = march->state->point.moment.time,
                               .rate = bdf->rate,
                               .contraction = march->state->point.contraction,
                               .guess = copy_of(bdf->guess, bdf->size),
                               .past = copy_of(bdf->past, bdf->size),
                               .expected = copy_of(march->balances.guess, march->balances.size)});
}

// By what factor the last step was too long for the tolerance.
static double excess_of_step(const March *march) {
  const Heat *heat = march->state->heat;
  const double distance = heat_distance(heat, heat_temperatures(heat), march->bdf.guess);
  return bdf_excess(&march->bdf, distance / march->spec->tolerance);
}

static double frame_time(const March *march, int frame) {
  return march->frames && frame <= march->frames ? march->total * frame / march->frames : INFINITY;
}

// A solid's stresses take a solve, so they are checked only at the frames and at each stage's end.
static Error note_step(March *march) {
  const double time = present_time(march);
  log_step(&march->log, march->state, time);
  const bool is_at_frame = time >= frame_time(march, march->frame) - SAME_TIME * march->total;
  if (checkpoints_of(march) && (is_at_frame || !march->kept.count)) keep_step(march);
  if (is_at_frame) march->frame++;
  if (is_at_frame && march->draws_frames) return log_frame(&march->log, march->state, time);
  const bool ends_stage = time >= march->start + march->stage->duration;
  return is_at_frame || ends_stage ? log_stresses(&march->log, march->state, time) : SUCCESS;
}

typedef struct {
  double span, end;
} PlannedStep;

// The steps that are left to the next frame, or to the stage's end, are made even.
static PlannedStep plan_step(const March *march, double wanted) {
  const double now = present_time(march);
  const double stage_end = march->start + march->stage->duration;
  const double frame = frame_time(march, march->frame);
  const double stop = frame < stage_end - SAME_TIME * march->total ? frame : stage_end;
  const double pieces = fmax(ceil((stop - now) / wanted - SAME_STEP), 1);
  const double span = (stop - now) / pieces;
  return (PlannedStep){.span = span, .end = pieces > 1 ? now + span : stop};
}

static double next_span(const March *march, double span, double excess) {
  const double duration = march->stage->duration;
  const double factor = fmin(fmax(SAFETY / excess, MAX_SHRINKING), MAX_GROWTH);
  return fmin(fmax(span * factor, MIN_STEP * duration / 2), MAX_STEP * duration);
}

static void save_if_due(const March *march) {
  const Checkpoints *checkpoints = checkpoints_of(march);
  if (!checkpoints || !checkpoints->is_due(checkpoints->context)) return;
  const Doubles numbers = march_snapshot(march);
  checkpoints->save(checkpoints->context, &numbers, present_time(march), march->total);
  free(numbers.at);
}

static Error march_through_stage(March *march) {
  const double duration = march->stage->duration;
  const double min_span = MIN_STEP * duration;
  while (present_time(march) < march->start + duration) {
    if (march->tries++ == MAX_STEPS) return FAILURE(ERROR_THERMAL_ITERATION);
    const PlannedStep step = plan_step(march, march->wanted);
    const Error error = try_step(march, step.span);
    const double precision = fmax(min_span, CLOSING_PRECISION * (present_time(march) - march->start));
    if (error_is_fatal(error) || (failed(error) && step.span < precision)) return error;
    const double excess = failed(error) ? EXCESS_OF_FAILURE : excess_of_step(march);
    march->wanted = next_span(march, step.span, excess);
    if (failed(error) || (excess > 1 && step.span > min_span)) continue;
    take_state(march, step.end, bdf_accept);
    TRY(note_step(march));
    save_if_due(march);
  }
  return SUCCESS;
}

// Its temperatures may lie beyond contact by the tolerance. A walk from those before then stops just short.
static Error approach_last_step(March *march) {
  TRY(go_to_temperatures(march, march->bdf.states[1]));
  TRY(error_if_fatal(go_to_temperatures(march, march->bdf.states[0])));
  return state_solve(march->state, point_in(march, march->stage, TEMPERATURES_HELD), DETAIL_CHECKS);
}

// A warm-up that stops short ends with a frame of its last good step.
static Error draw_last_step(March *march) {
  const double time = present_time(march);
  if (!march->draws_frames || time <= frame_time(march, march->frame - 1) + SAME_TIME * march->total)
    return SUCCESS;
  Error error = go_to_temperatures(march, march->bdf.states[0]);
  if (error.code == ERROR_GAP_CLOSED && march->bdf.known > 1) error = approach_last_step(march);
  if (!failed(error)) error = log_frame(&march->log, march->state, time);
  return error_if_fatal(error);
}

// The first step lets the oil jump to the new speed, and takes no time.
static Error enter_stage(March *march) {
  march->tries = 0;
  march->contraction = 0;
  march->wanted = FIRST_STEP * march->stage->duration;
  TRY(state_solve(march->state, point_in(march, march->stage, TEMPERATURES_HELD), DETAIL_CHECKS));
  take_state(march, march->start, bdf_restart);
  TRY(try_step(march, INSTANT * march->stage->duration));
  take_state(march, march->start, bdf_restart);
  return note_step(march);
}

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
    const Error error =
        state_solve(state, point_in(march, &march->spec->schedule.at[i], TEMPERATURES_COLD), DETAIL_CHECKS);
    TRY(error_if_fatal(error));
    for (int k = 0; k < 3; k++)
      noses[3 * i + k] = failed(error) ? NAN : state->results->shaft->nose_displacement[k];
    if (!failed(error)) TRY(check_stage_for_whirl(march));
  }
  return SUCCESS;
}

static Error start(March *march) {
  State *state = march->state;
  TRY(state_solve(state, point_in(march, march->stage, TEMPERATURES_COLD), DETAIL_CHECKS));
  const double temperature =
      or_else(march->spec->start_temperature, state->spec->thermal.ambient_temperature);
  heat_fill_even(state->heat, temperature, march->bdf.guess);
  return go_to_temperatures(march, march->bdf.guess);
}

static void report_stop(const March *march, Error error, WarmUpResult *result) {
  const State *state = march->state;
  const double time = present_time(march);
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
  return error_if_fatal(state_solve(march->state, point_in(march, stage, TEMPERATURES_HELD), DETAIL_CHECKS));
}

// Solves a restored march's kept steps again, for its columns and its frames, and goes to where it stopped.
static Error catch_up(March *march) {
  for (const KeptStep *step = march->kept.at; step < march->kept.at + march->kept.count; step++) {
    TRY(take_speed_of(march, &march->spec->schedule.at[step->stage]));
    TRY(solve_step(march, step));
    if (step == march->kept.at && !log_name_columns(&march->log, march->state))
      return FAILURE(ERROR_THERMAL_BALANCE);
    if (march->draws_frames) TRY(log_frame(&march->log, march->state, step->time));
  }
  TRY(take_speed_of(march, march->stage));
  return go_to_temperatures(march, march->bdf.states[0]);
}

static March march_create(State *state, bool wants_fields, Results *results) {
  const WarmUp *spec = &state->spec->thermal.warm_up;
  const Doubles balance = present_balance(state);
  free(balance.at);
  March march = {
      .state = state,
      .spec = spec,
      .stage = spec->schedule.at,
      .bdf = bdf_create(heat_count(state->heat)),
      .balances = bdf_create(balance.count),
      .log = {.results = results,
              .warnings = {.analysis = "warm_up", .dimension = DIM_TIME, .supersedes = "thermal"}},
      .frames = spec->frames,
      .draws_frames = wants_fields && spec->frames,
  };
  for (int i = 0; i < spec->schedule.count; i++) march.total += spec->schedule.at[i].duration;
  return march;
}

static void march_free(March *march) {
  for (int i = 0; i < march->kept.count; i++) {
    free(march->kept.at[i].guess);
    free(march->kept.at[i].past);
    free(march->kept.at[i].expected);
  }
  free(march->kept.at);
  bdf_free(&march->bdf);
  bdf_free(&march->balances);
  log_free(&march->log);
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
  const Checkpoints *checkpoints = checkpoints_of(march);
  bool is_resumed = false;
  Error error = start(march);
  if (!failed(error) && checkpoints && checkpoints->saved.count)
    error = resume(march, &checkpoints->saved, &is_resumed);
  bool is_under_way = false;
  for (int i = stage_index(march); i < march->spec->schedule.count && !failed(error); i++) {
    march->stage = &march->spec->schedule.at[i];
    COPY_INTO(march->log.cold_nose, cold_noses + (size_t)3 * i);
    if (!is_resumed) error = enter_stage(march);
    is_resumed = false;
    is_under_way = !failed(error);
    if (is_under_way) error = march_through_stage(march);
    march->start += march->stage->duration;
  }
  if (!failed(error) || error_is_fatal(error)) return error;
  report_stop(march, error, result);
  return is_under_way ? draw_last_step(march) : SUCCESS;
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
