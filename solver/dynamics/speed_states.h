// The states of a machine at other speeds than its own state's. Calls are collective.
//
// A new state chooses its grids, and finds its balance from rest. Of evenly spaced speeds only some get one:
// the first, the last, and enough between them that each two in a row are alike. The speeds between two such
// are reached by moving the slower state. Every speed is balanced and checked in full either way.
#pragma once
#include "solver/machine/state.h"

// A state, and why it is not balanced.
typedef struct {
  State *state;
  Error error;
} StateAtSpeed;

// The speed is in the sense in which `own` turns. The state is to be destroyed.
StateAtSpeed new_state_at(const State *own, double speed);

typedef struct SpeedWalk SpeedWalk;

// It borrows `own`. There are two speeds or more.
SpeedWalk *speed_walk_create(const State *own, double from, double to, int count);
void speed_walk_destroy(SpeedWalk *walk);
double speed_walk_speed(const SpeedWalk *walk, int row);
// At each speed in turn. The walk owns the state, which stays until the next call.
StateAtSpeed speed_walk_next(SpeedWalk *walk);
