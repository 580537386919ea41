#include "solver/heat/rolling_heat.h"

#include "solver/base/dimension.h"

// Palmgren's viscous torque of a row: 1e-7 f0 (nu n)^(2/3) d^3 N mm, in cSt, rpm and mm.
static const double PALMGREN_FACTOR = 1e-10; // in N m
static const double MIN_CHURNING = 2000;     // of nu n; below it the torque stays as it is there

// An empirical rule, in SI: G = 590 Z D^2 sqrt(7 + ln(omega dm / 2000 D)) for each row.
static const double CONDUCTANCE_FACTOR = 590, MOTION_OFFSET = 7, MOTION_SCALE = 2000;
static const double MIN_SPEED = 1; // rad/s

double rolling_friction_torque(const RollingSpec *spec, double speed, double element_loads) {
  if (speed == 0) return 0;
  const double viscosity = in_usual_unit(spec->lubricant_viscosity, DIM_KINEMATIC_VISCOSITY);
  const double churning = fmax(viscosity * in_usual_unit(fabs(speed), DIM_SPIN), MIN_CHURNING);
  const double diameter = in_usual_unit(spec->pitch_diameter, DIM_LENGTH);
  const double viscous =
      PALMGREN_FACTOR * spec->lubrication_factor * pow(churning, 2.0 / 3) * pow(diameter, 3);
  const double from_load = spec->friction_coefficient * element_loads * spec->pitch_diameter / 2;
  return spec->rows * viscous + from_load;
}

double ring_conductance(const RollingSpec *spec, double speed) {
  if (!isnan(spec->ring_conductance)) return spec->ring_conductance;
  const double diameter = spec->element_diameter;
  const double spin = fmax(fabs(speed), MIN_SPEED) * spec->pitch_diameter / diameter;
  const double motion = fmax(MOTION_OFFSET + log(spin / MOTION_SCALE), 0);
  return CONDUCTANCE_FACTOR * spec->rows * spec->elements * diameter * diameter * sqrt(motion);
}
