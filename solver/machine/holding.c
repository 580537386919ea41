// Which rigid movements of a shaft its supports resist. One that nothing resists and nothing loads stays
// at zero; one that is loaded is an error.
#include "solver/base/dimension.h"
#include "solver/machine/spindle.h"
#include "solver/numerics/dense.h"

Holding find_holding(const Case *spec) {
  Holding holding = {0};
  bool holds_tilt = false;
  for (int i = 0; i < spec->bearings.count; i++) {
    const Bearing *bearing = &spec->bearings.at[i];
    holding.is_held[AXIS_Z] |= bearing_holds(bearing, AXIS_Z);
    holds_tilt |= bearing_holds(bearing, AXIS_RX);
    if (!bearing_holds(bearing, AXIS_X)) continue;
    if (!holding.is_held[AXIS_X]) holding.pivot = bearing->at;
    holds_tilt |= fabs(bearing->at - holding.pivot) > 1e-9 * spec->shaft.length;
    holding.is_held[AXIS_X] = holding.is_held[AXIS_Y] = true;
  }
  holding.is_held[AXIS_RX] = holding.is_held[AXIS_RY] = holds_tilt;
  return holding;
}

int unheld_axis(const Holding *holding, const double wrench[WRENCH], double length, double min_force) {
  for (int axis = 0; axis < RIGID_AXES; axis++)
    if (!holding->is_held[axis] && fabs(wrench[axis]) > min_force * (axis_is_tilt(axis) ? length : 1))
      return axis;
  return -1;
}

bool spindle_check(const Case *spec, Fault *fault) {
  static const char *const MOVEMENTS[] = {"along x", "along y", "along z", "against tilting about x",
                                          "against tilting about y"};
  static const char *const FIXES[] = {"a radial support", "a radial support",
                                      "a thrust bearing or an axial spring", "a second radial support",
                                      "a second radial support"};
  const Holding holding = find_holding(spec);
  Loading loading = {0};
  double wrench[WRENCH], force[3], gross = 0;
  loading_add_weight(&loading, spec);
  const Body *body = spec->shaft.body;
  // A shaft from a file has no sections to weigh.
  for (int i = 0; i < 3 && body; i++) force[i] = body->mass * body->gravity[i];
  if (body && body->is_from_file)
    loading_add(&loading, &spec->shaft, (Place){.at = body->centre[AXIS_Z]}, force, NULL);
  for (int i = 0; i < spec->loads.count; i++) {
    loading_add_load(&loading, spec, &spec->loads.at[i], force);
    gross += largest_magnitude(force, 3);
  }
  loading_resultant(&loading, &spec->shaft, INFINITY, holding.pivot, wrench);
  loading_free(&loading);
  const int axis =
      unheld_axis(&holding, wrench, spec->shaft.length, 1e-9 * (gross + largest_magnitude(wrench, 3)));
  return axis < 0 ||
         refuse_key(fault, spec->source, "bearings",
                    "nothing holds the shaft %s, where its loads come to %s; add %s", MOVEMENTS[axis],
                    show(wrench[axis], axis_is_tilt(axis) ? DIM_MOMENT : DIM_FORCE).text, FIXES[axis]);
}
