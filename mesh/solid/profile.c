#include "mesh/solid/profile.h"

#include "solver/base/hash.h"

#include <math.h>

static const double SAME_PLACE = 1e-9; // m
static const double ON_FACE = 1e-6;    // m; within it a flat seat lies on a joint
static const double MAX_STRETCH = 3;   // of an element along z, over the size
// Where `size` equals `reach`: the elements across a seat that is narrow, and along a fillet's radius.
static const double ACROSS_SEAT = 3, ALONG_FILLET = 2.5;

// The share of an element, from a sharp corner, at which it is best cut in two. That cuts the corner's error
// eightfold, nearly as much as halving does where the stress is smooth.
static const double CORNER_CUT = 0.125;

void profile_free(Profile *profile) {
  free(profile->segments.at);
  free(profile->seats.at);
  free(profile->flat_seats.at);
  free(profile->supports.at);
  *profile = (Profile){0};
}

double profile_elements(const Profile *profile) {
  double area = 0;
  for (int s = 0; s < profile->segments.count; s++) {
    const Segment *segment = &profile->segments.at[s];
    area += fmax(segment->outer[0] - segment->inner[0], profile->size) * (segment->z[1] - segment->z[0]);
  }
  return area / pow(profile->size, 2);
}

#define HASH_ARRAY(hash, array)                                                                              \
  hash_numbers(hash, (const double *)(array).at, (array).count *(int)(sizeof *(array).at / sizeof(double)))

uint64_t profile_hash(const Profile *profile) {
  const double numbers[] = {profile->segments.count, profile->seats.count, profile->held_faces, profile->size,
                            profile->reach,          profile->is_graded,   profile->sectors};
  uint64_t hash = hash_numbers(0, numbers, LENGTH(numbers));
  hash = HASH_ARRAY(hash, profile->segments);
  hash = HASH_ARRAY(hash, profile->seats);
  hash = HASH_ARRAY(hash, profile->supports);
  return HASH_ARRAY(hash, profile->flat_seats);
}

static int step_sign(double from, double to) {
  if (fabs(to - from) < SAME_PLACE) return 0;
  return to > from ? 1 : -1;
}

Joint profile_joint(const Profile *profile, int index) {
  const Segment *segments = profile->segments.at;
  const bool is_front = index == 0, is_rear = index == profile->segments.count;
  const Segment *before = &segments[is_front ? index : index - 1];
  const Segment *after = &segments[is_rear ? index - 1 : index];
  const int ends[2] = {is_front ? 0 : 1, is_rear ? 1 : 0};
  const double inner[2] = {before->inner[ends[0]], after->inner[ends[1]]};
  const double outer[2] = {before->outer[ends[0]], after->outer[ends[1]]};
  Joint joint = {.z = after->z[ends[1]],
                 .radii = {fmin(inner[0], inner[1]), fmax(inner[0], inner[1]), fmin(outer[0], outer[1]),
                           fmax(outer[0], outer[1])},
                 .rises = {step_sign(inner[0], inner[1]), step_sign(outer[0], outer[1])}};
  if (!is_rear) COPY_INTO(joint.fillets, after->fillets);
  return joint;
}

static double fineness(const Profile *profile) { return profile->reach / profile->size; }

// From `low` to `high` elements have the length `scale`, if the size is the reach. They grow with the
// distance.
static Feature graded_stretch(const Profile *profile, double low, double high, double scale) {
  return (Feature){.low = low, .high = high, .near = scale, .far = scale, .cells = fineness(profile)};
}

// Elements are `length` long from `low` to `high`, and grow by half the distance from there.
static Feature even_stretch(double low, double high, double length) {
  return (Feature){.low = low, .high = high, .near = 2 * length, .far = 2 * length, .cells = 2};
}

static Feature sharp_corner(const Profile *profile, double at) {
  return (Feature){.low = at, .high = at, .near = 0, .far = profile->reach, .cells = fineness(profile)};
}

// The stress is singular at the foot of a step, and at the edge of a held face.
bool joint_is_sharp(const Profile *profile, const Joint *joint, int side) {
  if (!profile->is_graded || joint->fillets[side] > 0) return false;
  return joint->rises[side] != 0 ||
         (profile->held_faces & (HELD_FRONT | HELD_REAR | (side == INSIDE ? HELD_INSIDE : HELD_OUTSIDE)));
}

static void add_corner(const Profile *profile, const Joint *joint, int side, double at, AxisPlan *plan) {
  const double fillet = joint->fillets[side];
  if (fillet > 0)
    PUSH(plan->features, graded_stretch(profile, at - fillet, at + fillet, fillet / ALONG_FILLET));
  else if (profile->is_graded && (joint->rises[side] != 0 || profile->held_faces))
    PUSH(plan->features, sharp_corner(profile, at));
}

static double seat_scale(const Profile *profile, const Seat *seat) {
  const double width = seat->high - seat->low;
  return width > 0 ? fmin(profile->reach, width / ACROSS_SEAT) : profile->reach;
}

