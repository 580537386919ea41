// What all arithmetic shares. A quantity that is not known is NAN.
#pragma once
#include <math.h>

#define TURN (2 * M_PI)
#define MM_PER_M 1e3 // for empirical formulas in millimetres

static const double ATMOSPHERE = 101325; // Pa; the standard one

static inline double or_else(double value, double fallback) { return isnan(value) ? fallback : value; }
static inline double clamp(double value, double low, double high) { return fmin(fmax(value, low), high); }
