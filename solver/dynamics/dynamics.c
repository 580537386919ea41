#include "solver/dynamics/dynamics.h"

#include "solver/base/text.h"
#include "solver/dynamics/campbell.h"
#include "solver/dynamics/modal_analysis.h"
#include "solver/dynamics/response.h"
#include "solver/dynamics/stability.h"
#include "solver/dynamics/transient.h"
#include "solver/dynamics/unbalance.h"
#include "solver/dynamics/whirl_check.h"

// Each analysis of a beam has a rotor of its own, so that its answers do not depend on the others.
static void start(Analysis *analysis, const char *running, RotorUse use) {
  const State *state = analysis->rotor.state;
  analysis->running = running;
  if (state->spec->shaft.model == SHAFT_SOLID) return;
  rotor_free(&analysis->rotor);
  analysis->rotor = rotor_create_for(state, use);
}

// A solid's modes cost too much for that. Its one rotor is reduced for all the analyses but a transient.
static Error reduce_solid(Analysis *analysis) {
  const DynamicsSpec *asked = analysis->asked;
  const double top_speed =
      fmax(fabs(analysis->rotor.state->point.speed), asked->campbell.source ? asked->campbell.to : 0);
  const double bandwidth = fmax(asked->response.to, top_speed);
  const bool lists_modes = analysis->rotor.use.lists_modes;
  analysis->running = "the shaft's free modes";
  return rotor_reduce(&analysis->rotor, bandwidth, lists_modes ? modal_min_modes(&asked->modes) : LOW_MODES);
}

static RotorUse use_by_all(const DynamicsSpec *asked) {
  return (RotorUse){.lists_modes = asked->modes.source || asked->campbell.source,
                    .changes_speed = asked->campbell.source,
                    .has_unbalance = asked->unbalance.count,
                    .reads_points = asked->response.source || asked->unbalance.count};
}

// The response may replace the films' derivatives, so it is the last to use those of the state.
static Error run_analyses(Analysis *analysis) {
  const DynamicsSpec *asked = analysis->asked;
  if (analysis->rotor.state->spec->shaft.model == SHAFT_SOLID) TRY(reduce_solid(analysis));
  start(analysis, "the stability", (RotorUse){0});
  TRY(report_stability(analysis));
  if (asked->modes.source) {
    start(analysis, "the modes", (RotorUse){.lists_modes = true});
    TRY(report_modes(analysis));
  }
  if (asked->unbalance.count) {
    start(analysis, "the unbalance", (RotorUse){.has_unbalance = true, .reads_points = true});
    TRY(report_unbalance(analysis));
  }
  if (asked->campbell.source) {
    start(analysis, "the Campbell diagram",
          (RotorUse){.lists_modes = true, .has_unbalance = asked->unbalance.count, .changes_speed = true});
    TRY(report_campbell(analysis));
  }
  if (asked->response.source) {
    start(analysis, "the frequency response", (RotorUse){.reads_points = true});
    TRY(report_response(analysis));
  }
  analysis->running = "the transient";
  return asked->transient.source ? report_transient(analysis) : SUCCESS;
}

// A bearing's own coefficients leave out its feeds' lags, which change the damping even at zero frequency. A
// case whose analyses have the lags needs no word of that, unless it gives a whirl frequency.
static void check_whirl_frequency(const Case *spec, Warnings warnings) {
  const bool models_lags = dynamics_is_asked(&spec->dynamics) || case_has_runout(spec);
  if (models_lags && spec->whirl_frequency == 0) return;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    for (int k = 0; k < bearing_pocket_count(bearing); k++) {
      const FeedSpec *feed = pocket_feed(bearing, k);
      if (feed->lag > 0 || feed->sensor_lag > 0 || feed->derivative_time > 0)
        warn_with(warnings, WARNING_REGULATOR_LAGS_LEFT_OUT, NAN, NAN,
                  (Particulars){.bearing = bearing->name});
    }
  }
}

void dynamics_analyse(const State *state, bool wants_fields, Results *results) {
  const Case *spec = state->spec;
  check_whirl_frequency(spec, results_warnings(results, "whirl_frequency"));
  if (!dynamics_is_asked(&spec->dynamics)) {
    // A run-out has found the roots already.
    if (!case_has_runout(spec)) results_note_error(results, NULL, check_whirl(state, results));
    return;
  }
  Analysis analysis = {
      .rotor = rotor_create_for(state, use_by_all(&spec->dynamics)),
      .asked = &spec->dynamics,
      .results = results,
      .wants_fields = wants_fields,
      .is_first_rank = state_is_first_rank(state),
  };
  const Error error = run_analyses(&analysis);
  if (failed(error)) {
    char *what = format_text("the equations of motion could not be solved for %s", analysis.running);
    results_note_error(results, what, error);
    free(what);
  } else if (spec->housing.source) {
    warn_of(results_warnings(results, "dynamics"), WARNING_HOUSING_WITHOUT_MASS);
  }
  rotor_free(&analysis.rotor);
}
