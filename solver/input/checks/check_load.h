// Checks a load on the shaft.
#pragma once
#include "solver/input/checks/checking.h"

bool check_load(const Reader *reader, const Load *load);
