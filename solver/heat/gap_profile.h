// How a film's temperature varies between its walls, and along a land that is taken as one cell. The
// equations are in docs/heat-theory.md.
#pragma once
#include "solver/spec/case.h"

// After the MOVING and the FIXED wall.
enum { OIL = SIDES, PARTIES };

// Each party loses conductances . T, and is given its heat. The heats add up to zero.
typedef struct {
  double conductances[PARTIES][PARTIES], heats[PARTIES];
} Exchange;

// `conductance` is k A / h. The heats are those that shear and pressure make in that area, which the oil's
// own balance counts already.
Exchange exchange_across_gap(double conductance, double shear_heat, double pressure_heat);
// Puts a wall at the temperature at which it takes nothing.
void exchange_make_adiabatic(Exchange *exchange, int wall);
// Oil that passes walls of a given temperature through so many transfer units nears it exponentially. Its
// mean is this share of the way from its inlet to its outlet: a half without walls.
double mean_temperature_share(double transfer_units);
