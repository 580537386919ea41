// Checks a ball or roller bearing.
#pragma once
#include "solver/input/checks/checking.h"

bool check_rolling(const Reader *reader, Bearing *bearing);
