#include "solver/input/checks/checking.h"

#include <stdio.h>

const char *axis_key(int axis) {
  static const char *const NAMES[RIGID_AXES] = {
      [AXIS_X] = "x", [AXIS_Y] = "y", [AXIS_Z] = "z", [AXIS_RX] = "rx", [AXIS_RY] = "ry"};
  return NAMES[axis];
}

double min_gap_of(const FilmSpec *film, const double *displacement) {
  const GapModes modes = gap_modes(&film->layout, film->clearance, false);
  double q[MAX_AXES] = {0};
  for (int j = 0; displacement && j < modes.count; j++) q[j] = or_else(displacement[modes.axis[j]], 0);
  return gap_least(&modes, q, NULL);
}

bool check_before_tail(const Reader *reader, const Node *map, const char *key, double z) {
  const double length = reader->spec->shaft.length;
  if (z > length * (1 + LIMIT_ROUNDING))
    return refuse_key(reader->fault, map, key, "is behind the tail, at %s; move it forward",
                      show(length, DIM_LENGTH).text);
  return true;
}

Shown show_point(const double point[3]) {
  Shown shown;
  snprintf(shown.text, sizeof shown.text, "(%.4g, %.4g, %.4g)", in_usual_unit(point[0], DIM_LENGTH),
           in_usual_unit(point[1], DIM_LENGTH), in_usual_unit(point[2], DIM_LENGTH));
  return shown;
}
