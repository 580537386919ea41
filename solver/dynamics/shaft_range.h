// The range checks of a shaft that moves about its equilibrium: its slope, and its nominal stress (gauges.h).
// They give the warnings that a state does. Nothing here is collective.
#pragma once
#include "solver/dynamics/system.h"

#include <complex.h>

typedef struct ShaftRange ShaftRange;

// It borrows the system, which is a spindle's, and whose supports must stand as the equilibrium left them.
// `interfaces` are those of its reduction.
ShaftRange *shaft_range_create(const System *system, const Interface *interfaces);
void shaft_range_destroy(ShaftRange *range);

// For values of the unknowns, and an excitation's forces.
void shaft_range_check_instant(const ShaftRange *range, const double *values, const double *forces,
                               WarningList *found);

// The complex amplitudes of one order of a periodic movement.
typedef struct {
  const double complex *unknowns;
  const double complex *forces; // [interface]; may be NULL
} Harmonic;

// At the worst instant of the sum of the orders 1, 2 and so on.
void shaft_range_check_period(const ShaftRange *range, const Harmonic *harmonics, int orders,
                              WarningList *found);
