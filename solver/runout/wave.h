// What a wave of form on a film's moving face does to that film as it passes.
#pragma once
#include "solver/dynamics/mount.h"

#include <complex.h>

// Collective. The complex amplitudes of a mount's inputs (see mount_input_count) for one order of a form, or
// for a wave of unit height if that is NULL, while the moving part keeps its place.
Error wave_inputs(const Mount *mount, const Form *form, int order, double complex *inputs);

// The complex amplitudes with which the machine answers the waves of one order.
typedef struct {
  int order;
  const double complex *gap_modes, *unknowns;
} WaveResponse;

// Collective. The complex amplitude of each junction's pressure under that and the form's wave, into zeros.
Error wave_pressures(const Mount *mount, const Form *form, const WaveResponse *response, double *real,
                     double *imaginary);
