#include "solver/dynamics/stability.h"

#include "solver/dynamics/differences.h"
#include "solver/dynamics/frf.h"
#include "solver/dynamics/margins.h"

// Crossings are looked for over so many decades, down from this multiple of the pencil's shift. That is ten
// times an elastic shaft's bandwidth.
enum { DECADES = 8, POINTS_PER_DECADE = 50 };
static const double TOP_OVER_SHIFT = 300;
// A sensor away from its bearing may drive a higher mode, so with one the basis starts with so many.
enum { MODES_WITH_SENSOR = 10 };
static const double MIN_PHASE_MARGIN = 0.1; // rad; a smaller one is compared as a share of this

// A loop is broken at the controller's output, with the others closed. What is added there comes back times
// the sensitivity, 1 / (1 + L).
static double complex loop_gain_at(const void *sensitivity_frf, double frequency) {
  double complex sensitivity;
  frf_at(sensitivity_frf, frequency, &sensitivity);
  return 1 / sensitivity - 1;
}

static Doubles search_frequencies(const LinearModel *linear, const Roots *roots) {
  const double top = TOP_OVER_SHIFT * linear->shift;
  Doubles frequencies = {0};
  for (int i = 0; i <= DECADES * POINTS_PER_DECADE; i++)
    PUSH(frequencies, top * pow(10, -(double)i / POINTS_PER_DECADE));
  add_resonances(roots, top * pow(10, -DECADES), top, &frequencies);
  sort_doubles(frequencies.at, frequencies.count);
  return frequencies;
}

static Margins margins_of(const LinearModel *linear, const Roots *roots, int mount, int axis) {
  const Dof break_point = unknown_dof(linear->system.mounts.at[mount].loops[axis].output);
  Frf sensitivity = frf_create(linear, &break_point, 1, &break_point, 1);
  const Doubles frequencies = search_frequencies(linear, roots);
  const bool is_unstable = root_grows(linear_model_least_damped(linear, roots));
  const Margins margins =
      find_margins((LoopGain){.at = loop_gain_at, .context = &sensitivity}, &frequencies, is_unstable);
  free(frequencies.at);
  frf_free(&sensitivity);
  return margins;
}

static double margins_difference(Margins margins, Margins other) {
  const double in_gain = relative_difference(1 / margins.gain_margin, 1 / other.gain_margin, 0);
  const double in_phase = relative_difference(margins.phase_margin, other.phase_margin, MIN_PHASE_MARGIN);
  return fmax(in_gain, in_phase);
}

typedef struct {
  int mount, axis;
  Margins margins;
} Loop;

typedef struct {
  bool wants_margins;
  double complex root; // the least damped
  ARRAY(Loop) loops;
} Stability;

// A model with its roots.
typedef struct {
  const LinearModel *linear;
  Roots roots;
} Solved;

// Returns the largest difference.
static double compare_loops(const Solved *used, const Solved *check, Stability *stability) {
  const System *system = &used->linear->system;
  double difference = 0;
  stability->loops.count = 0;
  for (int s = 0; s < system->mounts.count; s++)
    for (int axis = 0; axis < SENSED; axis++) {
      const Mount *mount = &system->mounts.at[s];
      if (!bearing_has_sensor(mount->support->spec) || !mount_has_loop(mount, axis)) continue;
      const Margins margins = margins_of(used->linear, &used->roots, s, axis);
      PUSH(stability->loops, (Loop){.mount = s, .axis = axis, .margins = margins});
      if (check->linear != used->linear)
        difference =
            fmax(difference, margins_difference(margins, margins_of(check->linear, &check->roots, s, axis)));
    }
  return difference;
}

static bool has_sensor(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++)
    if (bearing_has_sensor(&spec->bearings.at[i])) return true;
  return false;
}

static Error compare_stability(void *context, const LinearModel *used_model, const LinearModel *check_model,
                               BasisFit *fit) {
  Stability *stability = context;
  if (stability->wants_margins && has_sensor(used_model->system.state->spec)) {
    TRY(pencil_find_schur_form(used_model->pencil));
    TRY(pencil_find_schur_form(check_model->pencil));
  }
  Solved used = {.linear = used_model}, check = {.linear = check_model};
  Error error = pencil_roots(used_model->pencil, NO_VECTORS, &used.roots);
  if (!failed(error)) error = pencil_roots(check_model->pencil, NO_VECTORS, &check.roots);
  if (!failed(error)) {
    stability->root = linear_model_least_damped(used_model, &used.roots);
    fit->error = fmax(fit->error, root_difference(stability->root, &check.roots));
    if (stability->wants_margins) fit->error = fmax(fit->error, compare_loops(&used, &check, stability));
  }
  roots_free(&used.roots);
  roots_free(&check.roots);
  return error;
}

