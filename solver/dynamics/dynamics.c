#include "solver/dynamics/dynamics.h"

#include "solver/base/text.h"
#include "solver/dynamics/analyses.h"

enum { MIN_MODES = 3, MAX_WIDENINGS = 6 };

void dynamics_keep(const Dynamics *dynamics, Part part) {
  if (dynamics->wants_fields)
    PUSH(dynamics->results->parts, part);
  else
    part_free(&part);
}

// The bandwidth that the modes found so far call for.
static double needed_bandwidth(const Reduction *shaft, const Modes *modes, int count) {
  double needed = modes->list.count < count && !modes->are_all ? 2 * shaft->bandwidth : 0;
  for (int k = 0; k < count && k < modes->list.count; k++)
    needed = fmax(needed, cabs(modes->list.at[k].root));
  return needed;
}

// The supports raise the free shaft's modes by an unknown amount, so the bandwidth is widened until it holds
// them.
static Error find_lowest_modes(Dynamics *dynamics, Modes *modes) {
  Model *model = &dynamics->model;
  const ModesSpec spec = dynamics->asked->modes;
  double needed = 0;
  for (int round = 0; round < MAX_WIDENINGS; round++) {
    Linear linear;
    modes_free(modes);
    TRY(model_resolve(model, 1.1 * needed, spec.count > MIN_MODES ? spec.count : MIN_MODES));
    Error error = linear_create(model->state, &model->shaft, SLOPES_FINE, &linear);
    if (!failed(error)) error = modes_find(&linear, spec.max_damping_ratio, modes);
    linear_free(&linear);
    TRY(error);
    modes_drop_carried(modes, model->state->spec);
    needed = needed_bandwidth(&model->shaft, modes, spec.count);
    if (needed <= model->shaft.bandwidth * (1 + 1e-3) || model->shaft.is_short) break;
  }
  return SUCCESS;
}

static void list_modes(const Dynamics *dynamics, const Modes *modes) {
  Results *results = dynamics->results;
  const int count =
      modes->list.count < dynamics->asked->modes.count ? modes->list.count : dynamics->asked->modes.count;
  results->has_modes = true;
  for (int k = 0; k < count; k++) {
    const Mode *mode = &modes->list.at[k];
    ModeResult *result = list_add(&results->modes, &MODE_RESULT);
    result->frequency = cimag(mode->root) / TURN;
    result->damping_ratio = damping_ratio_of(mode->root);
    result->natural_frequency = cabs(mode->root) / TURN;
    result->movement = mode_describe(mode);
  }
  if (dynamics->wants_fields)
    modes_draw(&dynamics->model.shaft, modes, count, dynamics->is_first_rank, &results->parts);
}

// A Campbell diagram needs the bandwidth that this finds, even if the modes are not asked for.
static Error report_modes(Dynamics *dynamics) {
  Modes modes = {0};
  const Error error = find_lowest_modes(dynamics, &modes);
  if (!failed(error) && dynamics->asked->modes.source) list_modes(dynamics, &modes);
  modes_free(&modes);
  return error;
}

static void report_stability(Dynamics *dynamics, const Linear *linear, const Roots *roots) {
  const int least = linear_least_damped(linear, roots);
  const double complex root = least < 0 ? CMPLX(NAN, NAN) : roots->at[least].value;
  dynamics->is_unstable = root_grows(root);
  StabilityResult *result = dynamics->results->stability = record_create(&STABILITY_RESULT);
  result->is_stable = answer_of(!dynamics->is_unstable);
  result->least_damping_ratio = damping_ratio_of(root);
  result->frequency = cimag(root) / TURN;
  if (dynamics->is_unstable) {
    const Particulars growth = {.other = result->frequency, .another = M_LN2 / creal(root)};
    warn_with(results_warnings(dynamics->results, "stability"), WARNING_UNSTABLE, result->least_damping_ratio,
              0, growth);
  }
  report_margins(dynamics, linear, roots, result);
}

// Replaces the linear model and its roots, which are to be freed even if it fails.
static Error linearise(const Model *model, Slopes slopes, Linear *linear, Roots *roots) {
  linear_free(linear);
  roots_free(roots);
  TRY(linear_create(model->state, &model->shaft, slopes, linear));
  return pencil_roots(linear->pencil, false, roots);
}

