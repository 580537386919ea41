#include "solver/input/checks/check_alone.h"

static const double MIN_GAP_RATIO = 1e-6; // of a held film's gap to its clearance; any less counts as closed

static bool check_unheld_axis(const Reader *reader, const Bearing *bearing, int axis) {
  const bool is_loaded = or_else(bearing->load.along[axis], 0) != 0;
  const Pose *given = is_loaded ? &bearing->load : &bearing->position;
  if (or_else(given->along[axis], 0) == 0) return true;
  return refuse_key(reader->fault, given->source, axis_key(axis),
                    "is not used, as this bearing does not act along %s; remove it", axis_key(axis));
}

// Any load frees the displacements, and either moment frees both tilts, unless the position fixes them.
static bool check_held_axis(const Reader *reader, Bearing *bearing, int axis) {
  const double *load = bearing->load.along;
  const bool is_fixed = is_given(bearing->position.along[axis]);
  if (is_fixed && is_given(load[axis]))
    return refuse_key(reader->fault, bearing->load.source, axis_key(axis),
                      "is also fixed by position.%s; give only one of them", axis_key(axis));
  const bool has_moment = is_given(load[AXIS_RX]) || is_given(load[AXIS_RY]);
  const bool is_loaded = axis_is_tilt(axis) ? has_moment : bearing->load.source != NULL;
  bearing->is_free[axis] = is_loaded && !is_fixed;
  return true;
}

static bool check_position_is_clear(const Reader *reader, const Bearing *bearing) {
  const double clearance = bearing->film->clearance;
  const double min_gap = min_gap_of(bearing->film, bearing->position.along);
  if (min_gap > MIN_GAP_RATIO * clearance) return true;
  return refuse(reader->fault, bearing->position.source,
                "is beyond the clearance of %s: the least gap would be %s; move or tilt it less",
                show(clearance, DIM_GAP).text, show(min_gap, DIM_GAP).text);
}

bool check_alone(const Reader *reader, Bearing *bearing) {
  if (bearing->type == BEARING_PINNED)
    return refuse_key(reader->fault, bearing->source, "type", "is pinned, which needs a shaft; add one");
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    const bool passes = bearing_holds(bearing, axis) ? check_held_axis(reader, bearing, axis)
                                                     : check_unheld_axis(reader, bearing, axis);
    if (!passes) return false;
  }
  return !bearing->film || check_position_is_clear(reader, bearing);
}
