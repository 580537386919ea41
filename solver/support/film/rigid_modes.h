// A gap's modes start with those of the part's rigid movement.
#pragma once
#include "mesh/gap.h"

static inline int rigid_mode_count(const GapModes *modes) {
  int count = 0;
  while (count < modes->analytic && modes->axis[count] < RIGID_AXES) count++;
  return count;
}
