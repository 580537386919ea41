#include "solver/spec/oil.h"

#include <math.h>

static const double CENTISTOKES = 1e-6; // m2/s
// K; how far beyond its points ASTM D341 is trusted. A table is trusted only between them, but for rounding.
static const double TRUSTED_BELOW = 40, TRUSTED_ABOVE = 50, TABLE_ROUNDING = 0.01;

// ASTM D341 makes log log Z a straight line against log T, where, with nu in cSt,
//   Z = nu + 0.7 + exp(-1.47 - 1.84 nu - 0.51 nu^2).
static const double WALTHER_OFFSET = 0.7;
static const double MAX_LOG_Z = 12;            // keeps the viscosity of very cold oil finite
static const double MAX_CORRECTED = 8;         // cSt; above it the exponential is lost in rounding
static const double INVERSE_TOLERANCE = 1e-13; // cSt
enum { MAX_INVERSE_STEPS = 40 };

static double thin_oil_correction(double nu) { return exp(-1.47 - 1.84 * nu - 0.51 * nu * nu); }

static double walther_ordinate(double kinematic_viscosity) {
  const double nu = kinematic_viscosity / CENTISTOKES;
  return log(log10(nu + WALTHER_OFFSET + thin_oil_correction(nu)));
}

// The correction's slope is under a half in size, so fixed-point iteration converges.
static double kinematic_viscosity_of(double ordinate) {
  const double z = pow(10, fmin(exp(ordinate), MAX_LOG_Z));
  double nu = z - WALTHER_OFFSET;
  for (int step = 0; step < MAX_INVERSE_STEPS && nu < MAX_CORRECTED; step++) {
    const double next = z - WALTHER_OFFSET - thin_oil_correction(nu);
    if (fabs(next - nu) < INVERSE_TOLERANCE) break;
    nu = next;
  }
  return nu * CENTISTOKES;
}

static double by_astm_d341(const ViscosityPoint *cold, const ViscosityPoint *hot, double density,
                           double temperature) {
  const double share = log(temperature / cold->temperature) / log(hot->temperature / cold->temperature);
  const double at_cold = walther_ordinate(cold->viscosity / density);
  const double at_hot = walther_ordinate(hot->viscosity / density);
  return density * kinematic_viscosity_of(at_cold + share * (at_hot - at_cold));
}

// The logarithm of the viscosity is straight against the temperature.
static double by_table(const ViscosityPoint *cold, const ViscosityPoint *hot, double temperature) {
  const double share = (temperature - cold->temperature) / (hot->temperature - cold->temperature);
  return cold->viscosity * pow(hot->viscosity / cold->viscosity, share);
}

double oil_viscosity(const Fluid *fluid, double temperature) {
  const ViscosityPoints *curve = &fluid->curve;
  if (!curve->count) return fluid->viscosity;
  // The first and the last interval also serve beyond the curve's ends.
  int interval = 0;
  while (interval + 2 < curve->count && temperature > curve->at[interval + 1].temperature) interval++;
  const ViscosityPoint *cold = &curve->at[interval];
  const ViscosityPoint *hot = &curve->at[interval + 1];
  if (fluid->table.count) return by_table(cold, hot, temperature);
  return by_astm_d341(cold, hot, fluid->density, temperature);
}

TrustedRange oil_trusted_range(const Fluid *fluid) {
  const ViscosityPoints *curve = &fluid->curve;
  if (!curve->count) return (TrustedRange){.coldest = -INFINITY, .hottest = INFINITY};
  const double below = fluid->table.count ? TABLE_ROUNDING : TRUSTED_BELOW;
  const double above = fluid->table.count ? TABLE_ROUNDING : TRUSTED_ABOVE;
  return (TrustedRange){.coldest = curve->at[0].temperature - below,
                        .hottest = curve->at[curve->count - 1].temperature + above};
}
