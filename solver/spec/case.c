#include "solver/spec/case.h"

bool case_has_runout(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++)
    if (bearing_passing_orders(&spec->bearings.at[i])) return true;
  return false;
}
