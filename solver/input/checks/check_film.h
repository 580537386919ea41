// Checks a film bearing, and draws its layout.
#pragma once
#include "solver/input/checks/checking.h"

bool check_film(const Reader *reader, Bearing *bearing);
