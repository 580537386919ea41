#include "solver/spec/bearing.h"

#include "solver/base/vector.h"

#include <string.h>

// rad; a ball bearing whose contact angle is this near 90 degrees carries thrust alone.
static const double THRUST_ANGLE_TOLERANCE = 1e-6;
// Relative; of two pockets that are this nearly as far, the first counts as the nearer, whatever the
// rounding.
static const double DISTANCE_TOLERANCE = 1e-6;

const char *const BEARING_NAMES[BEARING_TYPES + 1] = {
    [BEARING_JOURNAL] = "journal", [BEARING_THRUST] = "thrust", [BEARING_PAD] = "pad",
    [BEARING_CONE] = "cone",       [BEARING_SPHERE] = "sphere", [BEARING_ARC_PAD] = "arc_pad",
    [BEARING_SPRING] = "spring",   [BEARING_PINNED] = "pinned", [BEARING_BALL] = "ball",
    [BEARING_ROLLER] = "roller"};

bool bearing_holds(const Bearing *bearing, int axis) {
  const bool is_radial = axis_is_radial(axis);
  const bool is_axial = axis == AXIS_Z;
  switch (bearing->type) {
  case BEARING_CONE:
    return true;
  case BEARING_SPHERE:
    return is_radial || is_axial;
  case BEARING_JOURNAL:
  case BEARING_ARC_PAD:
  case BEARING_ROLLER:
    return !is_axial;
  case BEARING_THRUST:
  case BEARING_PAD:
    return !is_radial;
  case BEARING_SPRING:
    return rate_along(&bearing->spring->stiffness, axis) > 0;
  case BEARING_PINNED:
    return is_radial || (is_axial && bearing->spring->holds_axially);
  case BEARING_BALL:
    return !is_radial || bearing->rolling->contact_angle < TURN / 4 - THRUST_ANGLE_TOLERANCE;
  case BEARING_TYPES:
    break;
  }
  return false;
}

const FeedSpec *pocket_feed(const Bearing *bearing, int pocket) {
  const PocketSpec *entry = bearing->film->pocket_entries[pocket];
  return entry->feed.source ? &entry->feed : &bearing->film->feed;
}

bool bearing_draws_on_supply(const Bearing *bearing) {
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++)
    if (pocket_feed(bearing, pocket)->is_shared) return true;
  return false;
}

// A turn w of the carriage moves the bearing's centre c by w x c, which along a direction d is w . (c x d).
void carriage_lever(const Bearing *bearing, int axis, double lever[CARRIAGE_AXES]) {
  double *by_shift = lever + CARRIAGE_ALONG_X;
  double *by_turn = lever + CARRIAGE_ABOUT_X;
  memset(lever, 0, CARRIAGE_AXES * sizeof(double));
  if (axis_is_tilt(axis)) {
    memcpy(by_turn, bearing->frame[axis - AXIS_RX], sizeof bearing->frame[0]);
  } else {
    memcpy(by_shift, bearing->frame[axis], sizeof bearing->frame[0]);
    cross(bearing->centre, bearing->frame[axis], by_turn);
  }
}

// From the bearing's centre, in the axes of the shaft or the carriage.
static void locate_pocket(const Bearing *bearing, int pocket, double place[3]) {
  const Layout *layout = &bearing->film->layout;
  const Point centre = layout_pocket_centre(layout, pocket);
  surface_point(&layout->surface, centre.at[U], centre.at[V], place);
  if (bearing->type != BEARING_PAD) return;
  double turned[3] = {0};
  for (int i = 0; i < 3; i++) add_scaled(turned, place[i], bearing->frame[i]);
  memcpy(place, turned, sizeof turned);
}

int partner_pocket(const Bearing *bearing, int pocket) {
  const Bearing *partner = bearing->film->partner;
  double own_place[3];
  locate_pocket(bearing, pocket, own_place);
  int nearest = -1;
  double min_distance = INFINITY;
  for (int k = 0; k < bearing_pocket_count(partner); k++) {
    if (pocket_feed(partner, k) != &partner->film->feed) continue;
    double offset[3];
    locate_pocket(partner, k, offset);
    add_scaled(offset, -1, own_place);
    if (norm3(offset) < min_distance * (1 - DISTANCE_TOLERANCE)) {
      nearest = k;
      min_distance = norm3(offset);
    }
  }
  return nearest;
}

// A tilt about the bearing's centre c moves the carriage's origin by c x the tilt.
double partner_lever(const Bearing *bearing, int partner_axis, int axis) {
  if (bearing->type != BEARING_PAD) return partner_axis == axis ? 1 : 0;
  double lever[CARRIAGE_AXES];
  carriage_lever(bearing->film->partner, partner_axis, lever);
  const double *by_shift = lever + CARRIAGE_ALONG_X;
  const double *by_turn = lever + CARRIAGE_ABOUT_X;
  if (!axis_is_tilt(axis)) return dot3(by_shift, bearing->frame[axis]);
  const double *tilt = bearing->frame[axis - AXIS_RX];
  double shift[3];
  cross(bearing->centre, tilt, shift);
  return dot3(by_shift, shift) + dot3(by_turn, tilt);
}
