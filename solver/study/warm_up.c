// The temperatures in time, by the backward difference formula of second order with steps of any length.
//
// Each step is settled with the forces, as the steady state is. Its error is Milne's estimate: a share of how
// far it ends from the polynomial through the steps before it.
#include "solver/study/warm_up.h"
#include "solver/base/dimension.h"
#include "solver/base/text.h"

#include <string.h>

enum { KEPT = 3, MAX_STEPS = 20000 };
// As shares of a stage. The oil and the faces answer a new speed within the first.
static const double INSTANT = 1e-7, FIRST_STEP = 1e-4, SHORTEST_STEP = 1e-5, LONGEST_STEP = 0.1;
static const double SAFETY = 0.85, MAX_GROWTH = 2, MAX_SHRINKING = 0.2;
static const double CLOSING_PRECISION = 2e-3; // of the time into the stage

typedef struct {
  Heat *heat;
  const WarmUp *spec;
  WarmUpLog log;
  const ScheduleStage *stage;
  double start, total; // the stage's, and the schedule's length
  int known;           // of the earlier states, the latest first
  double times[KEPT], *states[KEPT];
  double *guess, *past;
  int frame, frames; // the next, and the last
} March;

static void predict(const March *march, double time) {
  memset(march->guess, 0, heat_count(march->heat) * sizeof(double));
  for (int k = 0; k < march->known; k++) {
    double weight = 1;
    for (int l = 0; l < march->known; l++)
      if (l != k) weight *= (time - march->times[l]) / (march->times[k] - march->times[l]);
    for (int i = 0; i < heat_count(march->heat); i++) march->guess[i] += weight * march->states[k][i];
  }
}

// With fewer than three states it is Euler's backward step.
static HeatEnding try_step(const March *march, double span) {
  const double ratio = march->known == KEPT ? span / (march->times[0] - march->times[1]) : 0;
  for (int i = 0; i < heat_count(march->heat); i++)
    march->past[i] =
        ((1 + ratio) * march->states[0][i] - ratio * ratio / (1 + ratio) * march->states[1][i]) / span;
  predict(march, march->times[0] + span);
  const HeatEnding ending = heat_move_to(march->heat, march->guess);
  if (ending != HEAT_SETTLED) return ending;
  return heat_settle(march->heat, (TimeStep){(1 + 2 * ratio) / ((1 + ratio) * span), march->past},
                     (Moment){march->times[0] + span, march->stage->power_share});
}

static void keep(March *march, double time) {
  double *oldest = march->states[KEPT - 1];
  memmove(march->states + 1, march->states, (KEPT - 1) * sizeof *march->states);
  memmove(march->times + 1, march->times, (KEPT - 1) * sizeof *march->times);
  march->states[0] = memcpy(oldest, march->heat->temperatures, heat_count(march->heat) * sizeof(double));
  march->times[0] = time;
  march->known += march->known < KEPT;
}

static double frame_time(const March *march) {
  return march->frames && march->frame <= march->frames ? march->total * march->frame / march->frames
                                                        : INFINITY;
}

static void note(March *march, double time) {
  log_row(&march->log, time);
  if (time < frame_time(march) - 1e-9 * march->total) return;
  log_frame(&march->log, time);
  march->frame++;
}

// The error over the tolerance, to the power that makes it proportional to the step.
static double relative_error(const March *march) {
  const double error =
      heat_distance(march->heat, march->heat->temperatures, march->guess) / march->spec->tolerance;
  return march->known == KEPT ? cbrt(2.0 / 11 * error) : sqrt(error / 2);
}

// The steps that are left to the next frame or the stage's end are made even.
static HeatEnding march_through(March *march) {
  const double duration = march->stage->duration, end = march->start + duration;
  double wanted = FIRST_STEP * duration;
  for (int step = 0; step < MAX_STEPS && march->times[0] < end; step++) {
    const double stop = frame_time(march) < end - 1e-9 * march->total ? frame_time(march) : end;
    const double pieces = ceil((stop - march->times[0]) / wanted - 1e-6),
                 span = (stop - march->times[0]) / fmax(pieces, 1);
    const HeatEnding ending = try_step(march, span);
    if (error_is_fatal(march->heat->error)) return HEAT_FAILED;
    if (ending != HEAT_SETTLED &&
        span < fmax(SHORTEST_STEP * duration, CLOSING_PRECISION * (march->times[0] - march->start)))
      return ending;
    const double error = ending == HEAT_SETTLED ? relative_error(march) : 2;
    wanted = span * fmin(fmax(SAFETY / error, MAX_SHRINKING), MAX_GROWTH);
    wanted = fmin(fmax(wanted, SHORTEST_STEP * duration / 2), LONGEST_STEP * duration);
    if (ending != HEAT_SETTLED || (error > 1 && span > SHORTEST_STEP * duration)) continue;
    keep(march, pieces > 1 ? march->times[0] + span : stop);
    note(march, march->times[0]);
  }
  return march->times[0] < end ? HEAT_FAILED : HEAT_SETTLED;
}

