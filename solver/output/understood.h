// The case as it was understood, for drawings and reports. docs/results.md has the layout.
#pragma once
#include "solver/spec/case.h"

#include <hdf5.h>

// Adds `understood` and `check` to the group of the case.
void store_understood(hid_t group, const Case *spec);
