// What a case says of a bearing of any type, and what follows from that. See part.h for the conventions.
#pragma once
#include "solver/spec/film_spec.h"
#include "solver/spec/rolling_spec.h"
#include "solver/spec/thermal_spec.h"

typedef enum {
  BEARING_JOURNAL,
  BEARING_THRUST,
  BEARING_PAD,
  BEARING_CONE,
  BEARING_SPHERE,
  BEARING_ARC_PAD,
  BEARING_SPRING,
  BEARING_PINNED,
  BEARING_BALL,
  BEARING_ROLLER,
  BEARING_TYPES
} BearingType;

// The name of each type, as in a case file; they end with NULL.
extern const char *const BEARING_NAMES[];

// Along +z or -z. The first cannot be chosen: checking sets it for opposed rows of balls.
typedef enum { PUSHES_BOTH_WAYS = -1, PUSHES_FORWARD, PUSHES_BACK } Pushes;

// A movement or a load along x, y, z, rx and ry.
typedef struct {
  const Node *source;
  double along[RIGID_AXES];
} Pose;

// Stiffnesses or damping coefficients, the same in x as in y.
typedef struct {
  const Node *source;
  double radial, axial, tilt;
} Rates;

// A spring, or a pin.
typedef struct {
  Rates stiffness;
  bool holds_axially;
} SpringSpec;

struct Bearing {
  const Node *source;
  const char *name;
  BearingType type;

  // It has exactly one of these, and the others are NULL.
  FilmSpec *film;
  SpringSpec *spring;
  RollingSpec *rolling;

  Pushes pushes; // of a thrust face, or of balls
  Rates damping; // of a spring, balls or rollers; a film finds its own

  // Alone.
  Pose position, load;
  bool is_free[RIGID_AXES]; // the axes that the load moves

  // On a shaft or a carriage.
  double at;
  double centre[3], frame[3][3]; // on a carriage: its place, and its own x, y and z
  Pose misalignment;
  Rates seat;

  const char *shaft_group, *housing_group;
  Mate mates[SIDES];
  HeatMate heat[SIDES];
};

// Of the rigid axes.
static inline bool axis_is_radial(int axis) { return axis == AXIS_X || axis == AXIS_Y; }
static inline bool axis_is_tilt(int axis) { return axis == AXIS_RX || axis == AXIS_RY; }

static inline double rate_along(const Rates *rates, int axis) {
  if (axis_is_radial(axis)) return rates->radial;
  return axis == AXIS_Z ? rates->axial : rates->tilt;
}
static inline double pushes_sign(Pushes pushes) { return pushes == PUSHES_FORWARD ? 1 : -1; }

// Whether it resists, or at least acts on, a movement along one of the rigid axes.
bool bearing_holds(const Bearing *bearing, int axis);

// Each is 0 without a film. The second is the highest order of the waves of the shaft's form that pass it.
static inline int bearing_pocket_count(const Bearing *bearing) {
  return bearing->film ? bearing->film->layout.pocket_count : 0;
}
static inline int bearing_passing_orders(const Bearing *bearing) {
  return bearing->film ? bearing->film->layout.passing_orders : 0;
}
// Each is NULL without a film.
static inline const Surface *bearing_surface(const Bearing *bearing) {
  return bearing->film ? &bearing->film->layout.surface : NULL;
}
static inline const Bearing *bearing_partner(const Bearing *bearing) {
  return bearing->film ? bearing->film->partner : NULL;
}
// Whether the bearing's own feed has sensors, and whether it has integral action too.
static inline bool bearing_has_sensor(const Bearing *bearing) {
  return bearing->film && feed_has_sensor(&bearing->film->feed);
}
static inline bool bearing_integrates(const Bearing *bearing) {
  return bearing->film && feed_integrates(&bearing->film->feed);
}
// The pocket's own feed, or else the bearing's.
const FeedSpec *pocket_feed(const Bearing *bearing, int pocket);
bool bearing_draws_on_supply(const Bearing *bearing);

// How far a unit movement along each of a carriage's axes moves it along one of a bearing's.
void carriage_lever(const Bearing *bearing, int axis, double lever[CARRIAGE_AXES]);
// Of a bearing that has a partner: the partner's pocket across from one, or -1.
int partner_pocket(const Bearing *bearing, int pocket);
// How far the partner moves along one of its rigid axes when the part between them moves by a unit along one
// of this bearing's.
double partner_lever(const Bearing *bearing, int partner_axis, int axis);
