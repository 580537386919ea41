#include "solver/numerics/bdf.h"

#include "solver/base/memory.h"

#include <math.h>
#include <string.h>

// Milne's estimate: a step's error is this share of its distance from the guess, at each order.
static const double FIRST_ORDER_SHARE = 1.0 / 2, SECOND_ORDER_SHARE = 2.0 / 11;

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

// By Lagrange's formula.
static void predict(Bdf *bdf, double time) {
  memset(bdf->guess, 0, bdf->size * sizeof(double));
  for (int k = 0; k < bdf->known; k++) {
    double weight = 1;
    for (int l = 0; l < bdf->known; l++)
      if (l != k) weight *= (time - bdf->times[l]) / (bdf->times[k] - bdf->times[l]);
    for (int i = 0; i < bdf->size; i++) bdf->guess[i] += weight * bdf->states[k][i];
  }
}

// With w the step over the last one: h dx/dt = (1 + 2w) / (1 + w) x - (1 + w) x0 + w^2 / (1 + w) x1.
void bdf_prepare(Bdf *bdf, double span) {
  const double w = bdf->known == BDF_KEPT ? span / (bdf->times[0] - bdf->times[1]) : 0;
  bdf->rate = (1 + 2 * w) / ((1 + w) * span);
  for (int i = 0; i < bdf->size; i++)
    bdf->past[i] = ((1 + w) * bdf->states[0][i] - w * w / (1 + w) * bdf->states[1][i]) / span;
  predict(bdf, bdf->times[0] + span);
}

double bdf_excess(const Bdf *bdf, double distance) {
  return bdf->known == BDF_KEPT ? cbrt(SECOND_ORDER_SHARE * distance) : sqrt(FIRST_ORDER_SHARE * distance);
}
