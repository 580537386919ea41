#include "solver/runout/runout.h"

#include "solver/dynamics/rotor.h"
#include "solver/runout/quasi_static.h"
#include "solver/runout/runout_range.h"
#include "solver/runout/runout_report.h"

typedef struct {
  const State *state;
  int orders; // the highest
  bool wants_fields;
  Results *results;
} Runout;

static Error solve_for_body(const Runout *runout, const Reduction *body) {
  LinearModel linear;
  ErrorMotion motion = {0};
  Error error = linear_model_create(runout->state, body, JACOBIAN_FINE_CAVITY, &linear);
  if (!failed(error)) error = error_motion_find(&linear, runout->orders, &motion);
  if (!failed(error)) {
    runout_report(&motion, runout->wants_fields, runout->results);
    error = runout_check_range(&linear, &motion, runout->results);
  }
  error_motion_free(&motion);
  linear_model_free(&linear);
  return error;
}

static Error solve_without_modes(const Runout *runout) {
  Reduction body = quasi_static_body(runout->state);
  const Error error = solve_for_body(runout, &body);
  reduction_free(&body);
  return error;
}

// A shaft that cannot be reduced to its modes, as one without mass cannot, is taken as quasi-static.
static Error solve_with_modes(const Runout *runout, Rotor *rotor) {
  const Warnings warnings = results_warnings(runout->results, "runout");
  const double highest_frequency = runout->orders * fabs(runout->state->point.speed);
  const Error reduction_error = rotor_reduce(rotor, highest_frequency, MIN_ROTOR_MODES);
  TRY(error_if_fatal(reduction_error));
  if (failed(reduction_error)) {
    const Error error = solve_without_modes(runout);
    char *cause = error_message(reduction_error);
    warn_with(warnings, WARNING_RUNOUT_WITHOUT_MODES, NAN, NAN, (Particulars){.advice = cause});
    free(cause);
    return error;
  }
  const Error error = solve_for_body(runout, &rotor->shaft);
  if (rotor->shaft.is_truncated) warn(warnings, WARNING_RUNOUT_TOO_MANY_MODES, rotor->shaft.bandwidth, NAN);
  return error;
}

static Error solve(const Runout *runout) {
  const State *state = runout->state;
  const bool has_inertia = machine_is_spindle(state->machine) && state->point.speed != 0;
  if (!has_inertia) return solve_without_modes(runout);
  Rotor rotor = rotor_create(state);
  const Error error = solve_with_modes(runout, &rotor);
  rotor_free(&rotor);
  return error;
}

void runout_analyse(const State *state, bool wants_fields, Results *results) {
  const Runout runout = {
      .state = state,
      .orders = highest_passing_order(state->machine->bearings, state->machine->bearing_count),
      .wants_fields = wants_fields,
      .results = results,
  };
  if (runout.orders) results_note_error(results, "the run-out could not be solved for", solve(&runout));
}
