#include "solver/spec/oil.h"

static const double CENTISTOKES = 1e-6;
// How far beyond its points ASTM D341 is trusted, in K. A table is trusted only between them.
static const double BELOW_POINTS = 40, ABOVE_POINTS = 50;

// ASTM D341: this is a straight line against log T.
static double walther(double kinematic) {
  const double nu = kinematic / CENTISTOKES;
  return log(log10(nu + 0.7 + exp(-1.47 - 1.84 * nu - 0.51 * nu * nu)));
}

// The exponential's slope is under a half in size, so plain iteration converges.
static double kinematic_from_walther(double value) {
  const double z = pow(10, fmin(exp(value), 12));
  double nu = z - 0.7;
  for (int i = 0; i < 40 && nu < 8; i++) {
    const double next = z - 0.7 - exp(-1.47 - 1.84 * nu - 0.51 * nu * nu);
    if (fabs(next - nu) < 1e-13) break;
    nu = next;
  }
  return nu * CENTISTOKES;
}

double oil_viscosity(const Fluid *fluid, double temperature) {
  if (!fluid->curve.count) return fluid->viscosity;
  const ViscosityPoint *low = fluid->curve.at;
  while (low + 2 < fluid->curve.at + fluid->curve.count && temperature > low[1].temperature) low++;
  const ViscosityPoint *high = low + 1;
  if (fluid->table.count)
    return low->viscosity * pow(high->viscosity / low->viscosity,
                                (temperature - low->temperature) / (high->temperature - low->temperature));
  const double share = log(temperature / low->temperature) / log(high->temperature / low->temperature);
  const double ends[2] = {walther(low->viscosity / fluid->density),
                          walther(high->viscosity / fluid->density)};
  return fluid->density * kinematic_from_walther(ends[0] + share * (ends[1] - ends[0]));
}

bool oil_is_extrapolated(const Fluid *fluid, double temperature) {
  if (!fluid->curve.count) return false;
  const double below = fluid->curve.at[0].temperature - temperature,
               above = temperature - fluid->curve.at[fluid->curve.count - 1].temperature;
  return fluid->table.count ? fmax(below, above) > 0.01 : below > BELOW_POINTS || above > ABOVE_POINTS;
}
