// A transient's checkpoint, in the results folder until the results are.
#pragma once
#include "solver/command/input.h"
#include "solver/dynamics/checkpoints.h"

typedef struct {
  Checkpoints checkpoints;
  const Input *input;
  char *path, *fingerprint;
  double told; // when progress was last shown
} CheckpointFile;

// Collective. With --resume it reads the earlier one, and refuses one of another case. Without, it sets that
// aside. The file must not move until it is closed, which removes the checkpoint.
bool checkpoint_file_open(CheckpointFile *file, Input *input, const Case *spec);
void checkpoint_file_close(CheckpointFile *file);
