#include "solver/sweep/hypercube.h"

#include "solver/base/array.h"

// Knuth's 64-bit linear congruential generator, of which only the high bits are used.
static const uint64_t MULTIPLIER = 6364136223846793005U, INCREMENT = 1442695040888963407U;
enum { DISCARDED_BITS = 16, DRAWS_PER_SAMPLE = 2 };
static const double KEPT_BITS_TO_SHARE = 0x1p-48;
// 2^64 over the golden ratio, which spreads neighbouring seeds apart.
static const uint64_t SEED_FACTOR = 0x9E3779B97F4A7C15U;

// In [0, 1).
static double draw_uniform(uint64_t *state) {
  *state = *state * MULTIPLIER + INCREMENT;
  return (double)(*state >> DISCARDED_BITS) * KEPT_BITS_TO_SHARE;
}

double *hypercube_coordinate(int count, uint64_t seed, int coordinate) {
  // Each coordinate takes the next stretch of the seed's one stream.
  uint64_t state = seed * SEED_FACTOR;
  const int64_t earlier_draws = (int64_t)DRAWS_PER_SAMPLE * count * coordinate;
  for (int64_t i = 0; i < earlier_draws; i++) draw_uniform(&state);

  // A point in each stratum, shuffled as it is added (Fisher and Yates).
  double *shares = NEW(double, count);
  for (int stratum = 0; stratum < count; stratum++) {
    const int place = (int)(draw_uniform(&state) * (stratum + 1));
    shares[stratum] = shares[place];
    shares[place] = (stratum + draw_uniform(&state)) / count;
  }
  return shares;
}
