// A face's form as it was measured, from a CSV file.
#pragma once
#include "solver/input/keys/reader.h"

// Makes a form of the deviations, with room for `least_orders` at least; or none, after recording a fault.
bool read_profile(const Reader *reader, const MeasuredProfile *profile, const Surface *surface,
                  int min_orders, Form *form);
