// What a wave of form on a film's moving face does to that film as it passes.
#pragma once
#include "solver/dynamics/mount.h"

#include <complex.h>

// Collective. The complex amplitudes of a mount's inputs (see mount_input_count) for one order of a form, or
// for a wave of unit height if that is NULL, while the moving part keeps its place.
Error wave_inputs(const Mount *mount, const Form *form, int order, double complex *inputs);
