// The stability margins of each control loop, broken at the controller's output with the others closed.
// What is added there comes back as 1 / (1 + L) times itself, which gives the loop's gain L.
#include "solver/dynamics/analyses.h"

enum { PER_DECADE = 50, DECADES = 8, BISECTIONS = 40 };
static const double TOP_IN_SHIFTS = 300;

static double complex gain_at(const Receptance *loop, double frequency) {
  double complex sensitivity;
  receptance_at(loop, frequency, &sensitivity);
  return 1 / sensitivity - 1;
}

static bool is_over_one(double complex gain) { return cabs(gain) > 1; }
static bool leads(double complex gain) { return cimag(gain) > 0; }

static double find_crossing(const Receptance *loop, bool (*side)(double complex), double low, double high) {
  const bool at_low = side(gain_at(loop, low));
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (low + high) / 2;
    *(side(gain_at(loop, middle)) == at_low ? &low : &high) = middle;
  }
  return low;
}

typedef struct {
  double gain, gain_frequency, phase, crossover, sensitivity;
} Margins;

// A stable loop's gain margin is the least rise that makes it unstable, and an unstable one's the least fall
// that brings it to a crossing.
static void judge_interval(const Receptance *loop, bool is_unstable, const double ends[2],
                           const double complex gains[2], Margins *margins) {
  if (is_over_one(gains[0]) != is_over_one(gains[1])) {
    const double frequency = find_crossing(loop, is_over_one, ends[0], ends[1]),
                 phase = carg(-gain_at(loop, frequency));
    if (!(fabs(phase) >= fabs(margins->phase))) margins->phase = phase, margins->crossover = frequency;
  }
  if (leads(gains[0]) == leads(gains[1])) return;
  const double frequency = find_crossing(loop, leads, ends[0], ends[1]),
               factor = -1 / creal(gain_at(loop, frequency));
  if (factor > 0 && factor < 1e6 && (factor < 1) == is_unstable &&
      !(fabs(log(factor)) >= fabs(log(margins->gain))))
    margins->gain = factor, margins->gain_frequency = frequency;
}

static MarginsResult *report_loop(const Dynamics *dynamics, const Linear *linear, const Doubles *frequencies,
                                  int output) {
  const Tap tap = unknown_tap(output);
  Receptance loop = receptance_create(linear, &tap, 1, &tap, 1);
  Margins margins = {NAN, NAN, NAN, NAN};
  double complex gains[2] = {0};
  for (int i = 0; i < frequencies->count; i++) {
    gains[0] = gains[1], gains[1] = gain_at(&loop, frequencies->at[i]);
    margins.sensitivity = fmax(margins.sensitivity, 1 / cabs(1 + gains[1]));
    if (i) judge_interval(&loop, dynamics->is_unstable, frequencies->at + i - 1, gains, &margins);
  }
  MarginsResult *result = record_create(&MARGINS_RESULT);
  result->gain_margin = margins.gain;
  result->gain_margin_frequency = margins.gain_frequency / TURN;
  result->phase_margin = margins.phase;
  result->crossover_frequency = margins.crossover / TURN;
  result->peak_sensitivity = margins.sensitivity;
  receptance_free(&loop);
  return result;
}

void report_margins(const Dynamics *dynamics, const Linear *linear, const Roots *roots,
                    StabilityResult *result) {
  const System *system = &linear->system;
  const double top = TOP_IN_SHIFTS * linear->shift;
  Doubles frequencies = {0};
  for (int i = 0; i <= DECADES * PER_DECADE; i++) PUSH(frequencies, top * pow(10, -(double)i / PER_DECADE));
  add_resonances(roots, top * pow(10, -DECADES), top, &frequencies);
  sort_doubles(frequencies.at, frequencies.count);

  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++) {
    if (!bearing_has_sensor(mount->support->spec)) continue;
    LoopsResult *loops = map_add(&result->loops, &LOOPS_RESULT, mount->support->spec->name);
    MarginsResult **by_axis[SENSED] = {&loops->x, &loops->y, &loops->z};
    for (int axis = 0; axis < SENSED; axis++)
      if (mount->loops[axis].output != NO_UNKNOWN)
        *by_axis[axis] = report_loop(dynamics, linear, &frequencies, mount->loops[axis].output);
  }
  free(frequencies.at);
}
