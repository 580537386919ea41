#include "solver/support/support.h"

#include "solver/base/text.h"

#include <string.h>

static const SupportType *const TYPES[BEARING_TYPES] = {
    [BEARING_JOURNAL] = &FILM_SUPPORT,  [BEARING_THRUST] = &FILM_SUPPORT,   [BEARING_PAD] = &FILM_SUPPORT,
    [BEARING_SPRING] = &SPRING_SUPPORT, [BEARING_PINNED] = &SPRING_SUPPORT, [BEARING_BALL] = &BALL_SUPPORT,
    [BEARING_ROLLER] = &ROLLER_SUPPORT, [BEARING_CONE] = &FILM_SUPPORT,     [BEARING_SPHERE] = &FILM_SUPPORT,
    [BEARING_ARC_PAD] = &FILM_SUPPORT,
};

void support_set_units(Support *support, double length, double arm) {
  for (int axis = 0; axis < MAX_COORDINATES; axis++)
    support->units[axis] = axis_is_tilt(axis) ? length / arm : length;
}

Support *support_create(const Bearing *spec, const SolveContext *solve) {
  Support *support = NEW(Support, 1);
  *support = (Support){.type = TYPES[spec->type],
                       .spec = spec,
                       .in_case = solve->spec,
                       .analytic_axes = RIGID_AXES,
                       .axes = RIGID_AXES,
                       .max_step = INFINITY,
                       .travel = INFINITY};
  support_set_units(support, 1e-5, 0.1);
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

Error support_evaluate(Support *support, const double *q) {
  for (int axis = 0; axis < support->axes; axis++) {
    support->is_current &= support->q[axis] == q[axis];
    support->q[axis] = q[axis];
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

Error support_measure(Support *support) {
  if (!support->type->measure) return SUCCESS;
  return error_in(support->type->measure(support), support->spec->name);
}

static void report_position(const Support *support, json_t *results) {
  double position[RIGID_AXES];
  memcpy(position, support->q, sizeof position);
  for (int axis = RIGID_AXES; axis < support->analytic_axes; axis++)
    position[bending_direction(axis)] += support->q[axis] * legendre(bending_degree(axis), 0);
  put_vector(results, "position", position, RIGID_AXES);
}

void support_report(Support *support, json_t *results, json_t *warnings) {
  put_text(results, "type", BEARING_NAMES[support->spec->type]);
  report_position(support, results);
  put_vector(results, "force", support->force, 3);
  put_vector(results, "moment", (double[]){support->force[AXIS_RX], support->force[AXIS_RY], 0}, 3);
  for (int axis = 0; axis < RIGID_AXES; axis++)
    memcpy(support->stiffness[axis], support->tangent[axis], sizeof support->stiffness[axis]);
  json_t *own = json_object();
  char *subject = format_text("bearings.%s", support->spec->name);
  if (support->type->report) support->type->report(support, own, &(Warnings){warnings, subject});
  put_matrix(results, "stiffness", support->stiffness[0], RIGID_AXES, RIGID_AXES);
  put_matrix(results, "damping", support->damping[0], RIGID_AXES, RIGID_AXES);
  json_object_update(results, own);
  json_decref(own);
  free(subject);
}

void support_draw(const Support *support, Parts *parts) {
  if (support->type->draw) support->type->draw(support, parts);
}