static Error analyse_small_movements(Dynamics *dynamics, Linear *linear, Roots *roots) {
  const DynamicsSpec *spec = dynamics->asked;
  dynamics->analysis = "the stability";
  TRY(linearise(&dynamics->model, SLOPES_FINE, linear, roots));
  report_stability(dynamics, linear, roots);
  if (spec->unbalance.count) report_unbalance(dynamics, linear);
  if (!spec->response.source) return SUCCESS;
  dynamics->analysis = "the frequency response";
  // The static compliance has a cavity's edge on the nodes, and the response is to meet it.
  if (linear->system.has_cavity) TRY(linearise(&dynamics->model, SLOPES_EXACT, linear, roots));
  return report_response(dynamics, linear, roots);
}

static Error report_small_movements(Dynamics *dynamics) {
  Linear linear = {0};
  Roots roots = {0};
  const Error error = analyse_small_movements(dynamics, &linear, &roots);
  roots_free(&roots);
  linear_free(&linear);
  return error;
}

static void check_range(const Dynamics *dynamics) {
  const Reduction *shaft = &dynamics->model.shaft;
  const Case *spec = dynamics->model.state->spec;
  const Warnings warnings = results_warnings(dynamics->results, "dynamics");
  if (shaft->is_short) warn(warnings, WARNING_TOO_MANY_MODES, shaft->bandwidth, NAN);
  if (spec->housing.source) warn_of(warnings, WARNING_HOUSING_WITHOUT_MASS);
}

// The highest frequency at which the case asks for an answer.
static double highest_frequency(const Case *spec) {
  const DynamicsSpec *dynamics = &spec->dynamics;
  return fmax(fmax(dynamics->response.to, dynamics->campbell.to), fabs(spec->speed));
}

// A lag changes the damping even at zero frequency. An analysis that has the lags needs no word of that.
static void check_whirl_frequency(const Case *spec, Warnings warnings) {
  if (spec->whirl_frequency == 0 && (dynamics_is_asked(&spec->dynamics) || case_has_runout(spec))) return;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int k = 0; k < bearing_pocket_count(bearing); k++) {
      const FeedSpec *feed = pocket_feed(bearing, k);
      if (feed->lag > 0 || feed->sensor_lag > 0 || feed->derivative_time > 0)
        warn_with(warnings, WARNING_REGULATOR_LAGS_LEFT_OUT, NAN, NAN,
                  (Particulars){.bearing = bearing->name});
    }
}

static Error run_analyses(Dynamics *dynamics) {
  const Case *spec = dynamics->model.state->spec;
  const DynamicsSpec *asked = dynamics->asked;
  const bool wants_modes = asked->modes.source || asked->campbell.source;
  const int min_modes = wants_modes && asked->modes.count > MIN_MODES ? asked->modes.count : MIN_MODES;
  dynamics->analysis = "the shaft's free modes";
  TRY(model_resolve(&dynamics->model, highest_frequency(spec), min_modes));
  dynamics->analysis = "the modes";
  if (wants_modes) TRY(report_modes(dynamics));
  TRY(report_small_movements(dynamics));
  dynamics->analysis = "the Campbell diagram";
  if (asked->campbell.source) TRY(report_campbell(dynamics));
  dynamics->analysis = "the transient";
  if (asked->transient.source) TRY(report_transient(dynamics));
  return SUCCESS;
}

void dynamics_analyse(const State *state, bool wants_fields, Results *results) {
  const Case *spec = state->spec;
  check_whirl_frequency(spec, results_warnings(results, "whirl_frequency"));
  if (!dynamics_is_asked(&spec->dynamics)) return;
  Dynamics dynamics = {
      .model = model_create(state),
      .asked = &spec->dynamics,
      .results = results,
      .wants_fields = wants_fields,
      .is_first_rank = state_is_first_rank(state),
  };
  const Error error = run_analyses(&dynamics);
  if (failed(error)) {
    char *what = format_text("the equations of motion could not be solved for %s", dynamics.analysis);
    results_note_error(results, what, error);
    free(what);
  } else {
    check_range(&dynamics);
  }
  model_free(&dynamics.model);
}