static MarginsResult *describe_margins(Margins margins) {
  MarginsResult *result = record_create(&MARGINS_RESULT);
  result->gain_margin = margins.gain_margin;
  result->gain_margin_frequency = margins.phase_crossover / TURN;
  result->phase_margin = margins.phase_margin;
  result->crossover_frequency = margins.gain_crossover / TURN;
  result->peak_sensitivity = margins.peak_sensitivity;
  return result;
}

static void report_loops(const System *system, const Stability *stability, StabilityResult *result) {
  for (int i = 0; i < stability->loops.count; i++) {
    const Loop *loop = &stability->loops.at[i];
    const char *name = mount_name(&system->mounts.at[loop->mount]);
    LoopsResult *loops = entry_named(&result->loops, name);
    if (!loops) loops = map_add(&result->loops, &LOOPS_RESULT, name);
    MarginsResult **by_axis[SENSED] = {[AXIS_X] = &loops->x, [AXIS_Y] = &loops->y, [AXIS_Z] = &loops->z};
    *by_axis[loop->axis] = describe_margins(loop->margins);
  }
}

void warn_of_growth(double complex root, Results *results) {
  const double doubling_time = M_LN2 / creal(root);
  warn_with(results_warnings(results, "stability"), WARNING_UNSTABLE, damping_ratio_of(root), 0,
            (Particulars){.other = cimag(root) / TURN, .another = doubling_time});
}

static void report_root(Analysis *analysis, double complex root, double basis_error) {
  StabilityResult *result = analysis->results->stability;
  analysis->is_unstable = root_grows(root);
  result->is_stable = answer_of(!analysis->is_unstable);
  result->least_damping_ratio = damping_ratio_of(root);
  result->frequency = cimag(root) / TURN;
  result->basis_error = basis_error;
  if (analysis->is_unstable) warn_of_growth(root, analysis->results);
}

// `stability` and `linear` are to be freed even if it fails.
static Error find_stability(Rotor *rotor, Stability *stability, LinearModel *linear, BasisFit *fit) {
  const BasisGoal goal = {.bandwidth = fabs(rotor->state->point.speed),
                          .min_modes = has_sensor(rotor->state->spec) ? MODES_WITH_SENSOR : LOW_MODES,
                          .tolerance = BASIS_TOLERANCE,
                          .jacobian = JACOBIAN_KEPT,
                          .compare = compare_stability,
                          .context = stability};
  return basis_fit(rotor, &goal, linear, fit);
}

Error report_stability(Analysis *analysis) {
  Stability stability = {.wants_margins = true};
  LinearModel linear;
  BasisFit fit;
  const Error error = find_stability(&analysis->rotor, &stability, &linear, &fit);
  if (!failed(error)) {
    analysis->results->stability = record_create(&STABILITY_RESULT);
    analysis->stability_cutoff = analysis->rotor.shaft.cutoff;
    report_root(analysis, stability.root, fit.error);
    report_loops(&linear.system, &stability, analysis->results->stability);
    analysis_check_basis(analysis, &fit, "stability");
  }
  linear_model_free(&linear);
  free(stability.loops.at);
  return error;
}

Error find_least_damped_root(const State *state, double complex *root) {
  Rotor rotor = rotor_create_for(state, (RotorUse){0});
  Stability stability = {0};
  LinearModel linear;
  BasisFit fit;
  const Error error = find_stability(&rotor, &stability, &linear, &fit);
  *root = stability.root;
  linear_model_free(&linear);
  rotor_free(&rotor);
  return error;
}

void stability_note_root(Analysis *analysis, double complex root, double basis_error) {
  const bool is_news = root_grows(root) && !analysis->is_unstable && cabs(root) > analysis->stability_cutoff;
  if (is_news) report_root(analysis, root, basis_error);
}
