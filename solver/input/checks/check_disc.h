// Checks a disc on the shaft, and finds its mass and inertias from its size.
#pragma once
#include "solver/input/checks/checking.h"

bool check_disc(const Reader *reader, Disc *disc);
