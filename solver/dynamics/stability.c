#include "solver/dynamics/stability.h"

#include "solver/dynamics/frf.h"
#include "solver/dynamics/margins.h"

// Crossings are looked for over so many decades, down from this multiple of the pencil's shift. That is ten
// times an elastic shaft's bandwidth.
enum { DECADES = 8, POINTS_PER_DECADE = 50 };
static const double TOP_OVER_SHIFT = 300;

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

static MarginsResult *report_loop(const LinearModel *linear, const Roots *roots, int output,
                                  bool is_unstable) {
  const Dof break_point = unknown_dof(output);
  Frf sensitivity = frf_create(linear, &break_point, 1, &break_point, 1);
  const Doubles frequencies = search_frequencies(linear, roots);
  const Margins margins =
      find_margins((LoopGain){.at = loop_gain_at, .context = &sensitivity}, &frequencies, is_unstable);
  free(frequencies.at);
  frf_free(&sensitivity);

  MarginsResult *result = record_create(&MARGINS_RESULT);
  result->gain_margin = margins.gain_margin;
  result->gain_margin_frequency = margins.phase_crossover / TURN;
  result->phase_margin = margins.phase_margin;
  result->crossover_frequency = margins.gain_crossover / TURN;
  result->peak_sensitivity = margins.peak_sensitivity;
  return result;
}

static void report_loops(const Analysis *analysis, const LinearModel *linear, const Roots *roots,
                         const Mount *mount) {
  LoopsResult *loops = map_add(&analysis->results->stability->loops, &LOOPS_RESULT, mount_name(mount));
  MarginsResult **by_axis[SENSED] = {[AXIS_X] = &loops->x, [AXIS_Y] = &loops->y, [AXIS_Z] = &loops->z};
  for (int axis = 0; axis < SENSED; axis++)
    if (mount_has_loop(mount, axis))
      *by_axis[axis] = report_loop(linear, roots, mount->loops[axis].output, analysis->is_unstable);
}

void report_stability(Analysis *analysis, const LinearModel *linear, const Roots *roots) {
  const double complex root = linear_model_least_damped(linear, roots);
  analysis->is_unstable = root_grows(root);
  StabilityResult *result = analysis->results->stability = record_create(&STABILITY_RESULT);
  result->is_stable = answer_of(!analysis->is_unstable);
  result->least_damping_ratio = damping_ratio_of(root);
  result->frequency = cimag(root) / TURN;
  if (analysis->is_unstable) {
    const double doubling_time = M_LN2 / creal(root);
    warn_with(results_warnings(analysis->results, "stability"), WARNING_UNSTABLE, result->least_damping_ratio,
              0, (Particulars){.other = result->frequency, .another = doubling_time});
  }
  for (int s = 0; s < linear->system.mounts.count; s++) {
    const Mount *mount = &linear->system.mounts.at[s];
    if (bearing_has_sensor(mount->support->spec)) report_loops(analysis, linear, roots, mount);
  }
}
