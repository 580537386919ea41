// checkpoint.h5: the numbers from which a transient can go on. For one rank.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

#define CHECKPOINT_FILE "checkpoint.h5"

// `fingerprint` is a text of all that the run depends on.
void checkpoint_write(const char *folder, const char *fingerprint, const Doubles *numbers);
// The numbers are to be freed. There are none if the file is damaged, or has another fingerprint.
Doubles checkpoint_read(const char *folder, const char *fingerprint);
