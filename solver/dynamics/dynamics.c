#include "solver/dynamics/dynamics.h"

#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/dynamics/analyses.h"

enum { MIN_MODES = 3, MAX_WIDENINGS = 6 };

void dynamics_keep(const Dynamics *dynamics, Part part) {
  Parts unwanted = {0}, *parts = dynamics->wants_fields ? &dynamics->results->parts : &unwanted;
  PUSH(*parts, part);
  parts_free(&unwanted);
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
  const ModesSpec spec = dynamics->model.spindle->spec->dynamics.modes;
  double needed = 0;
  for (int round = 0; round < MAX_WIDENINGS; round++) {
    Linear linear;
    modes_free(modes);
    TRY(model_resolve(model, 1.1 * needed, spec.count > MIN_MODES ? spec.count : MIN_MODES));
    Error error = linear_create(model->spindle, &model->shaft, SLOPES_FINE, &linear);
    if (!failed(error)) error = modes_find(&linear, spec.max_damping_ratio, modes);
    linear_free(&linear);
    TRY(error);
    modes_drop_carried(modes, model->spindle->spec);
    needed = needed_bandwidth(&model->shaft, modes, spec.count);
    if (needed <= model->shaft.bandwidth * (1 + 1e-3) || model->shaft.is_short) break;
  }
  return SUCCESS;
}

static Error report_modes(Dynamics *dynamics) {
  const ModesSpec spec = dynamics->model.spindle->spec->dynamics.modes;
  Modes modes = {0};
  const Error error = find_lowest_modes(dynamics, &modes);
  const bool is_asked = !failed(error) && spec.source;
  const int count = modes.list.count < spec.count ? modes.list.count : spec.count;
  json_t *list = is_asked ? put_list(dynamics->results->summary, "modes") : NULL;
  for (int k = 0; k < count && is_asked; k++) {
    const Mode *mode = &modes.list.at[k];
    json_t *entry = append_object(list);
    put_number(entry, "frequency", cimag(mode->root) / TURN);
    put_number(entry, "damping_ratio", damping_ratio_of(mode->root));
    put_number(entry, "natural_frequency", cabs(mode->root) / TURN);
    mode_describe(mode, entry);
  }
  if (is_asked && dynamics->wants_fields)
    modes_draw(&dynamics->model.shaft, &modes, count, dynamics->is_first_rank, &dynamics->results->parts);
  modes_free(&modes);
  return error;
}

static void report_stability(Dynamics *dynamics, const Linear *linear, const Roots *roots) {
  const int least = linear_least_damped(linear, roots);
  const double complex root = least < 0 ? CMPLX(NAN, NAN) : roots->at[least].value;
  json_t *stability = put_object(dynamics->results->summary, "stability");
  Warnings warnings = dynamics_warnings(dynamics, "stability");
  dynamics->is_unstable = root_grows(root);
  json_object_set_new(stability, "is_stable", json_boolean(!dynamics->is_unstable));
  put_number(stability, "least_damping_ratio", damping_ratio_of(root));
  put_number(stability, "frequency", cimag(root) / TURN);
  if (dynamics->is_unstable)
    warn(
        &warnings,
        "a disturbance of this equilibrium grows, at %.4g Hz, and doubles every %s; no steady response holds",
        cimag(root) / TURN, show(M_LN2 / creal(root), DIM_DURATION).text);
  report_margins(dynamics, linear, roots, stability);
}

// Replaces the linear model and its roots, which are to be freed even if it fails.
static Error linearise(const Model *model, Slopes slopes, Linear *linear, Roots *roots) {
  linear_free(linear);
  roots_free(roots);
  TRY(linear_create(model->spindle, &model->shaft, slopes, linear));
  return pencil_roots(linear->pencil, false, roots);
}

static Error analyse_small_movements(Dynamics *dynamics, Linear *linear, Roots *roots) {
  const DynamicsSpec *spec = &dynamics->model.spindle->spec->dynamics;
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
  const Case *spec = dynamics->model.spindle->spec;
  Warnings warnings = dynamics_warnings(dynamics, "dynamics");
  if (shaft->is_short)
    warn(&warnings,
         "the shaft has too many modes in this range, so results above %.4g Hz are rough; ask for less",
         shaft->bandwidth / TURN);
  if (spec->housing.source)
    warn(&warnings, "the housing gives way without mass, so its own modes are left out");
}

// The highest frequency at which the case asks for an answer.
static double highest_frequency(const Case *spec) {
  const DynamicsSpec *dynamics = &spec->dynamics;
  return fmax(fmax(dynamics->response.to, dynamics->campbell.to), fabs(spec->speed));
}

// A lag changes the damping even at zero frequency. An analysis that has the lags needs no word of that.
static void check_whirl_frequency(const Case *spec, Warnings *warnings) {
  if (spec->whirl_frequency == 0 && (dynamics_is_asked(&spec->dynamics) || case_has_runout(spec))) return;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int k = 0; k < bearing_pocket_count(bearing); k++) {
      const FeedSpec *feed = pocket_feed(bearing, k);
      if (feed->lag > 0 || feed->sensor_lag > 0 || feed->derivative_time > 0)
        warn(warnings,
             "the stiffness and damping of bearings.%s are those of regulators that follow at once; a "
             "`response` has their lags",
             bearing->name);
    }
}

static Error run_analyses(Dynamics *dynamics) {
  const Case *spec = dynamics->model.solve->spec;
  const DynamicsSpec *asked = &spec->dynamics;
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

void study_dynamics(const SolveContext *solve, const Spindle *spindle, bool wants_fields, Results *results) {
  const DynamicsSpec *spec = &solve->spec->dynamics;
  check_whirl_frequency(solve->spec,
                        &(Warnings){json_object_get(results->summary, "warnings"), "whirl_frequency"});
  if (!dynamics_is_asked(spec) || failed(results->error)) return;
  int rank;
  MPI_Comm_rank(solve->comm, &rank);
  Dynamics dynamics = {model_create(solve, spindle), results, wants_fields, rank == 0};
  const Error error = run_analyses(&dynamics);
  if (failed(error)) {
    char *what = format_text("the equations of motion could not be solved for %s", dynamics.analysis);
    study_record_error(results, what, error);
    free(what);
  } else {
    check_range(&dynamics);
  }
  model_free(&dynamics.model);
}
