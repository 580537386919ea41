// The iteration between the temperatures and the forces. The temperatures move by steps that are short enough
// for Newton's method to follow, so a clearance closes only where it really does.
#include "solver/base/text.h"
#include "solver/machine/heat_state.h"
#include "solver/numerics/anderson.h"

#include <string.h>

static const double LONGEST_STEP = 20, SHORTEST_STEP = 0.01; // K
static const double GAP_FACTOR = 3;                          // by which one step may narrow the least gap
static const double HOTTEST = 250 + 273.15, HOTTEST_ALONE = 1000 + 273.15; // with bearings, and without
enum { MAX_ITERATIONS = 80 };

double heat_distance(const Heat *heat, const double *a, const double *b) {
  double most = 0;
  for (int i = 0; i < heat_count(heat); i++) {
    const double difference = fabs(a[i] - (b ? b[i] : 0));
    if (!(difference <= most)) most = or_else(difference, INFINITY);
  }
  MPI_Allreduce(MPI_IN_PLACE, &most, 1, MPI_DOUBLE, MPI_MAX, heat->model->comm);
  return most;
}

// Keeps a fatal error.
static bool succeeds(Heat *heat, Error error) {
  if (error_is_fatal(error)) heat->error = error;
  return !failed(error);
}

static bool rebalance(Heat *heat, double gap_ratio) {
  if (error_is_fatal(heat->error)) return false;
  return !heat->equilibrium || succeeds(heat, equilibrium_rebalance(heat->equilibrium, gap_ratio));
}

static void apply(Heat *heat, const double *temperatures) {
  heat->applied = temperatures;
  if (error_is_fatal(heat->error) || !succeeds(heat, heat_model_apply(heat->model, temperatures))) return;
  if (heat->host.bodies && heat->equilibrium &&
      !succeeds(heat, bodies_take_heat(heat->host.bodies, heat->is_rough)))
    return;
  if (heat->host.refill) heat->host.refill(heat->host.context);
}

static bool balance_anyhow(Heat *heat) {
  if (rebalance(heat, heat->min_gap_ratio)) return true;
  if (error_is_fatal(heat->error)) return false;
  const bool was_paused = heat->is_paused;
  heat->is_paused = true;
  const Outcome outcome = equilibrium_solve(heat->equilibrium);
  heat->is_paused = was_paused;
  heat->culprit = outcome.verdict == VERDICT_CONTACT ? outcome.culprit : NULL;
  return succeeds(heat, outcome.error) && outcome.verdict == VERDICT_BALANCED;
}

// Where a warm part stands, the cold one may not fit; it then cools by steps.
bool heat_go_cold(Heat *heat) {
  const bool was_warm = heat->applied && heat->equilibrium;
  double *cold = NEW(double, heat_count(heat));
  heat_model_start(heat->model, heat->model->spec->thermal.reference_temperature, cold);
  apply(heat, NULL);
  const bool is_followed = was_warm && rebalance(heat, heat->min_gap_ratio);
  if (was_warm && !is_followed) {
    heat_move_to(heat, cold);
    apply(heat, NULL);
  }
  memcpy(heat->temperatures, cold, heat_count(heat) * sizeof(double));
  free(cold);
  return is_followed || balance_anyhow(heat);
}

bool heat_set_speed(Heat *heat, double speed) {
  heat_model_set_speed(heat->model, speed);
  return balance_anyhow(heat);
}

// Takes as much of a step as can be followed, up to `reach`, which it adjusts. False if that is nothing.
static bool advance(Heat *heat, const double *step, double *reach) {
  Equilibrium *equilibrium = heat->equilibrium;
  const double size = heat_distance(heat, step, NULL);
  const double gap_ratio =
      equilibrium ? fmax(heat->min_gap_ratio, equilibrium_gap_ratio(equilibrium, NULL) / GAP_FACTOR) : 0;
  double *from = memcpy(NEW(double, heat_count(heat)), heat->temperatures, heat_count(heat) * sizeof(double));
  double length = equilibrium ? fmin(size, *reach) : size;
  bool is_followed;
  do {
    for (int i = 0; i < heat_count(heat); i++)
      heat->temperatures[i] = from[i] + (length > 0 ? length / size * step[i] : 0);
    apply(heat, heat->temperatures);
    is_followed = rebalance(heat, isfinite(gap_ratio) ? gap_ratio : 0);
    *reach = fmin(LONGEST_STEP, is_followed ? 2 * *reach : (length /= 2) / 2);
  } while (!is_followed && length >= SHORTEST_STEP && !error_is_fatal(heat->error));
  if (!is_followed) {
    memcpy(heat->temperatures, from, heat_count(heat) * sizeof(double));
    apply(heat, heat->temperatures);
    rebalance(heat, 0);
  }
  free(from);
  return is_followed;
}