// A warm-up that stops short ends with a frame of its last good step.
static void draw_last_step(March *march) {
  if (march->frames && march->times[0] > march->total * ((march->frame - 1.0) / march->frames + 1e-9) &&
      heat_move_to(march->heat, march->states[0]) == HEAT_SETTLED)
    log_frame(&march->log, march->times[0]);
}

static HeatEnding run_stage(March *march) {
  Heat *heat = march->heat;
  if (!heat_set_speed(heat, or_else(march->stage->speed, heat->model->spec->speed)))
    return heat->culprit ? HEAT_CLOSED : HEAT_STUCK;
  march->known = 0;
  keep(march, march->start);
  const HeatEnding ending = try_step(march, INSTANT * march->stage->duration);
  if (ending != HEAT_SETTLED) return ending;
  march->known = 0;
  keep(march, march->start);
  note(march, march->start);
  const HeatEnding last = march_through(march);
  if (last != HEAT_SETTLED) draw_last_step(march);
  return last;
}

// [stage][3]: where the nose of the cold machine is at each speed.
static double *find_cold_noses(Heat *heat, const WarmUp *spec) {
  double *noses = NEW(double, 3 * spec->schedule.count);
  for (int i = 0; i < spec->schedule.count && heat->host.nose; i++) {
    heat_model_set_speed(heat->model, or_else(spec->schedule.at[i].speed, heat->model->spec->speed));
    const bool is_balanced = heat_go_cold(heat);
    heat_nose(heat, noses + (size_t)3 * i);
    for (int k = 0; k < 3 && !is_balanced; k++) noses[3 * i + k] = NAN;
  }
  return noses;
}

static HeatEnding start(March *march) {
  Heat *heat = march->heat;
  heat_model_set_speed(heat->model, or_else(march->stage->speed, heat->model->spec->speed));
  if (!heat_go_cold(heat)) return heat->culprit ? HEAT_CLOSED : HEAT_STUCK;
  heat_model_start(heat->model,
                   or_else(march->spec->start_temperature, heat->model->spec->thermal.ambient_temperature),
                   march->guess);
  return heat_move_to(heat, march->guess);
}

static void report_ending(const March *march, HeatEnding ending, Results *results) {
  const Heat *heat = march->heat;
  const double time = march->times[0];
  json_t *own = json_object_get(results->summary, "warm_up");
  char *why = ending == HEAT_CLOSED ? format_text("the faces of bearings.%s touch", heat->culprit->spec->name)
                                    : heat_explain(ending);
  study_set_status(results, ending == HEAT_CLOSED ? STATUS_CONTACT : STATUS_NOT_CONVERGED,
                   format_text("%.3g %s into the warm-up, at %s, %s", time < 120 ? time : time / 60,
                               time < 120 ? "s" : "min", show(heat->model->speed, DIM_SPIN).text, why));
  free(why);
  if (ending != HEAT_CLOSED) return;
  put_text(own, "contact_bearing", heat->culprit->spec->name);
  put_number(own, "contact_time", time);
  put_number(own, "contact_speed", heat->model->speed);
}

void warm_up(Heat *heat, bool wants_fields, Results *results) {
  const WarmUp *spec = &heat->model->spec->thermal.warm_up;
  const size_t count = (size_t)heat_count(heat);
  double *room = NEW(double, (KEPT + 2) * count), *noses = find_cold_noses(heat, spec);
  March march = {heat,
                 spec,
                 {heat, results, json_array()},
                 spec->schedule.at,
                 .guess = room,
                 .past = room + count,
                 .frames = wants_fields ? spec->frames : 0};
  for (int k = 0; k < KEPT; k++) march.states[k] = room + (2 + k) * count;
  for (int i = 0; i < spec->schedule.count; i++) march.total += spec->schedule.at[i].duration;
  put_object(results->summary, "warm_up");
  heat->is_in_time = true;
  heat->tolerance = spec->tolerance / 2;
  HeatEnding ending = start(&march);
  for (int i = 0; i < spec->schedule.count && ending == HEAT_SETTLED; i++) {
    march.stage = &spec->schedule.at[i];
    memcpy(march.log.cold_nose, noses + (size_t)3 * i, sizeof march.log.cold_nose);
    ending = run_stage(&march);
    march.start += march.stage->duration;
  }
  if (ending != HEAT_SETTLED) report_ending(&march, ending, results);
  log_finish(&march.log);
  free(noses);
  free(room);
}
