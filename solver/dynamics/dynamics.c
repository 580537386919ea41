#include "solver/dynamics/dynamics.h"

#include "solver/base/text.h"
#include "solver/dynamics/campbell.h"
#include "solver/dynamics/modal_analysis.h"
#include "solver/dynamics/response.h"
#include "solver/dynamics/stability.h"
#include "solver/dynamics/transient.h"
#include "solver/dynamics/unbalance.h"

// Replaces the linear model and its roots, which are to be freed even if it fails.
static Error linearise(const Rotor *rotor, JacobianKind jacobian, LinearModel *linear, Roots *roots) {
  linear_model_free(linear);
  roots_free(roots);
  TRY(linear_model_create(rotor->state, &rotor->shaft, jacobian, linear));
  return pencil_roots(linear->pencil, false, roots);
}

static Error run_linear_analyses(Analysis *analysis, LinearModel *linear, Roots *roots) {
  analysis->running = "the stability";
  TRY(linearise(&analysis->rotor, JACOBIAN_FINE_CAVITY, linear, roots));
  report_stability(analysis, linear, roots);
  if (analysis->asked->unbalance.count) report_unbalance(analysis, linear);
  if (!analysis->asked->response.source) return SUCCESS;

  analysis->running = "the frequency response";
  // The static compliance has a cavity's edge on the nodes, and the response is to meet it.
  if (linear->system.has_cavity) TRY(linearise(&analysis->rotor, JACOBIAN_EXACT, linear, roots));
  return report_response(analysis, linear, roots);
}

// Those that share the linear model of the state itself.
static Error report_linear_analyses(Analysis *analysis) {
  LinearModel linear = {0};
  Roots roots = {0};
  const Error error = run_linear_analyses(analysis, &linear, &roots);
  roots_free(&roots);
  linear_model_free(&linear);
  return error;
}

// At which an answer is asked for, in rad/s.
static double highest_frequency(const Analysis *analysis) {
  const double speed = fabs(analysis->rotor.state->point.speed);
  return fmax(fmax(analysis->asked->response.to, analysis->asked->campbell.to), speed);
}

static Error run_analyses(Analysis *analysis) {
  const DynamicsSpec *asked = analysis->asked;
  const bool needs_modes = asked->modes.source || asked->campbell.source;
  const int min_modes = needs_modes ? modal_min_modes(&asked->modes) : MIN_ROTOR_MODES;
  analysis->running = "the shaft's free modes";
  TRY(rotor_reduce(&analysis->rotor, highest_frequency(analysis), min_modes));
  analysis->running = "the modes";
  if (needs_modes) TRY(report_modes(analysis));
  TRY(report_linear_analyses(analysis));
  analysis->running = "the Campbell diagram";
  if (asked->campbell.source) TRY(report_campbell(analysis));
  analysis->running = "the transient";
  if (asked->transient.source) TRY(report_transient(analysis));
  return SUCCESS;
}

static void check_range(const Analysis *analysis) {
  const Reduction *shaft = &analysis->rotor.shaft;
  const Warnings warnings = results_warnings(analysis->results, "dynamics");
  if (shaft->is_truncated) warn(warnings, WARNING_TOO_MANY_MODES, shaft->bandwidth, NAN);
  if (analysis->rotor.state->spec->housing.source) warn_of(warnings, WARNING_HOUSING_WITHOUT_MASS);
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
  if (!dynamics_is_asked(&spec->dynamics)) return;
  Analysis analysis = {
      .rotor = rotor_create(state),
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
  } else {
    check_range(&analysis);
  }
  rotor_free(&analysis.rotor);
}
