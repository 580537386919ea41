// How the oil's viscosity follows its temperature.
#pragma once
#include "solver/spec/fluid_spec.h"

// Dynamic. It is constant for a fluid that was given a single viscosity.
double oil_viscosity(const Fluid *fluid, double temperature);
// Whether the temperature lies too far from the fluid's points for that to be trusted.
bool oil_is_extrapolated(const Fluid *fluid, double temperature);
