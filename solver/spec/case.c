#include "solver/spec/case.h"

bool case_has_runout(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++)
    if (spec->bearings.at[i].layout.passing_orders) return true;
  return false;
}
