// The heat that balls and rollers make, and that passes through them. The equations are in docs/heat.md.
#pragma once
#include "solver/spec/case.h"

// `element_loads` is the sum of all the elements' loads.
double rolling_friction_torque(const RollingSpec *spec, double speed, double element_loads);
// From one of its rings to the other.
double ring_conductance(const RollingSpec *spec, double speed);
