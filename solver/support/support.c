#include "solver/support/support.h"

#include <string.h>

static const double USUAL_ARM = 0.1; // m: at which a tilt is measured, until a type sets its own

void support_set_units(Support *support, double length, double arm) {
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    support->units[axis] = axis_is_tilt(axis) ? length / arm : length;
}

Support *support_create(const SupportType *type, const Bearing *spec, const SolveContext *solve) {
  Support *support = NEW(Support, 1);
  *support = (Support){.type = type,
                       .spec = spec,
                       .in_case = solve->spec,
                       .speed = solve->spec->speed,
                       .analytic_axes = RIGID_AXES,
                       .axes = RIGID_AXES,
                       .max_step = INFINITY,
                       .travel = INFINITY};
  support_set_units(support, USUAL_MOVEMENT, USUAL_ARM);
  for (int axis = 0; axis < RIGID_AXES; axis++)
    support->damping[axis][axis] = or_else(rate_along(&spec->damping, axis), 0);
  support->type->create(support, solve);
  support->tangent = allocate((size_t)support->axes, sizeof *support->tangent);
  if (bearing_partner(spec))
    support->partner_tangent = allocate((size_t)support->axes, sizeof *support->tangent);
  return support;
}

void support_destroy(Support *support) {
  if (!support) return;
  if (support->type->destroy) support->type->destroy(support);
  free(support->state);
  free(support->objection);
  free(support->tangent);
  free(support->partner_tangent);
  free(support);
}

void support_set_speed(Support *support, double speed) {
  if (speed == support->speed) return;
  support->speed = speed;
  support->is_current = false;
  if (support->type->set_speed) support->type->set_speed(support);
}

Error support_evaluate(Support *support, const double *q) {
  for (int axis = 0; axis < support->axes; axis++) {
    support->is_current &= support->q[axis] == q[axis] && support->solved_q[axis] == q[axis];
    support->q[axis] = q[axis];
    support->solved_q[axis] = q[axis];
  }
  if (support->is_current) return SUCCESS;
  memset(support->force, 0, sizeof support->force);
  memset(support->tangent, 0, support->axes * sizeof *support->tangent);
  const Error error = support->type->evaluate(support);
  support->is_current = !failed(error);
  return error_in(error, support->spec->name);
}

void support_couple(Support *support) {
  if (support->partner) support->type->couple(support);
}

double support_gap_ratio(const Support *support, const double *q) {
  return support->type->gap_ratio ? support->type->gap_ratio(support, q) : INFINITY;
}

Error support_refine(Support *support, double slack, bool *has_changed) {
  *has_changed = false;
  if (!support->type->refine) return SUCCESS;
  const Error error = support->type->refine(support, slack, has_changed);
  if (*has_changed) support->is_current = false;
  return error_in(error, support->spec->name);
}

// A bent journal's is that of its centre.
static void find_position(const Support *support, double position[RIGID_AXES]) {
  memcpy(position, support->q, RIGID_AXES * sizeof *position);
  for (int axis = RIGID_AXES; axis < support->analytic_axes; axis++)
    position[bending_direction(axis)] += support->q[axis] * legendre(bending_degree(axis), 0);
}

Error support_report(Support *support, BearingResult *result, Warnings warnings) {
  result->type = BEARING_NAMES[support->spec->type];
  find_position(support, result->position);
  COPY_INTO(result->force, support->force);
  result->moment[AXIS_X] = support->force[AXIS_RX];
  result->moment[AXIS_Y] = support->force[AXIS_RY];
  result->moment[AXIS_Z] = 0;
  for (int axis = 0; axis < RIGID_AXES; axis++) COPY_INTO(support->stiffness[axis], support->tangent[axis]);
  const Error error = support->type->report ? support->type->report(support, result, warnings) : SUCCESS;
  COPY_INTO(result->stiffness, support->stiffness);
  COPY_INTO(result->damping, support->damping);
  return error_in(error, support->spec->name);
}

void support_draw(const Support *support, Parts *parts) {
  if (support->type->draw) support->type->draw(support, parts);
}
