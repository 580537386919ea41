// The mean and the spread of values as they come, by Welford's update, which loses no digits to a large mean.
#pragma once

// It starts as zeros.
typedef struct {
  int count;
  double mean;
  double squares; // the sum of the squared distances from the mean
} RunningMean;

// Returns the value's distance from the mean of those before it.
static inline double running_mean_add(RunningMean *running, double value) {
  const double step = value - running->mean;
  running->mean += step / ++running->count;
  running->squares += step * (value - running->mean);
  return step;
}

static inline double running_variance(const RunningMean *running) {
  return running->squares / running->count;
}
