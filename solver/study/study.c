#include "solver/study/study.h"

#include "solver/dynamics/dynamics.h"
#include "solver/machine/heat.h"
#include "solver/results/sums.h"
#include "solver/results/warning_log.h"

#include "solver/runout/runout.h"
#include "solver/study/case_warnings.h"
#include "solver/study/control_limit.h"
#include "solver/study/doubts.h"
#include "solver/study/warm_up.h"

// Of a machine that has bearings.
static ControlLimitResult **control_limit_of(const State *state, const Results *results) {
  if (results->shaft) return &results->shaft->control_limit;
  if (results->carriage) return &results->carriage->control_limit;
  return &results_bearing(results, state->machine->bearings->name)->control_limit;
}

// The control limit leaves the state at other loads, so it comes last.
static void analyse_about_balance(State *state, bool wants_fields, Results *results) {
  if (!state->equilibrium) return;
  runout_analyse(state, wants_fields, results);
  if (failed(results->error)) return;
  if (machine_is_spindle(state->machine)) dynamics_analyse(state, wants_fields, results);
  if (failed(results->error)) return;
  results_note_error(results, NULL,
                     find_control_limit(state, control_limit_of(state, results), &results->warnings));
}

// The nose's movement against that of the cold machine at the same speed.
static Error find_thermal_drift(State *state, OperatingPoint point, Results *results) {
  point.regime = TEMPERATURES_COLD;
  const Error error = state_solve(state, point, DETAIL_CHECKS);
  TRY(error_if_fatal(error));
  NoseDriftResult *drift = results->shaft->drift = record_create(&NOSE_DRIFT_RESULT);
  if (failed(error)) {
    warn_of(results_warnings(results, "thermal"), WARNING_DRIFT_UNKNOWN);
    return SUCCESS;
  }
  warnings_drop(&state->results->warnings, WARNING_CAVITY_STORES_OIL);
  warnings_pass_on(&results->warnings, &state->results->warnings, "thermal", "when cold");
  const double *cold = state->results->shaft->nose_displacement;
  for (int k = 0; k < 3; k++) {
    drift->nose_elastic_displacement[k] = cold[k];
    drift->nose_thermal_displacement[k] = results->shaft->nose_displacement[k] - cold[k];
  }
  return SUCCESS;
}

static bool has_warm_up(const State *state) {
  const WarmUp *asked = &state->spec->thermal.warm_up;
  if (asked->is_of_housing_alone && state->machine->bearing_count) return false;
  return asked->source && heat_has_parts(state->heat);
}

// A warm-up is of use even where there is no steady state: it tells how long the machine can run.
static Error analyse_heat(State *state, OperatingPoint steady, bool wants_fields, Results *results) {
  if (!state->heat || !heat_can_follow(state->heat) || results->status == STATUS_INVALID) return SUCCESS;
  if (results->shaft) TRY(find_thermal_drift(state, steady, results));
  if (has_warm_up(state)) TRY(warm_up(state, wants_fields, results));
  return bodies_error(state->bodies);
}

static void study_state(State *state, bool wants_fields, Results *results) {
  const Error error =
      state_solve(state, nominal_point(state->spec), wants_fields ? DETAIL_FIELDS : DETAIL_RESULTS);
  const OperatingPoint reached = state->point;
  results_merge(results, state->results);
  state->results = NULL;
  if (!failed(error)) analyse_about_balance(state, wants_fields, results);
  if (failed(results->error) || failed(bodies_error(state->bodies))) return;
  results_note_error(results, NULL, analyse_heat(state, reached, wants_fields, results));
}

static void study_machine(const SolveContext *solve, int index, bool wants_fields, Results *results) {
  Machine *machine;
  State *state = NULL;
  Error error = machine_create(solve, index, &machine);
  if (!failed(error)) error = state_create(machine, solve, &state);
  if (!failed(error)) study_state(state, wants_fields, results);
  results_note_error(results, NULL, error);
  state_destroy(state);
  machine_destroy(machine);
}

Results *study_run(const SolveContext *solve, bool wants_fields) {
  Results *results = results_create(solve->spec->title);
  warn_of_doubts(solve->spec, &results->warnings); // also where a slip leaves no answer
  const int count = machine_count(solve->spec);
  for (int index = 0; index < count && !failed(results->error); index++)
    study_machine(solve, index, wants_fields, results);
  const bool is_closed_by_growth = results->status == STATUS_CONTACT && !results->bearings.count;
  if (!status_has_numbers(results->status) || is_closed_by_growth) return results;
  results_add_totals(results);
  warn_of_case(solve->spec, results);
  return results;
}
