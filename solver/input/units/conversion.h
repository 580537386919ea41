// What a unit in ASCII comes to in SI. This is the only use of UDUNITS.
#pragma once
#include "solver/base/dimension.h"

#include <stdbool.h>

// The value in SI is factor * number + zero.
typedef struct {
  double factor; // NAN if the unit does not fit the dimension
  double zero;
} Conversion;

// Loads UDUNITS's database, if that has not been done; false if it cannot. The others need it.
bool conversions_load(void);
Conversion conversion_of(const char *unit, Dimension dimension);
bool unit_is_known(const char *unit);
// Whether a number stands in it that is no power, nor the 1 of 1/min. Such a unit fits no dimension.
bool unit_has_stray_number(const char *unit);
