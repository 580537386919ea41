// Each step is an operating point, at which the temperatures are settled with the forces as steady ones are.
#include "solver/study/warm_up_march.h"

#include "solver/machine/heat.h"

// As shares of a stage. The oil and the faces answer a new speed within the first.
static const double INSTANT = 1e-7, FIRST_STEP = 1e-4, MIN_STEP = 1e-5, MAX_STEP = 0.1;
// Factors on a step's length: on that which would just meet the tolerance, and from one step to the next.
static const double SAFETY = 0.93, MAX_GROWTH = 2, MAX_SHRINKING = 0.2;
static const double EXCESS_OF_FAILURE = 2;    // what a step without an answer counts as
static const double CLOSING_PRECISION = 2e-3; // of the time into the stage, to which a failure is placed
static const double SAME_TIME = 1e-9;         // as a share of the schedule
static const double SAME_STEP = 1e-6;         // as a share of a step
enum { MAX_STEPS = 20000 };

OperatingPoint march_point(const March *march, const ScheduleStage *stage, Temperatures regime) {
  OperatingPoint point = nominal_point(march->state->spec);
  point.speed = or_else(stage->speed, point.speed);
  point.regime = regime;
  return point;
}

Error march_go_to(March *march, const double *temperatures) {
  OperatingPoint point = march_point(march, march->stage, TEMPERATURES_GIVEN);
  point.temperatures = temperatures;
  return state_solve(march->state, point, DETAIL_CHECKS);
}

Error march_solve_step(March *march, const KeptStep *step) {
  const ScheduleStage *stage = &march->spec->schedule.at[step->stage];
  OperatingPoint point = march_point(march, stage, TEMPERATURES_STEPPED);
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
  const KeptStep step = {.stage = march_stage_index(march),
                         .solved_at = march_time(march) + span,
                         .rate = bdf->rate,
                         .contraction = march->contraction,
                         .guess = bdf->guess,
                         .past = bdf->past,
                         .expected = march->balances.guess};
  const Error error = march_solve_step(march, &step);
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

  PUSH(march->kept, (KeptStep){.stage = march_stage_index(march),
                               .time = march_time(march),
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
  const double time = march_time(march);
  log_step(&march->log, march->state, time);
  const bool is_at_frame = time >= frame_time(march, march->frame) - SAME_TIME * march->total;
  if (march_checkpoints(march) && (is_at_frame || !march->kept.count)) keep_step(march);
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
  const double now = march_time(march);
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
  const Checkpoints *checkpoints = march_checkpoints(march);
  if (!checkpoints || !checkpoints->is_due(checkpoints->context)) return;
  const Doubles numbers = march_snapshot(march);
  checkpoints->save(checkpoints->context, &numbers, march_time(march), march->total);
  free(numbers.at);
}

Error march_through_stage(March *march) {
  const double duration = march->stage->duration;
  const double min_span = MIN_STEP * duration;
  while (march_time(march) < march->start + duration) {
    if (march->tries++ == MAX_STEPS) return FAILURE(ERROR_THERMAL_ITERATION);
    const PlannedStep step = plan_step(march, march->wanted);
    const Error error = try_step(march, step.span);
    const double precision = fmax(min_span, CLOSING_PRECISION * (march_time(march) - march->start));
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
  TRY(march_go_to(march, march->bdf.states[1]));
  TRY(error_if_fatal(march_go_to(march, march->bdf.states[0])));
  return state_solve(march->state, march_point(march, march->stage, TEMPERATURES_HELD), DETAIL_CHECKS);
}

Error march_draw_last_step(March *march) {
  const double time = march_time(march);
  if (!march->draws_frames || time <= frame_time(march, march->frame - 1) + SAME_TIME * march->total)
    return SUCCESS;
  Error error = march_go_to(march, march->bdf.states[0]);
  if (error.code == ERROR_GAP_CLOSED && march->bdf.known > 1) error = approach_last_step(march);
  if (!failed(error)) error = log_frame(&march->log, march->state, time);
  return error_if_fatal(error);
}

Error march_enter_stage(March *march) {
  march->tries = 0;
  march->contraction = 0;
  march->wanted = FIRST_STEP * march->stage->duration;
  TRY(state_solve(march->state, march_point(march, march->stage, TEMPERATURES_HELD), DETAIL_CHECKS));
  take_state(march, march->start, bdf_restart);
  TRY(try_step(march, INSTANT * march->stage->duration));
  take_state(march, march->start, bdf_restart);
  return note_step(march);
}

March march_create(State *state, bool wants_fields, Results *results) {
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

void march_free(March *march) {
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
