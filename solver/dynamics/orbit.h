// The orbit of a vector that goes as Re(amplitudes exp(i w t)): an ellipse.
#pragma once
#include <complex.h>
#include <math.h>

// Half its long axis. The square of the vector's length is (sum |a|^2 + Re(sum a^2 exp(2 i w t))) / 2.
static inline double orbit_size(const double complex *amplitudes, int count) {
  double steady = 0;
  double complex swinging = 0;
  for (int i = 0; i < count; i++) {
    steady += pow(cabs(amplitudes[i]), 2);
    swinging += amplitudes[i] * amplitudes[i];
  }
  return sqrt((steady + cabs(swinging)) / 2);
}
