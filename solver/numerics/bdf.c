#include "solver/numerics/bdf.h"

#include "solver/base/memory.h"

#include <math.h>
#include <string.h>

// Milne's estimate: a step's error is this share of its distance from the guess, at each order.
static const double ERROR_SHARES[BDF_KEPT] = {[1] = 1.0 / 2, [2] = 2.0 / 11, [3] = 3.0 / 25};

Bdf bdf_create(int size) {
  Bdf bdf = {.size = size, .past = NEW(double, size), .guess = NEW(double, size)};
  for (int k = 0; k < BDF_KEPT; k++) bdf.states[k] = NEW(double, size);
  return bdf;
}

void bdf_free(Bdf *bdf) {
  for (int k = 0; k < BDF_KEPT; k++) free(bdf->states[k]);
  free(bdf->past);
  free(bdf->guess);
}

void bdf_accept(Bdf *bdf, double time, const double *values) {
  double *oldest = bdf->states[BDF_KEPT - 1];
  for (int k = BDF_KEPT - 1; k > 0; k--) {
    bdf->states[k] = bdf->states[k - 1];
    bdf->times[k] = bdf->times[k - 1];
  }
  bdf->states[0] = memcpy(oldest, values, bdf->size * sizeof(double));
  bdf->times[0] = time;
  if (bdf->known < BDF_KEPT) bdf->known++;
}

void bdf_restart(Bdf *bdf, double time, const double *values) {
  bdf->known = 0;
  bdf_accept(bdf, time, values);
}

// Lagrange's polynomial, at `time`, that is 1 at the k-th of the latest `count` states and 0 at the others.
static double lagrange_weight(const Bdf *bdf, int count, int k, double time) {
  double weight = 1;
  for (int l = 0; l < count; l++)
    if (l != k) weight *= (time - bdf->times[l]) / (bdf->times[k] - bdf->times[l]);
  return weight;
}

static void add_state(const Bdf *bdf, int k, double weight, double *sum) {
  for (int i = 0; i < bdf->size; i++) sum[i] += weight * bdf->states[k][i];
}

// One state more than the order is needed for the estimate of the error.
static int order_of(const Bdf *bdf) { return bdf->known > 1 ? bdf->known - 1 : 1; }

// dx/dt is the slope of the polynomial through the new state and as many earlier ones as the order.
void bdf_prepare(Bdf *bdf, double span) {
  const double time = bdf->times[0] + span;
  const int order = order_of(bdf);
  memset(bdf->past, 0, bdf->size * sizeof(double));
  memset(bdf->guess, 0, bdf->size * sizeof(double));
  bdf->rate = 0;
  for (int k = 0; k < order; k++) {
    const double age = span + (bdf->times[0] - bdf->times[k]);
    bdf->rate += 1 / age;
    add_state(bdf, k, lagrange_weight(bdf, order, k, time) / age, bdf->past);
  }
  for (int k = 0; k < bdf->known; k++)
    add_state(bdf, k, lagrange_weight(bdf, bdf->known, k, time), bdf->guess);
}

double bdf_excess(const Bdf *bdf, double distance) {
  const int order = order_of(bdf);
  // The distance goes as the step to the power of the states that the guess is made of.
  return pow(ERROR_SHARES[order] * distance, 1.0 / bdf->known);
}
