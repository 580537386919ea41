#include "solver/sweep/hypercube.h"

#include "solver/base/array.h"

// Knuth's 64-bit linear congruential generator, of which only the high bits are used.
static double uniform(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (double)(*state >> 16) * 0x1p-48;
}

double *hypercube_coordinate(int count, uint64_t seed, int coordinate) {
  // Each coordinate takes the next stretch of the seed's one stream.
  uint64_t state = seed * 0x9E3779B97F4A7C15U;
  for (int64_t skipped = 0; skipped < (int64_t)2 * count * coordinate; skipped++) uniform(&state);
  double *shares = NEW(double, count);
  for (int i = 0; i < count; i++) {
    const int other = (int)(uniform(&state) * (i + 1));
    shares[i] = shares[other];
    shares[other] = (i + uniform(&state)) / count;
  }
  return shares;
}
