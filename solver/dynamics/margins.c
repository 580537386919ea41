#include "solver/dynamics/margins.h"

#include <math.h>

enum { BISECTIONS = 40 };                  // which place a crossing to 1e-12 of its interval
static const double MAX_GAIN_MARGIN = 1e6; // a larger one counts as none

static double complex gain_at(LoopGain gain, double frequency) { return gain.at(gain.context, frequency); }

static bool is_outside_unit_circle(double complex gain) { return cabs(gain) > 1; }
static bool is_above_real_axis(double complex gain) { return cimag(gain) > 0; }

// Where L passes from one side of a curve to the other.
static double find_crossing(LoopGain gain, bool (*side)(double complex), double low, double high) {
  const bool side_of_low = side(gain_at(gain, low));
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (low + high) / 2;
    if (side(gain_at(gain, middle)) == side_of_low)
      low = middle;
    else
      high = middle;
  }
  return low;
}

static void note_gain_crossover(LoopGain gain, double frequency, Margins *margins) {
  const double phase_margin = carg(-gain_at(gain, frequency));
  if (fabs(phase_margin) >= fabs(margins->phase_margin)) return;
  margins->phase_margin = phase_margin;
  margins->gain_crossover = frequency;
}

static void note_phase_crossover(LoopGain gain, double frequency, bool is_unstable, Margins *margins) {
  const double factor = -1 / creal(gain_at(gain, frequency));
  const bool is_on_negative_axis = factor > 0 && factor < MAX_GAIN_MARGIN;
  const bool changes_stability = (factor < 1) == is_unstable;
  if (!is_on_negative_axis || !changes_stability) return;
  if (fabs(log(factor)) >= fabs(log(margins->gain_margin))) return;
  margins->gain_margin = factor;
  margins->phase_crossover = frequency;
}

Margins find_margins(LoopGain gain, const Doubles *frequencies, bool is_unstable) {
  Margins margins = {.gain_margin = NAN, .phase_crossover = NAN, .phase_margin = NAN, .gain_crossover = NAN};
  double complex at_high = 0;
  for (int i = 0; i < frequencies->count; i++) {
    const double complex at_low = at_high;
    const double high = frequencies->at[i];
    at_high = gain_at(gain, high);
    margins.peak_sensitivity = fmax(margins.peak_sensitivity, 1 / cabs(1 + at_high));
    if (i == 0) continue;
    const double low = frequencies->at[i - 1];
    if (is_outside_unit_circle(at_low) != is_outside_unit_circle(at_high))
      note_gain_crossover(gain, find_crossing(gain, is_outside_unit_circle, low, high), &margins);
    if (is_above_real_axis(at_low) != is_above_real_axis(at_high))
      note_phase_crossover(gain, find_crossing(gain, is_above_real_axis, low, high), is_unstable, &margins);
  }
  return margins;
}
