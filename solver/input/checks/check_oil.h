// Turns whichever way the oil is given into its curve, and its viscosity at the supply.
#pragma once
#include "solver/input/checks/checking.h"

bool check_oil(const Reader *reader);
