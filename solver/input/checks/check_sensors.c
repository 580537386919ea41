#include "solver/input/checks/check_sensors.h"

#include "solver/base/vector.h"

// Of the Gram matrix of the pockets' directions, whose entries are of order 1. Below it they span too few
// axes.
static const double MIN_DETERMINANT = 1e-9;

static bool check_sensed_axis(const Reader *reader, const Bearing *bearing, int axis) {
  const FeedSpec *feed = &bearing->film->feed;
  if (!bearing_holds(bearing, axis))
    return forbid_key(reader, feed->set_point.source, axis_key(axis),
                      "by a bearing that does not act that way");
  const bool is_fixed = !case_is_assembly(reader->spec) && !bearing->is_free[axis];
  if (feed_integrates(feed) && is_fixed)
    return refuse_key(reader->fault, feed->source, "law",
                      "is pi, which sets the position along %s itself; give a load instead, or use p",
                      axis_key(axis));
  return true;
}

static void find_pocket_direction(const GapModes *modes, int pocket, double direction[3]) {
  const Point centre = layout_pocket_centre(modes->layout, pocket);
  double values[MAX_COORDINATES];
  gap_modes_at(modes, centre.at[U], centre.at[V], values);
  for (int j = 0; j < modes->count; j++)
    if (!axis_is_tilt(modes->axis[j])) direction[modes->axis[j]] = values[j];
}

// The directions in which the valves' pockets push must span the axes that the integrators hold.
static bool check_controllable(const Reader *reader, const Bearing *bearing) {
  const FilmSpec *film = bearing->film;
  if (film->feed.law != LAW_PI) return true;
  const GapModes modes = gap_modes(&film->layout, film->clearance, false);
  double gram[3][3] = {{0}};
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++) {
    if (pocket_feed(bearing, pocket) != &film->feed) continue;
    double direction[3] = {0};
    find_pocket_direction(&modes, pocket, direction);
    for (int i = 0; i < 3; i++) add_scaled(gram[i], direction[i], direction);
  }
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++)
    if (!bearing_holds(bearing, axis)) gram[axis][axis] += 1;
  double inverse[3][3];
  if (invert3(gram, inverse) > MIN_DETERMINANT) return true;
  return refuse_key(
      reader->fault, film->feed.source, "law",
      "is pi, but the pockets cannot push along every axis that it holds; add pockets, or use p");
}

// Against another bearing of the same shaft.
static bool check_against(const Reader *reader, const Bearing *bearing, const Bearing *other) {
  const FeedSpec *feed = &bearing->film->feed;
  const bool are_radial = bearing_holds(bearing, AXIS_X) && bearing_holds(other, AXIS_X);
  const bool are_axial = bearing_holds(bearing, AXIS_Z) && bearing_holds(other, AXIS_Z);
  const bool is_before_sensor = (other->at - bearing->at) * (other->at - feed->sensor_at) < 0;
  if (are_radial && other->type != BEARING_ARC_PAD && is_before_sensor)
    return refuse_key(
        reader->fault, feed->source, "sensor_at",
        "lies beyond '%s', about which the shaft rocks, so the valves would push the wrong way; "
        "sense on this side of it",
        other->name);
  if (!feed_integrates(feed) || !bearing_integrates(other)) return true;
  if (are_axial || (are_radial && feed->sensor_at == other->film->feed.sensor_at))
    return refuse_key(
        reader->fault, feed->source, "law",
        "is pi, as is that of '%s', and the two would fight over one movement; make one of them p",
        other->name);
  return true;
}

static bool check_sensor(const Reader *reader, const Bearing *bearing) {
  const Case *spec = reader->spec;
  const FeedSpec *feed = &bearing->film->feed;
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++)
    if (!check_sensed_axis(reader, bearing, axis)) return false;
  if (!check_controllable(reader, bearing)) return false;
  if (!spec->shaft.source) return true;
  if (!check_before_tail(reader, feed->source, "sensor_at", feed->sensor_at)) return false;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *other = &spec->bearings.at[b];
    if (other != bearing && !check_against(reader, bearing, other)) return false;
  }
  return true;
}

bool check_sensors(const Reader *reader) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    const Bearing *bearing = &reader->spec->bearings.at[b];
    if (bearing_has_sensor(bearing) && !check_sensor(reader, bearing)) return false;
  }
  return true;
}
