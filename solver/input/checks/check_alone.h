// Checks the position and the load of a bearing that stands alone.
#pragma once
#include "solver/input/checks/checking.h"

// Also finds the axes that its load moves. A film must be drawn.
bool check_alone(const Reader *reader, Bearing *bearing);
