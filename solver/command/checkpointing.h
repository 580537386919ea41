// Keeps a transient's checkpoint in the results folder until the results are there.
#pragma once
#include "solver/command/input.h"
#include "solver/dynamics/checkpoints.h"
#include "solver/output/progress.h"

typedef struct {
  Checkpoints checkpoints; // for the solve
  const Input *input;
  char *path;
  char *fingerprint;
  Throttle progress;
} Checkpointing;

// Collective. With --resume it reads an earlier checkpoint, and refuses one of another case. Without, it sets
// that aside. After a refusal there is nothing to end; otherwise `self` must not move until it is ended.
bool checkpointing_start(Checkpointing *self, Input *input, const Case *spec);
// Removes the checkpoint.
void checkpointing_end(Checkpointing *self);
