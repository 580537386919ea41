// Reads the housing's mesh, holds it to the ground, and applies its own loads.
#pragma once
#include "solver/input/checks/checking.h"

Body *read_housing(const Reader *reader);
