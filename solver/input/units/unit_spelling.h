// Units as people type them, respelt for UDUNITS.
#pragma once
#include "solver/base/dimension.h"

// Both are to be freed. The first changes no unit's meaning: it takes Cyrillic names, signs and superscripts.
char *unit_in_ascii(const char *unit);
// For a unit that does not fit as typed. It also takes the usual units in another case, and lb as a force.
char *unit_as_meant(const char *unit, Dimension dimension);
