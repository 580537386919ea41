// Checks a carriage, if there is one, and sets each of its bearings in its place.
#pragma once
#include "solver/input/checks/checking.h"

bool check_carriage(const Reader *reader);
