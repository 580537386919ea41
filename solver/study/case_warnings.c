#include "solver/study/case_warnings.h"

#include <math.h>

// A tailstock belongs on the bed, and a seat in each direction says what else a bearing stands on.
static bool stands_on_rigid_ground(const Case *spec, const Bearing *bearing) {
  if (bearing->housing_group || bearing->source == spec->shaft.tailstock.source) return false;
  if (!bearing->seat.source) return true;
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++)
    if (bearing_holds(bearing, axis) && isnan(rate_along(&bearing->seat, axis))) return true;
  return false;
}

void warn_of_case(const Case *spec, Results *results) {
  if (!spec->housing.source) return;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    if (stands_on_rigid_ground(spec, bearing))
      warn_of(results_bearing_warnings(results, bearing->name), WARNING_NOT_IN_HOUSING);
  }
}
