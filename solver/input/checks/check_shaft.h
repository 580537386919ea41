// Checks the shaft, if there is one, and what stands on it and loads it.
#pragma once
#include "solver/input/checks/checking.h"

// Once each bearing is checked by itself. It adds the tailstock to the bearings.
bool check_shaft(const Reader *reader);
