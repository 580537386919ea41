// The iteration between the temperatures and the forces. The temperatures move by steps that are short enough
// for Newton's method to follow, so a clearance closes only where it really does. It shares heat.h.
#include "solver/machine/heat_state.h"
#include "solver/machine/kind.h"
#include "solver/numerics/anderson.h"

static const double MAX_STEP = 20, MIN_STEP = 0.01; // K
static const double ARRIVED = 1e-9;                 // K from a target
static const double GAP_FACTOR = 3;                 // by which one step may narrow the least gap
// In K: beyond these the temperature has run away, with bearings and their oil, and without.
static const double HOTTEST_WITH_BEARINGS = 250 + 273.15, HOTTEST = 1000 + 273.15;
enum { MAX_ITERATIONS = 80 };
// For each K of a step's tolerance, and at most. Such a share of a gap changes the oil's rise by less than
// the tolerance.
static const double REACH_PER_KELVIN = 0.05, MAX_REACH = 1e-3;
// The contraction is never trusted below the first, and grows by the second with each step that does not
// measure it, until one has to.
static const double MIN_CONTRACTION = 0.02, CONTRACTION_AGEING = 1.15;
static const double WIDE_GAP_RATIO = 10; // nearer to contact, no step stops early
static const double LEFT_OVER = 0.5; // of the tolerance: the expected error at which a step may stop early

static double *copy_of(const Heat *heat, const double *temperatures) {
  return memcpy(NEW(double, heat_count(heat)), temperatures, heat_count(heat) * sizeof(double));
}

static Error follow_growth(const Heat *heat, bool is_rough) {
  State *state = heat->state;
  if (state->bodies && state->equilibrium) TRY(bodies_take_heat(state->bodies, is_rough));
  state_refill(state);
  return SUCCESS;
}

// Tells the supports and the bodies of the temperatures, or with NULL makes them cold.
static Error apply(Heat *heat, const double *temperatures) {
  heat->applied = temperatures;
  TRY(heat_model_apply(heat->model, temperatures));
  return follow_growth(heat, heat->is_rough);
}

static Error rebalance(const Heat *heat, double gap_ratio) {
  Equilibrium *equilibrium = heat->state->equilibrium;
  return equilibrium ? equilibrium_follow(equilibrium, gap_ratio, NULL, heat->reach) : SUCCESS;
}

// From the last balance if that can be followed, and otherwise by any means.
static Error balance_forces(Heat *heat) {
  const Error error = rebalance(heat, heat->min_gap_ratio);
  if (!failed(error) || error_is_fatal(error)) return error;
  const bool was_paused = heat->is_paused;
  heat->is_paused = true;
  const Outcome outcome = equilibrium_solve(heat->state->equilibrium);
  heat->is_paused = was_paused;
  TRY(error_if_fatal(outcome.error));
  if (outcome.verdict == VERDICT_BALANCED) return SUCCESS;
  heat->culprit = outcome.culprit;
  // At a new speed a journal may have grown past its clearance.
  const bool starts_closed = outcome.verdict != VERDICT_CONTACT && outcome.error.code == ERROR_GAP_CLOSED &&
                             equilibrium_gap_ratio(heat->state->equilibrium, &heat->culprit) < 1;
  if (outcome.verdict != VERDICT_CONTACT && !starts_closed) return FAILURE(ERROR_THERMAL_BALANCE);
  return FAILURE(ERROR_GAP_CLOSED);
}

// Where a warm part stands, the cold one may not fit; it then cools by steps. Only a fatal error comes back.
static Error cool_down(Heat *heat, const double *cold, bool *is_balanced) {
  const bool was_warm = heat->applied && heat->state->equilibrium;
  TRY(apply(heat, NULL));
  if (!was_warm) return SUCCESS;
  const Error error = rebalance(heat, heat->min_gap_ratio);
  *is_balanced = !failed(error);
  if (*is_balanced || error_is_fatal(error)) return error;
  TRY(error_if_fatal(heat_move_to(heat, cold)));
  return apply(heat, NULL);
}

Error heat_go_cold(Heat *heat) {
  double *cold = NEW(double, heat_count(heat));
  bool is_balanced = false;
  heat_fill_even(heat, heat->state->spec->thermal.reference_temperature, cold);
  const Error error = cool_down(heat, cold, &is_balanced);
  memcpy(heat->temperatures, cold, heat_count(heat) * sizeof(double));
  free(cold);
  TRY(error);
  return is_balanced ? SUCCESS : balance_forces(heat);
}

