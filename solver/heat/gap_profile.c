#include "solver/heat/gap_profile.h"

// Across the gap, k T'' = (what the flow carries off) u(y) - (the heat made) f(y), with u the profile of the
// velocity, and the oil's temperature the mean weighed by it. Each `g` is the integral of two such profiles
// against Green's function for cold walls.
Exchange exchange_across_gap(double conductance, double shear_heat, double pressure_heat) {
  // Couette's and Poiseuille's flows go as the roots of their heats.
  const double couette = sqrt(3 * shear_heat);
  const double poiseuille = sqrt(fmax(pressure_heat, 0));
  const double s = couette > 0 ? couette / (couette + poiseuille) : 0;
  const double r = 1 - s;
  const double g_flow = 4.0 / 45 * s * s + 1.0 / 5 * s * r + 17.0 / 140 * r * r;
  const double g_shear = 1.0 / 12 * s + 1.0 / 10 * r;
  const double g_pressure = 1.0 / 20 * s + 2.0 / 35 * r;
  const double nusselt = 1 / g_flow;
  const double carried = (g_shear * shear_heat + g_pressure * pressure_heat) * nusselt;

  // Weights on the three temperatures: the walls' mean as the flow sees it, and their plain mean, each less
  // the oil's; and the difference between the walls.
  const double lean = 1.0 / 6 * s;
  const double by_flow[PARTIES] = {[MOVING] = 0.5 + lean, [FIXED] = 0.5 - lean, [OIL] = -1};
  const double evenly[PARTIES] = {[MOVING] = 0.5, [FIXED] = 0.5, [OIL] = -1};
  const double across[PARTIES] = {[MOVING] = 1, [FIXED] = -1};
  Exchange exchange;
  for (int a = 0; a < PARTIES; a++) {
    exchange.heats[a] = evenly[a] * (shear_heat + pressure_heat) - by_flow[a] * carried;
    for (int b = 0; b < PARTIES; b++)
      exchange.conductances[a][b] = conductance * (across[a] * across[b] + by_flow[a] * by_flow[b] * nusselt);
  }
  return exchange;
}

// By Gaussian elimination.
void exchange_make_adiabatic(Exchange *exchange, int wall) {
  for (int a = 0; a < PARTIES; a++) {
    if (a == wall) continue;
    const double share = exchange->conductances[a][wall] / exchange->conductances[wall][wall];
    exchange->heats[a] -= share * exchange->heats[wall];
    for (int b = 0; b < PARTIES; b++) exchange->conductances[a][b] -= share * exchange->conductances[wall][b];
  }
}

// 1 - 1 / N + 1 / (e^N - 1), which cancels for few units and overflows for many.
double mean_temperature_share(double transfer_units) {
  static const double FEW_UNITS = 1e-4, MANY_UNITS = 700;
  if (transfer_units < FEW_UNITS) return 0.5;
  return 1 - 1 / transfer_units + 1 / expm1(fmin(transfer_units, MANY_UNITS));
}
