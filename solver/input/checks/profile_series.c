#include "solver/input/checks/profile_series.h"

#include <complex.h>

// The smear is of a series of up to the first many orders, without up to the second many, or a third of them.
enum { SMEAR_ORDERS = 51, STRONG_ORDERS = 8 };

static int by_angle(const void *first, const void *second) {
  const TurnSample *a = first, *b = second;
  if (a->angle != b->angle) return a->angle < b->angle ? -1 : 1;
  return (a->value > b->value) - (a->value < b->value);
}

// Several turns' readings at one angle count alike, so they become their mean.
static void merge_repeats(TurnSamples *samples) {
  int kept = 0;
  for (int first = 0, end = 0; first < samples->count; first = end) {
    double sum = 0;
    while (end < samples->count && samples->at[end].angle - samples->at[first].angle < SAME_ANGLE)
      sum += samples->at[end++].value;
    samples->at[kept++] = (TurnSample){.angle = samples->at[first].angle, .value = sum / (end - first)};
  }
  samples->count = kept;
}

TurnSamples trace_samples(const ProfileTable *table, const Trace *trace) {
  TurnSamples samples = {0};
  for (int i = 0; i < trace->count; i++) {
    const ProfileReading *reading = &trace->at[i];
    if (!reading_is_used(reading)) continue;
    PUSH(samples, (TurnSample){wrapped_angle(reading->angle), reading->deviation});
    if (table->is_mirrored)
      PUSH(samples, (TurnSample){wrapped_angle(reading->angle + M_PI), reading->deviation});
  }
  if (samples.at) qsort(samples.at, (size_t)samples.count, sizeof *samples.at, by_angle);
  merge_repeats(&samples);
  return samples;
}

TurnSpacing trace_spacing(const ProfileTable *table, const Trace *trace) {
  const TurnSamples samples = trace_samples(table, trace);
  const TurnSpacing spacing = turn_spacing(samples.at, samples.count);
  free(samples.at);
  return spacing;
}

void trace_fit(const ProfileTable *table, Trace *trace, int orders) {
  const TurnSamples samples = trace_samples(table, trace);
  fourier_fit(samples.at, samples.count, orders, trace->terms);
  free(samples.at);
  for (int i = 0; i < trace->count; i++)
    trace->at[i].residual = trace->at[i].deviation - fourier_value(trace->terms, orders, trace->at[i].angle);
}

double trace_smear(const ProfileTable *table, const Trace *trace) {
  const TurnSamples samples = trace_samples(table, trace);
  const int orders = (int)fmin(SMEAR_ORDERS, orders_resolved(turn_spacing(samples.at, samples.count).step));
  double complex terms[SMEAR_ORDERS];
  double amplitudes[SMEAR_ORDERS] = {0};
  fourier_fit(samples.at, samples.count, orders, terms);
  double power = 0;
  for (int i = 0; i < samples.count; i++)
    power += pow(samples.at[i].value - fourier_value(terms, orders, samples.at[i].angle), 2) / samples.count;
  for (int k = 1; k < orders; k++) amplitudes[k] = cabs(terms[k]);
  sort_doubles(amplitudes, orders);
  const int strong = (int)fmin(STRONG_ORDERS, orders / 3.0);
  for (int k = 0; k < orders - strong; k++) power += amplitudes[k] * amplitudes[k] / 2;
  free(samples.at);
  return sqrt(power);
}