// The least gap ratio that the next step may leave.
static double allowed_gap_ratio(const Heat *heat) {
  const Equilibrium *equilibrium = heat->state->equilibrium;
  if (!equilibrium) return 0;
  const double ratio = fmax(heat->min_gap_ratio, equilibrium_gap_ratio(equilibrium, NULL) / GAP_FACTOR);
  return isfinite(ratio) ? ratio : 0;
}

static Error try_share(Heat *heat, const double *from, const double *step, double share, double gap_ratio) {
  for (int i = 0; i < heat_count(heat); i++) heat->temperatures[i] = from[i] + share * step[i];
  TRY(apply(heat, heat->temperatures));
  return rebalance(heat, gap_ratio);
}

static Error why_stopped(Heat *heat) {
  const double gap_ratio = equilibrium_gap_ratio(heat->state->equilibrium, &heat->culprit);
  return FAILURE(gap_ratio < GAP_FACTOR * heat->min_gap_ratio ? ERROR_GAP_CLOSED : ERROR_THERMAL_BALANCE);
}

static Error advance_from(Heat *heat, const double *from, const double *step, double *trust_radius) {
  const double size = heat_distance(heat, step, NULL);
  const double gap_ratio = allowed_gap_ratio(heat);
  double length = heat->state->equilibrium ? fmin(size, *trust_radius) : size;
  do {
    const Error error = try_share(heat, from, step, length > 0 ? length / size : 0, gap_ratio);
    if (!failed(error)) *trust_radius = fmin(MAX_STEP, 2 * *trust_radius);
    if (!failed(error) || error_is_fatal(error) || !heat->state->equilibrium) return error;
    length /= 2;
    *trust_radius = fmin(MAX_STEP, length / 2);
  } while (length >= MIN_STEP);
  TRY(error_if_fatal(try_share(heat, from, step, 0, 0)));
  return why_stopped(heat);
}

// Takes as much of a step as the forces can follow, up to the trust radius, which it adjusts. It fails if
// that is nothing.
static Error advance(Heat *heat, const double *step, double *trust_radius) {
  double *from = copy_of(heat, heat->temperatures);
  const Error error = advance_from(heat, from, step, trust_radius);
  free(from);
  return error;
}

static Error walk_to(Heat *heat, const double *target, double *step) {
  double trust_radius = MAX_STEP;
  for (int round = 0; round < MAX_ITERATIONS; round++) {
    for (int i = 0; i < heat_count(heat); i++) step[i] = target[i] - heat->temperatures[i];
    TRY(advance(heat, step, &trust_radius));
    if (heat_distance(heat, target, heat->temperatures) < ARRIVED) return SUCCESS;
  }
  return FAILURE(ERROR_THERMAL_BALANCE);
}

Error heat_move_to(Heat *heat, const double *target) {
  double *step = NEW(double, heat_count(heat));
  const Error error = walk_to(heat, target, step);
  free(step);
  return error;
}

static Error check_runaway(const Heat *heat) {
  const double hottest = heat->state->equilibrium ? HOTTEST_WITH_BEARINGS : HOTTEST;
  return heat_distance(heat, heat->temperatures, NULL) > hottest ? FAILURE(ERROR_THERMAL_RUNAWAY) : SUCCESS;
}

// The last change is made, and what is left after it is the contraction times that change.
static bool is_settled(const Heat *heat, double change, double tolerance) {
  if (change < tolerance) return true;
  if (heat->reach == 0 || heat->contraction == 0 || change * heat->contraction > LEFT_OVER * tolerance)
    return false;
  const Equilibrium *equilibrium = heat->state->equilibrium;
  return !equilibrium || equilibrium_gap_ratio(equilibrium, NULL) > WIDE_GAP_RATIO;
}

// The largest of a step's rounds counts.
static void note_contraction(Heat *heat, int round, double ratio) {
  if (round == 0) return;
  heat->contraction = fmax(ratio, round == 1 ? MIN_CONTRACTION : heat->contraction);
}

