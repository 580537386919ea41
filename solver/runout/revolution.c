#include "solver/runout/revolution.h"

enum { GAP_SAMPLES_PER_WAVE = 24 }; // which miss a wave's crest by under 1 % of its height

Indicator axis_indicator(int axis) {
  Indicator indicator = {.first_order = WITH_ECCENTRICITY};
  indicator.weights[NOSE_OUTPUTS + axis] = 1;
  return indicator;
}

Indicator radial_indicator(int point_outputs, double angle, int first_order) {
  Indicator indicator = {.first_order = first_order};
  indicator.weights[point_outputs + AXIS_X] = cos(angle);
  indicator.weights[point_outputs + AXIS_Y] = sin(angle);
  return indicator;
}

// A tilt ry leans the axis towards +x, and rx towards -y.
Indicator tilt_indicator(double angle) {
  Indicator indicator = {.first_order = WITHOUT_ECCENTRICITY};
  indicator.weights[NOSE_OUTPUTS + AXIS_RX] = -sin(angle);
  indicator.weights[NOSE_OUTPUTS + AXIS_RY] = cos(angle);
  return indicator;
}

double indicator_reading(const ErrorMotion *motion, const Indicator *indicator, double angle) {
  const double complex rotation = cexp(I * angle);
  double complex phasor = 1; // exp(i order angle)
  double complex sum = 0;
  for (int order = 1; order <= motion->orders; order++) {
    phasor *= rotation;
    if (order < indicator->first_order) continue;
    const double complex *amplitudes = amplitudes_of(motion, order);
    for (int o = 0; o < POINT_OUTPUTS; o++) sum += indicator->weights[o] * amplitudes[o] * phasor;
  }
  return creal(sum);
}

double indicator_peak_to_valley(const ErrorMotion *motion, Indicator indicator, int samples) {
  double low = INFINITY, high = -INFINITY;
  for (int i = 0; i < samples; i++) {
    const double reading = indicator_reading(motion, &indicator, TURN * i / samples);
    low = fmin(low, reading);
    high = fmax(high, reading);
  }
  return high - low;
}

// At one of `samples` even angles of the shaft.
static void find_gap_modes(const ErrorMotion *motion, int mount_index, int sample, int samples, double *q) {
  const FilmSupport *film = motion->system->mounts.at[mount_index].film;
  for (int j = 0; j < film->modes.count; j++) q[j] = film->measures.q[j];
  for (int order = 1; order <= motion->orders; order++) {
    const double complex phasor = cexp(I * TURN * order * sample / samples);
    const double complex *amplitudes = amplitudes_of(motion, order) + motion->first_gap_output[mount_index];
    for (int j = 0; j < film->modes.count; j++) q[j] += creal(amplitudes[j] * phasor);
  }
}

// A form is turned by whole columns of its own table.
double min_gap_in_revolution(const ErrorMotion *motion, int mount_index) {
  const GapModes *modes = &motion->system->mounts.at[mount_index].film->modes;
  const FormErrors *form = modes->layout->form;
  const int samples = form ? form->columns : GAP_SAMPLES_PER_WAVE * motion->orders;
  double min_gap = INFINITY;
  for (int sample = 0; sample < samples; sample++) {
    double q[MAX_COORDINATES];
    find_gap_modes(motion, mount_index, sample, samples, q);
    const double gap = form ? gap_least_with_form(modes, q, sample, NULL) : gap_least(modes, q, NULL);
    min_gap = fmin(min_gap, gap);
  }
  return min_gap;
}
