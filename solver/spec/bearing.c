// What follows from a checked bearing: the axes that it holds, its feeds, and its levers.
#include "solver/base/vector.h"
#include "solver/spec/case.h"

#include <string.h>

const char *const BEARING_NAMES[BEARING_TYPES + 1] = {
    [BEARING_JOURNAL] = "journal", [BEARING_THRUST] = "thrust", [BEARING_PAD] = "pad",
    [BEARING_CONE] = "cone",       [BEARING_SPHERE] = "sphere", [BEARING_ARC_PAD] = "arc_pad",
    [BEARING_SPRING] = "spring",   [BEARING_PINNED] = "pinned", [BEARING_BALL] = "ball",
    [BEARING_ROLLER] = "roller"};

const FeedSpec *pocket_feed(const Bearing *bearing, int pocket) {
  const PocketSpec *entry = bearing->film->pocket_entries[pocket];
  return entry->feed.source ? &entry->feed : &bearing->film->feed;
}

bool bearing_holds(const Bearing *bearing, int axis) {
  const bool is_radial = axis <= AXIS_Y, is_axial = axis == AXIS_Z;
  switch (bearing->type) {
  case BEARING_CONE:
    return true;
  case BEARING_SPHERE:
    return axis <= AXIS_Z;
  case BEARING_JOURNAL:
  case BEARING_ARC_PAD:
  case BEARING_ROLLER:
    return !is_axial;
  case BEARING_SPRING:
    return (is_radial  ? bearing->spring->stiffness.radial
            : is_axial ? bearing->spring->stiffness.axial
                       : bearing->spring->stiffness.tilt) > 0;
  case BEARING_PINNED:
    return is_radial || (is_axial && bearing->spring->holds_axially);
  case BEARING_BALL:
    return !is_radial || bearing->rolling->contact_angle < TURN / 4 - 1e-6;
  default:
    return !is_radial;
  }
}

bool bearing_draws_on_supply(const Bearing *bearing) {
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++)
    if (pocket_feed(bearing, pocket)->is_shared) return true;
  return false;
}

void carriage_lever(const Bearing *bearing, int axis, double lever[CARRIAGE_AXES]) {
  const double *direction = bearing->frame[axis % 3];
  memset(lever, 0, CARRIAGE_AXES * sizeof(double));
  memcpy(lever + (axis <= AXIS_Z ? 0 : 3), direction, 3 * sizeof(double));
  if (axis <= AXIS_Z) cross(bearing->centre, direction, lever + 3);
}

static void place_pocket(const Bearing *bearing, int pocket, double place[3]) {
  const Point centre = layout_pocket_centre(&bearing->film->layout, pocket);
  double own[3];
  surface_point(&bearing->film->layout.surface, centre.at[U], centre.at[V], own);
  for (int i = 0; i < 3; i++) place[i] = bearing->type == BEARING_PAD ? 0 : own[i];
  for (int i = 0; i < 3 && bearing->type == BEARING_PAD; i++) add_scaled(place, own[i], bearing->frame[i]);
}

int partner_pocket(const Bearing *bearing, int pocket) {
  const Bearing *other = bearing->film->partner;
  double own[3], apart[3], least = INFINITY;
  int nearest = -1;
  place_pocket(bearing, pocket, own);
  for (int k = 0; k < bearing_pocket_count(other); k++) {
    place_pocket(other, k, apart);
    add_scaled(apart, -1, own);
    if (pocket_feed(other, k) == &other->film->feed && norm3(apart) < least * (1 - 1e-6))
      nearest = k, least = norm3(apart);
  }
  return nearest;
}

// A tilt about the bearing's centre c moves the carriage's origin by c x the tilt.
double partner_lever(const Bearing *bearing, int partner_axis, int axis) {
  if (bearing->type != BEARING_PAD) return partner_axis == axis;
  double lever[CARRIAGE_AXES], shift[3];
  carriage_lever(bearing->film->partner, partner_axis, lever);
  if (axis <= AXIS_Z) return dot3(lever, bearing->frame[axis]);
  cross(bearing->centre, bearing->frame[axis - AXIS_RX], shift);
  return dot3(lever, shift) + dot3(lever + 3, bearing->frame[axis - AXIS_RX]);
}