// A fixed-point iteration with Anderson's acceleration. The forces are not told of the last change, so that
// the heat balances exactly.
static Error iterate(Heat *heat, TimeStep step, Moment moment, double tolerance, Anderson *anderson,
                     double *change) {
  double trust_radius = MAX_STEP;
  for (int round = 0; round < MAX_ITERATIONS; round++) {
    heat->iterations++;
    TRY(heat_model_solve(heat->model, step, moment, heat->temperatures, change));
    heat->has_flows = true;
    TRY(bodies_error(heat->state->bodies));
    const double size = heat_distance(heat, change, NULL);
    if (!isfinite(size)) break;
    note_contraction(heat, round, size / heat->last_change);
    heat->last_change = size;
    if (is_settled(heat, size, tolerance)) {
      for (int i = 0; i < heat_count(heat); i++) heat->temperatures[i] += change[i];
      TRY(heat_model_estimate_errors(heat->model, heat->temperatures));
      return check_runaway(heat);
    }
    TRY(check_runaway(heat));
    anderson_step(anderson, heat->temperatures, change);
    TRY(advance(heat, change, &trust_radius));
  }
  return FAILURE(ERROR_THERMAL_ITERATION);
}

Error heat_settle(Heat *heat, TimeStep step, Moment moment, double tolerance) {
  const HeatModel *model = heat->model;
  Anderson *anderson = anderson_create(model->comm, heat_count(heat), circuit_ownership(model->circuit));
  double *change = NEW(double, heat_count(heat));
  const Error error = iterate(heat, step, moment, tolerance, anderson, change);
  anderson_destroy(anderson);
  free(change);
  return error;
}

// In one stride to the guesses of both the temperatures and the balance, or else by the usual steps.
static Error go_to_guess(Heat *heat, const OperatingPoint *point) {
  Equilibrium *equilibrium = heat->state->equilibrium;
  const bool is_near = heat_distance(heat, point->temperatures, heat->temperatures) < MAX_STEP;
  if (!equilibrium || !point->expected || !is_near) return heat_move_to(heat, point->temperatures);
  const size_t bytes = heat_count(heat) * sizeof(double);
  const double gap_ratio = allowed_gap_ratio(heat);
  double *from = copy_of(heat, heat->temperatures);
  memcpy(heat->temperatures, point->temperatures, bytes);
  Error error = apply(heat, heat->temperatures);
  if (!failed(error)) error = equilibrium_follow(equilibrium, gap_ratio, point->expected, heat->reach);
  if (failed(error)) memcpy(heat->temperatures, from, bytes);
  free(from);
  if (!failed(error) || error_is_fatal(error)) return error;
  TRY(apply(heat, heat->temperatures));
  return heat_move_to(heat, point->temperatures);
}

// A last change above the tolerance is too small to matter to the films, but shows in the nose's drift.
static Error settle_step(Heat *heat, const OperatingPoint *point) {
  TRY(go_to_guess(heat, point));
  TRY(heat_settle(heat, point->step, point->moment, point->tolerance));
  if (heat->last_change < point->tolerance) return SUCCESS;
  TRY(heat_model_apply_to_parts(heat->model, heat->temperatures));
  TRY(follow_growth(heat, true)); // the solids' bases have just been enriched for the guess
  const Error error = rebalance(heat, heat->min_gap_ratio);
  return failed(error) && !error_is_fatal(error) ? why_stopped(heat) : error;
}

static Error take_step(Heat *heat, const OperatingPoint *point) {
  heat->reach = fmin(REACH_PER_KELVIN * point->tolerance, MAX_REACH);
  heat->contraction = point->contraction;
  const Error error = settle_step(heat, point);
  heat->contraction = fmin(CONTRACTION_AGEING * heat->contraction, 1);
  heat->reach = 0;
  return error;
}

Error heat_follow(Heat *heat, const OperatingPoint *point) {
  switch (point->regime) {
  case TEMPERATURES_COLD:
    return heat_go_cold(heat);
  case TEMPERATURES_HELD:
    return balance_forces(heat);
  case TEMPERATURES_GIVEN:
    return heat_move_to(heat, point->temperatures);
  case TEMPERATURES_STEPPED:
    return take_step(heat, point);
  case TEMPERATURES_STEADY:
    break;
  }
  TRY(balance_forces(heat));
  heat->highest_speed = 0;
  heat->ending = heat_settle(heat, (TimeStep){0}, STEADY_MOMENT, heat->tolerance);
  return heat->ending;
}
