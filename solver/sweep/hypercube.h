// Latin hypercube samples. They depend on the seed alone, not on the machine or its libraries.
#pragma once
#include <stdint.h>

// One coordinate of `count` samples, to be freed: one value in each of `count` equal parts of [0, 1).
double *hypercube_coordinate(int count, uint64_t seed, int coordinate);
