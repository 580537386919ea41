// Whether the passing waves of a film's form take the pressure on its lands below what oil can bear.
#pragma once
#include "solver/runout/error_motion.h"

// Collective. The film must be linearised about its equilibrium.
Error check_land_cavitation(const ErrorMotion *motion, int mount_index, Results *results);
