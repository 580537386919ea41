// A linear spring, and a pin, which is one too stiff to move measurably.
#include "solver/support/spring.h"

static const double PIN_STIFFNESS = 1e18; // N/m or N m/rad: a meganewton moves it by a picometre
static const double TYPICAL_LOAD = 1e4;   // N

static double stiffness_along(const Bearing *spec, int axis) {
  if (spec->type == BEARING_PINNED) return bearing_holds(spec, axis) ? PIN_STIFFNESS : 0;
  return rate_along(&spec->spring->stiffness, axis);
}

// A very stiff spring's typical movement is that under a typical load, which keeps the unknowns alike in
// size.
static void create(Support *support, const SolveContext *solve) {
  (void)solve;
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++)
    support->units[axis] = fmin(support->units[axis], TYPICAL_LOAD / stiffness_along(support->spec, axis));
}

static Error evaluate(Support *support) {
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    support->tangent[axis][axis] = stiffness_along(support->spec, axis);
    support->force[axis] = -support->tangent[axis][axis] * support->q[axis];
  }
  return SUCCESS;
}

const SupportType SPRING_SUPPORT = {.create = create, .evaluate = evaluate};
