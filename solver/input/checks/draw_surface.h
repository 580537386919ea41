// Checks a film's dimensions, and draws its surface and its outline into its layout.
#pragma once
#include "solver/input/checks/checking.h"

bool draw_surface(const Reader *reader, Bearing *bearing);