static HeatEnding why_stopped(Heat *heat) {
  if (error_is_fatal(heat->error)) return HEAT_FAILED;
  return equilibrium_gap_ratio(heat->equilibrium, &heat->culprit) < GAP_FACTOR * heat->min_gap_ratio
             ? HEAT_CLOSED
             : HEAT_STUCK;
}

HeatEnding heat_move_to(Heat *heat, const double *target) {
  double *step = NEW(double, heat_count(heat)), reach = LONGEST_STEP;
  HeatEnding ending = HEAT_UNSOLVED;
  for (int round = 0; round < MAX_ITERATIONS && !ending; round++) {
    for (int i = 0; i < heat_count(heat); i++) step[i] = target[i] - heat->temperatures[i];
    if (!advance(heat, step, &reach))
      ending = why_stopped(heat);
    else if (heat_distance(heat, target, heat->temperatures) < 1e-9)
      ending = HEAT_SETTLED;
  }
  free(step);
  return ending ? ending : HEAT_STUCK;
}

// The last change is made without the forces' hearing of it, so that the heat balances exactly.
static HeatEnding iterate(Heat *heat, TimeStep step, Moment moment, Anderson *anderson, double *change,
                          double *reach) {
  if (error_is_fatal(heat->error)) return HEAT_FAILED;
  heat->iterations++;
  heat->error = heat_model_solve(heat->model, step, moment, heat->temperatures, change);
  if (failed(heat->error)) return HEAT_FAILED;
  const double size = heat_distance(heat, change, NULL);
  if (!isfinite(size) || failed(bodies_error(heat->host.bodies))) return HEAT_FAILED;
  if (size < heat->tolerance) {
    for (int i = 0; i < heat_count(heat); i++) heat->temperatures[i] += change[i];
    return HEAT_SETTLED;
  }
  if (heat_distance(heat, heat->temperatures, NULL) > (heat->equilibrium ? HOTTEST : HOTTEST_ALONE))
    return HEAT_RUNAWAY;
  anderson_step(anderson, heat->temperatures, change);
  return advance(heat, change, reach) ? HEAT_UNSOLVED : why_stopped(heat);
}

HeatEnding heat_settle(Heat *heat, TimeStep step, Moment moment) {
  Anderson *anderson =
      anderson_create(heat->model->comm, heat_count(heat), circuit_ownership(heat->model->circuit));
  double *change = NEW(double, heat_count(heat)), reach = LONGEST_STEP;
  HeatEnding ending = HEAT_UNSOLVED;
  for (int round = 0; round < MAX_ITERATIONS && !ending; round++)
    ending = iterate(heat, step, moment, anderson, change, &reach);
  anderson_destroy(anderson);
  free(change);
  if (ending == HEAT_SETTLED && heat_distance(heat, heat->temperatures, NULL) > HOTTEST_ALONE)
    return HEAT_RUNAWAY;
  return ending ? ending : HEAT_FAILED;
}

char *heat_explain(HeatEnding ending) {
  if (ending == HEAT_RUNAWAY)
    return copy_text(
        "the temperature runs away, past 250 degC: too little carries the heat off; add oil flow or "
        "cooling, or lower the speed or a preload");
  if (ending == HEAT_STUCK)
    return copy_text(
        "as it warms, the forces lose their balance, though no faces touch; check what holds each part, "
        "and the gain of any regulator");
  return copy_text("the temperatures did not converge; check the thermal block, or the solver options");
}

void heat_nose(const Heat *heat, double displacement[3]) {
  for (int k = 0; k < 3; k++) displacement[k] = NAN;
  if (!heat->host.nose) return;
  const Outcome outcome = equilibrium_outcome(heat->equilibrium, VERDICT_BALANCED);
  heat->host.nose(heat->host.context, &outcome, displacement);
}
