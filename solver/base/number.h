// What all arithmetic shares. A quantity that is not known is NAN.
#pragma once
#include <math.h>

#define TURN (2 * M_PI)

static inline double or_else(double value, double fallback) { return isnan(value) ? fallback : value; }
static inline double clamp(double value, double low, double high) { return fmin(fmax(value, low), high); }
