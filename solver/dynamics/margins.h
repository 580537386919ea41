// The gain margin and the phase margin of a feedback loop, from its loop gain L against frequency.
#pragma once
#include "solver/numerics/pencil.h"

typedef struct {
  double complex (*at)(const void *context, double frequency);
  const void *context;
} LoopGain;

// Frequencies are in rad/s. A margin that has no crossing is NAN, as is its frequency.
typedef struct {
  // Of a stable loop, the least factor on L that makes it unstable. Of an unstable one, the factor nearest
  // under 1 that brings it to -1.
  double gain_margin, phase_crossover;
  double phase_margin, gain_crossover; // in rad; the smallest, if there are several
  double peak_sensitivity;             // the largest 1 / |1 + L| at the given frequencies
} Margins;

// The frequencies rise, and must be close enough to have at most one crossing of each kind between two.
Margins find_margins(LoopGain gain, const Doubles *frequencies, bool is_unstable);
