// A film's sensors and PID controllers in the equations of motion, and the signals that its feeds follow.
#pragma once
#include "solver/dynamics/mount.h"

// Adds a loop for each axis that a bearing with sensors holds.
void controller_add_unknowns(Mount *mount, Equations *equations);
// Writes the loops' equations, and adds to the mount's signals. `modes` are the gap's, as dual numbers.
void controller_write_equations(Mount *mount, const Equations *equations, double *modes);
