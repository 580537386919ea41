// How the oil's viscosity follows its temperature.
#pragma once
#include "solver/spec/fluid_spec.h"

// Dynamic. It is constant for a fluid that was given a single viscosity.
double oil_viscosity(const Fluid *fluid, double temperature);

// The temperatures between which that is to be trusted. A single viscosity has no limits.
typedef struct {
  double coldest, hottest;
} TrustedRange;
TrustedRange oil_trusted_range(const Fluid *fluid);
