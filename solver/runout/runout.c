#include "solver/runout/runout.h"

#include "solver/dynamics/basis.h"
#include "solver/dynamics/differences.h"
#include "solver/runout/quasi_static.h"
#include "solver/runout/runout_range.h"
#include "solver/runout/runout_report.h"

typedef struct {
  const State *state;
  int orders; // the highest
  bool wants_fields;
  Results *results;
} Runout;

static Error solve_model(const Runout *runout, const LinearModel *linear, const Interface *interfaces,
                         double basis_error) {
  ErrorMotion motion = {0};
  Error error = error_motion_find(linear, runout->orders, &motion);
  if (!failed(error)) {
    runout_report(&motion, basis_error, runout->wants_fields, runout->results);
    error = runout_check_range(linear, &motion, interfaces, runout->results);
  }
  error_motion_free(&motion);
  return error;
}

static Error solve_without_modes(const Runout *runout) {
  Reduction body = quasi_static_body(runout->state);
  LinearModel linear;
  Error error = linear_model_create(runout->state, &body, JACOBIAN_KEPT, &linear);
  if (!failed(error)) error = solve_model(runout, &linear, runout->state->interfaces, NAN);
  linear_model_free(&linear);
  reduction_free(&body);
  return error;
}

// The waves act as forces of the films. So two bases are compared by the movements that those cause.
static Error compare_responses(void *context, const LinearModel *used, const LinearModel *check,
                               BasisFit *fit) {
  const int orders = *(const int *)context;
  const System *system = &used->system;
  Receptances receptances = {0};
  receptances_read_points(system->state, &receptances);
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (!mount_input_count(mount)) continue;
    for (int j = 0; j < mount->count; j++)
      if (mount->axes[j] < RIGID_AXES)
        PUSH(receptances.forces, interface_dof(mount->first_interface + mount->axes[j]));
  }
  for (int order = 1; order <= orders; order++)
    PUSH(receptances.at, CMPLX(0, order * system->state->point.speed));
  double difference;
  const Error error = receptance_difference(used, check, &receptances, AT_EACH_FREQUENCY, &difference);
  fit->error = fmax(fit->error, difference);
  receptances_free(&receptances);
  return error;
}

static Error solve_on_rotor(const Runout *runout, Rotor *rotor, double highest_frequency) {
  int orders = runout->orders;
  const BasisGoal goal = {.bandwidth = highest_frequency,
                          .min_modes = LOW_MODES,
                          .tolerance = RESPONSE_BASIS_TOLERANCE,
                          .jacobian = JACOBIAN_KEPT,
                          .compare = compare_responses,
                          .context = &orders};
  LinearModel linear;
  BasisFit fit;
  Error error = basis_fit(rotor, &goal, &linear, &fit);
  if (!failed(error)) error = solve_model(runout, &linear, rotor->interfaces.at, fit.error);
  linear_model_free(&linear);
  TRY(error);
  const Warnings warnings = results_warnings(runout->results, "runout");
  if (basis_is_wide_enough(rotor, &fit))
    basis_check_error(&fit, warnings);
  else
    warn(warnings, WARNING_RUNOUT_TOO_MANY_MODES, rotor->shaft.bandwidth, NAN);
  return SUCCESS;
}

// A shaft that cannot be reduced to its modes, as one without mass cannot, is taken as quasi-static.
static Error solve_with_modes(const Runout *runout, Rotor *rotor) {
  const Warnings warnings = results_warnings(runout->results, "runout");
  const double highest_frequency = runout->orders * fabs(runout->state->point.speed);
  const Error reduction_error = rotor_reduce(rotor, highest_frequency, LOW_MODES);
  TRY(error_if_fatal(reduction_error));
  if (failed(reduction_error)) {
    const Error error = solve_without_modes(runout);
    char *cause = error_message(reduction_error);
    warn_with(warnings, WARNING_RUNOUT_WITHOUT_MODES, NAN, NAN, (Particulars){.advice = cause});
    free(cause);
    return error;
  }
  return solve_on_rotor(runout, rotor, highest_frequency);
}

static Error solve(const Runout *runout) {
  const State *state = runout->state;
  const bool has_inertia = machine_is_spindle(state->machine) && state->point.speed != 0;
  if (!has_inertia) return solve_without_modes(runout);
  Rotor rotor = rotor_create_for(state, (RotorUse){.reads_points = true});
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
