// A corner's own plane has the coordinates (a, b) from it: a along z towards the seat, and b along the radius
// towards the top of the shoulder. The corner goes to the middle of the arc.
#include "mesh/solid/fillet.h"

#include <math.h>

static const double ON_FACE = 1e-9;         // m
static const double DEPTH_PER_RADIUS = 1.5; // to which nodes follow
static const double MAX_DEPTH_SHARE = 0.5;  // of the material that is there
// Of a seat that rises away from its shoulder. A steeper one makes a groove too narrow to be mapped.
static const double MAX_SLOPE = 0.6;

typedef struct {
  double radius, z;    // of the corner
  double way, outward; // the signs of a along z, and of b along r
  double slope;        // of the seat, db / da
  double fillet;       // its radius
  double half_sweep;   // half the angle of the arc
  double tangent;      // from the corner to each end of the arc
  double depths[2];    // to which nodes follow, behind the shoulder and under the seat
} Corner;

bool profile_has_fillets(const Profile *profile) {
  for (int s = 0; s < profile->segments.count; s++)
    if (profile->segments.at[s].fillets[INSIDE] > 0 || profile->segments.at[s].fillets[OUTSIDE] > 0)
      return true;
  return false;
}

int fillet_seat(const Profile *profile, int joint, int side) {
  const int rise = profile_joint(profile, joint).rises[side];
  if (rise == 0) return -1;
  const bool is_before = (rise > 0) == (side == OUTSIDE);
  return is_before ? joint - 1 : joint;
}

static double length_of(const Segment *segment) { return segment->z[1] - segment->z[0]; }

static Corner find_corner(const Profile *profile, int index, int side) {
  const Joint joint = profile_joint(profile, index);
  const int s = fillet_seat(profile, index, side);
  const Segment *seat = &profile->segments.at[s];
  const Segment *behind = &profile->segments.at[s == index ? index - 1 : index];
  const double *radii = side == OUTSIDE ? seat->outer : seat->inner;
  Corner corner = {.radius = joint.radii[side == OUTSIDE ? OUTER_STEP : SHARED_FACE],
                   .z = joint.z,
                   .way = s == index ? 1 : -1,
                   .outward = side == OUTSIDE ? 1 : -1,
                   .fillet = joint.fillets[side]};
  corner.slope = corner.way * corner.outward * (radii[1] - radii[0]) / length_of(seat);
  corner.half_sweep = (M_PI / 2 + atan(corner.slope)) / 2;
  corner.tangent = corner.fillet * tan(corner.half_sweep);
  const double material[2] = {length_of(behind), joint.radii[OUTER_STEP] - joint.radii[SHARED_FACE]};
  for (int k = 0; k < 2; k++)
    corner.depths[k] = fmin(DEPTH_PER_RADIUS * corner.fillet, MAX_DEPTH_SHARE * material[k]);
  return corner;
}

double fillet_length(const Profile *profile, int joint, int side) {
  if (fillet_seat(profile, joint, side) < 0) return 0;
  const Corner corner = find_corner(profile, joint, side);
  return corner.tangent / hypot(1, corner.slope);
}

// A fillet at the seat's other end takes some of it.
double fillet_room(const Profile *profile, int joint, int side) {
  const Corner corner = find_corner(profile, joint, side);
  if (corner.slope > MAX_SLOPE) return 0;
  const int seat = fillet_seat(profile, joint, side);
  const int other = seat == joint ? joint + 1 : joint - 1;
  const double taken = fillet_seat(profile, other, side) == seat ? fillet_length(profile, other, side) : 0;
  const double on_seat = (length_of(&profile->segments.at[seat]) - taken) * hypot(1, corner.slope);
  const Joint own = profile_joint(profile, joint);
  const int step = side == OUTSIDE ? OUTER_STEP : INNER_STEP;
  return fmax(0, fmin(on_seat, own.radii[step + 1] - own.radii[step])) / tan(corner.half_sweep);
}

// How a point of the seat or the shoulder moves onto the arc. It lies at `distance` from the corner, in the
// direction `along`, and `normal` points out of the body. The movement ends smoothly at the arc's end.
static void move_to_arc(const Corner *corner, double distance, const double along[2], const double normal[2],
                        double movement[2]) {
  const double share = fmax(0, 1 - distance / corner->tangent);
  const double straight = corner->tangent * share;
  const double arc = straight + (corner->fillet * corner->half_sweep - corner->tangent) * share * share;
  const double angle = arc / corner->fillet;
  for (int k = 0; k < 2; k++)
    movement[k] =
        (straight - corner->fillet * sin(angle)) * along[k] + corner->fillet * (1 - cos(angle)) * normal[k];
}

static double following_share(double depth, double most) { return pow(fmax(0, 1 - pow(depth / most, 2)), 2); }

static void add_movement(const Corner *corner, bool is_on_outline, const Vertex *node, Vertex *moved) {
  const double a = corner->way * (node->at[2] - corner->z);
  const double above_seat = corner->outward * (node->at[0] - corner->radius) - corner->slope * fmax(a, 0);
  const double stretch = hypot(1, corner->slope);
  // Rounding may put a node of either face a little outside the body, so the nearer face counts.
  const bool is_on_shoulder = above_seat > fmax(a, 0);
  const bool is_on_own_face = fabs(is_on_shoulder ? a : fmin(a, above_seat)) < ON_FACE;
  if (node->at[0] == 0 || (is_on_outline && !is_on_own_face)) return;
  double movement[2];
  if (is_on_shoulder)
    move_to_arc(corner, above_seat, (double[]){0, 1}, (double[]){1, 0}, movement);
  else
    move_to_arc(corner, fmax(a, 0) * stretch, (double[]){1 / stretch, corner->slope / stretch},
                (double[]){-corner->slope / stretch, 1 / stretch}, movement);
  const double share = following_share(fmin(a, 0), corner->depths[0]) *
                       following_share(fmin(above_seat, 0), corner->depths[1]);
  moved->at[2] += share * corner->way * movement[0];
  moved->at[0] += share * corner->outward * movement[1];
}

void round_corners(const Profile *profile, const bool *is_on_outline, Vertex *nodes, int count) {
  ARRAY(Corner) corners = {0};
  for (int joint = 1; joint < profile->segments.count; joint++)
    for (int side = 0; side < WALL_SIDES; side++)
      if (profile->segments.at[joint].fillets[side] > 0) PUSH(corners, find_corner(profile, joint, side));
  for (int node = 0; node < count; node++) {
    const Vertex sharp = nodes[node];
    for (int c = 0; c < corners.count; c++)
      add_movement(&corners.at[c], is_on_outline[node], &sharp, &nodes[node]);
  }
  free(corners.at);
}
