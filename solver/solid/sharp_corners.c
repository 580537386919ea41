#include "solver/solid/sharp_corners.h"

#include "solver/numerics/ranks.h"

// The distance within which the stress is limited: a share of the grading's reach, which makes it a 50th of a
// shaft's mean diameter, and at most a share of the wall there.
static const double REACH_SHARE = 0.07, WALL_SHARE = 0.2;
static const double SEARCHED = 5; // of those distances, for the limit

typedef struct {
  double radius, z, distance;
} SharpCorner;

// In its own distances.
static double distance_from(const SharpCorner *corner, const double at[3]) {
  const double along = at[2] - corner->z, across = sqrt(at[0] * at[0] + at[1] * at[1]) - corner->radius;
  return sqrt(along * along + across * across) / corner->distance;
}

// A mesh with no node in that range is too coarse to have a false peak.
static void limit_near(const NodeRun *run, const SharpCorner *corner, double *stresses, double *equivalent) {
  const Vertex *nodes = run->mesh->nodes.at + run->first;
  double limit = 0;
  for (int node = 0; node < run->count; node++) {
    const double distance = distance_from(corner, nodes[node].at);
    if (distance >= 1 && distance < SEARCHED && equivalent[node] > limit) limit = equivalent[node];
  }
  limit = max_over_ranks(run->comm, limit);
  for (size_t node = 0; node < (size_t)run->count && limit > 0; node++) {
    if (equivalent[node] <= limit || distance_from(corner, nodes[node].at) >= 1) continue;
    for (int c = 0; c < STRESS_COMPONENTS; c++)
      stresses[node * STRESS_COMPONENTS + c] *= limit / equivalent[node];
    equivalent[node] = limit;
  }
}

void limit_corner_stresses(const SolidModel *model, double *stresses, double *equivalent) {
  const Profile *profile = &model->body->profile;
  for (int index = 0; index <= profile->segments.count && model->harmonics; index++) {
    const Joint joint = profile_joint(profile, index);
    const double feet[WALL_SIDES] = {joint.radii[SHARED_FACE], joint.radii[OUTER_STEP]};
    const double distance = fmin(REACH_SHARE * profile->reach, WALL_SHARE * (feet[OUTSIDE] - feet[INSIDE]));
    for (int side = 0; side < WALL_SIDES; side++) {
      const SharpCorner corner = {.radius = feet[side], .z = joint.z, .distance = distance};
      if (joint_is_sharp(profile, &joint, side)) limit_near(&model->drawn, &corner, stresses, equivalent);
    }
  }
}
