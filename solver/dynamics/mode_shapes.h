// The mode shapes for viewing. A point moves as Re(shape exp(i w t)).
#pragma once
#include "solver/dynamics/mode.h"

// Adds them to the parts as a table along the axis, and as fields of the shaft's mesh if that is among the
// parts.
void mode_shapes_draw(const Reduction *shaft, const Mode *modes, int count, bool is_first_rank, Parts *parts);
