// The modes among a linear model's roots. Nothing here is collective.
#pragma once
#include "solver/dynamics/linear_model.h"
#include "solver/dynamics/mode.h"

// It owns the modes' shapes.
typedef struct {
  ARRAY(Mode) list;            // by rising frequency: all below the reduction's cut-off
  double complex least_damped; // see linear_model_least_damped
  bool is_complete;            // the shaft has no true mass for any more
} Modes;

// Those that oscillate, with less than `max_damping_ratio`. They are to be freed even if it fails.
Error modes_find(const LinearModel *linear, double max_damping_ratio, Modes *modes);
void modes_free(Modes *modes);
// A turning film carries an overdamped root round at about half its speed, which does not make it a mode.
void modes_drop_half_speed_whirl(Modes *modes, const State *state);
