// Results in an HDF5 file, by the table of quantities. For solver/output alone, and for one rank.
//
// An object is a group, and so is a list of objects. Any other list is one dataset. Whatever has no value is
// NaN, and yes and no are 1 and 0.
#pragma once
#include "solver/results/value.h"

#include <hdf5.h>

void store_value(hid_t parent, const char *name, Value value);
// Puts its members straight into the group.
void store_members(hid_t group, Value value);
