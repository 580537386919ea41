// Numbers with units, read through UDUNITS.
#pragma once
#include "solver/base/dimension.h"
#include <stdbool.h>
#include <stddef.h>

typedef struct Units Units;

// NULL if UDUNITS cannot find its database.
Units *units_create(void);
void units_destroy(Units *units);

// Returns NULL on success, or what is wrong and its fix, to be freed.
char *units_read(Units *units, const char *text, Dimension dimension, double *si_value);
// Splits "12 mm" into 12 and "mm". False if the text does not start with a finite decimal number.
bool split_quantity(const char *text, double *number, const char **unit);