// A film's pressure falls to zero over its outer lands, so the elements are halved at its edges.
static void add_seat(const Profile *profile, const Seat *seat, AxisPlan *plan) {
  const double scale = seat_scale(profile, seat);
  PUSH(plan->features, graded_stretch(profile, seat->low, seat->high, scale));
  if (seat->high == seat->low) return;
  PUSH(plan->features, graded_stretch(profile, seat->low, seat->low, scale / 2));
  PUSH(plan->features, graded_stretch(profile, seat->high, seat->high, scale / 2));
}

// Each end is true if it is at a sharp corner.
static void cut_near_corners(Doubles *lines, const bool ends[2], int split) {
  double *first = lines->at, *last = lines->at + lines->count - 1;
  const bool is_one_element = lines->count == split + 1;
  if (split != 2 || (is_one_element && ends[0] && ends[1])) return;
  if (ends[0]) first[1] = first[0] + CORNER_CUT * (first[2] - first[0]);
  if (ends[1]) last[-1] = last[0] + CORNER_CUT * (last[-2] - last[0]);
}

Doubles profile_along(const Profile *profile, int segment, int split) {
  bool ends[2] = {false, false};
  const double size = profile->size;
  const double *z = profile->segments.at[segment].z;
  AxisPlan plan = {.low = z[0], .high = z[1], .min_cells = (z[1] - z[0]) / (MAX_STRETCH * size)};
  for (int end = 0; end < 2; end++) {
    const Joint joint = profile_joint(profile, segment + end);
    PUSH(plan.features, profile->is_graded ? graded_stretch(profile, z[end], z[end], profile->reach / 2)
                                           : even_stretch(z[end], z[end], size / 2));
    for (int side = 0; side < WALL_SIDES; side++) add_corner(profile, &joint, side, z[end], &plan);
    ends[end] = joint_is_sharp(profile, &joint, INSIDE) || joint_is_sharp(profile, &joint, OUTSIDE);
  }
  for (const Seat *seat = profile->seats.at; seat < profile->seats.at + profile->seats.count; seat++) {
    if (profile->is_graded)
      add_seat(profile, seat, &plan);
    else
      PUSH(plan.features, even_stretch(seat->low, seat->high, size));
  }
  const Axis axis = axis_from_plan(&plan);
  Doubles lines = axis_refined(&axis, split);
  free(axis.at);
  cut_near_corners(&lines, ends, split);
  return lines;
}

static bool is_even(const Profile *profile, const Joint *joint) {
  return !profile->is_graded && joint->fillets[INSIDE] == 0 && joint->fillets[OUTSIDE] == 0;
}

// The outer surface is always graded, since the films' higher harmonics fade within a small depth of it.
static Axis axis_across(const Profile *profile, const Joint *joint, int part) {
  const double *radii = joint->radii;
  const double feet[WALL_SIDES] = {radii[SHARED_FACE], radii[OUTER_STEP]};
  AxisPlan plan = {.low = radii[part], .high = radii[part + 1]};
  plan.min_cells = (plan.high - plan.low) / profile->size;
  for (int side = 0; side < WALL_SIDES; side++) add_corner(profile, joint, side, feet[side], &plan);
  if (!profile->is_graded) return axis_from_plan(&plan);
  if (joint->fillets[OUTSIDE] == 0) PUSH(plan.features, sharp_corner(profile, feet[OUTSIDE]));
  for (int i = 0; i < profile->flat_seats.count; i++) {
    const Seat *seat = &profile->flat_seats.at[i];
    const Feature stretch = graded_stretch(profile, seat->low, seat->high, seat_scale(profile, seat));
    if (fabs(seat->at - joint->z) < ON_FACE) PUSH(plan.features, stretch);
  }
  return axis_from_plan(&plan);
}

int profile_layers(const Profile *profile, const Joint *joint, int part) {
  const double width = joint->radii[part + 1] - joint->radii[part];
  if (part != SHARED_FACE && width < SAME_PLACE) return 0;
  if (is_even(profile, joint)) return part == SHARED_FACE ? 1 : (int)fmax(1, round(width / profile->size));
  const Axis axis = axis_across(profile, joint, part);
  const int layers = axis_cells(&axis);
  free(axis.at);
  return layers;
}

Doubles profile_across(const Profile *profile, const Joint *joint, int part, int layers, int split) {
  if (is_even(profile, joint)) return axis_uniform(joint->radii[part], joint->radii[part + 1], layers);
  const Axis axis = axis_across(profile, joint, part);
  Doubles radii = axis_with_cells(&axis, layers);
  free(axis.at);
  const bool feet[JOINT_PARTS + 1] = {false, joint_is_sharp(profile, joint, INSIDE),
                                      joint_is_sharp(profile, joint, OUTSIDE), false};
  cut_near_corners(&radii, feet + part, split);
  return radii;
}
