// Draws a film's pockets, drains and steps on its surface, and checks that they fit.
#pragma once
#include "solver/input/checks/checking.h"

bool draw_recesses(const Reader *reader, Bearing *bearing);
