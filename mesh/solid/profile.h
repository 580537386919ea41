// The outline of a body of revolution about z, and how finely it is to be meshed.
#pragma once
#include "mesh/axis.h"

#include <stdint.h>

enum { INSIDE, OUTSIDE, WALL_SIDES };

// A length of the body with straight sides. Neighbours must share part of their end faces.
typedef struct {
  double z[2];
  double inner[2], outer[2]; // the radii at those ends
  // The radii at the foot of the steps between it and the segment before; 0 for a sharp corner.
  double fillets[WALL_SIDES];
} Segment;

// A stretch of z, or of the radius at one z, on which something bears.
typedef struct {
  double low, high;
  double at; // the z of a flat one
} Seat;

// The faces of a ring that may be held.
enum { HELD_INSIDE = 1, HELD_OUTSIDE = 2, HELD_FRONT = 4, HELD_REAR = 8 };

// It owns its arrays.
typedef struct {
  ARRAY(Segment) segments; // by rising z; an element's `material` is its segment's index
  ARRAY(Seat) seats;       // along z; one without length is where a force acts
  ARRAY(Seat) flat_seats;
  Doubles supports; // the z of a shaft's bearings that have no film
  unsigned held_faces;

  double size;  // of an element on a seat; along z it grows threefold away from all
  double reach; // within which corners make the elements smaller
  // Whether they shrink as the root of the distance from a sharp corner. Otherwise they only halve at a step,
  // which suits multigrid.
  bool is_graded;
  int sectors; // the elements round the axis, in 3D
} Profile;

void profile_free(Profile *profile);
// About how many elements its section has.
double profile_elements(const Profile *profile);
uint64_t profile_hash(const Profile *profile);

// The z of the lines between a segment's elements, when each is cut into `split`.
Doubles profile_along(const Profile *profile, int segment, int split);

// Where two segments meet, or the body ends. Its radii rise, and bound the step in the bore, the face that
// both segments share, and the step outside.
enum { INNER_STEP, SHARED_FACE, OUTER_STEP, JOINT_PARTS };
typedef struct {
  double z, radii[JOINT_PARTS + 1];
  double fillets[WALL_SIDES];
  // The sign of the step in each side's radius, along z. It is 0 without one.
  int rises[WALL_SIDES];
} Joint;
// At the front of a segment; one beyond the last gives the rear end.
Joint profile_joint(const Profile *profile, int index);
// Whether the stress is singular at its foot on one side: that of a step without a fillet, or the edge of a
// held face. Only a graded mesh follows that.
bool joint_is_sharp(const Profile *profile, const Joint *joint, int side);
// The radii of the lines across one of its parts: the layers that it needs, and the lines for any number,
// which counts them after they are split.
int profile_layers(const Profile *profile, const Joint *joint, int part);
Doubles profile_across(const Profile *profile, const Joint *joint, int part, int layers, int split);
