// What heads every HDF5 file of results: its format, and its case. For solver/output alone, and for one rank.
#pragma once
#include "solver/output/origin.h"

#include <hdf5.h>

// If the origin has a design, /case also gets it as it was understood, for drawings and reports.
void store_origin(hid_t file, const char *format, const Origin *origin);
