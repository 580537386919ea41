#include "solver/beam/loading.h"

#include "solver/base/vector.h"
#include "solver/beam/section.h"

void loading_add(Loading *loading, const Shaft *shaft, Place place, const double force[3],
                 const double moment[3]) {
  Action action = {.at = place.at, .group = place.group};
  double *torques = action.wrench + AXIS_RX;
  add_scaled(action.wrench, 1, force);
  cross((double[]){place.x, place.y, 0}, force, torques);
  if (moment) add_scaled(torques, 1, moment);
  PUSH(loading->actions, action);
  if (action.wrench[AXIS_RZ] != 0)
    PUSH(loading->actions, (Action){.at = shaft->drive_at, .wrench[AXIS_RZ] = -action.wrench[AXIS_RZ]});
}

// A tilt ry moves the axis by x = ry (z - at), and rx by y = -rx (z - at): the polynomial of degree 1.
void loading_add_reaction(Loading *loading, double at, double half_length, int axis, double force) {
  Action action = {
      .at = at, .half_length = axis == AXIS_Z ? 0 : half_length, .amplitude = force, .direction = axis};
  if (action.half_length == 0) {
    action.wrench[axis] = force;
  } else if (axis >= RIGID_AXES) {
    action.degree = bending_degree(axis);
    action.direction = bending_direction(axis);
  } else if (axis_is_tilt(axis)) {
    action.degree = 1;
    action.direction = axis == AXIS_RY ? AXIS_X : AXIS_Y;
    action.amplitude = (axis == AXIS_RY ? force : -force) / half_length;
  }
  PUSH(loading->actions, action);
}

void loading_add_weight(Loading *loading, const Case *spec) {
  if (isnan(spec->gravity[0])) return;
  COPY_INTO(loading->gravity, spec->gravity);
  for (int i = 0; i < spec->shaft.discs.count; i++) {
    const Disc *disc = &spec->shaft.discs.at[i];
    Action weight = {.at = disc->at};
    add_scaled(weight.wrench, disc->mass, spec->gravity);
    PUSH(loading->actions, weight);
  }
}

void loading_free(Loading *loading) {
  free(loading->actions.at);
  *loading = (Loading){0};
}

// The Legendre polynomial integrated from -1, once and twice.
static double integrated(int degree, double x) {
  return degree == 0 ? x + 1 : (legendre(degree + 1, x) - legendre(degree - 1, x)) / (2 * degree + 1);
}
static double integrated_twice(int degree, double x) {
  return degree == 0 ? (x + 1) * (x + 1) / 2
                     : (integrated(degree + 1, x) - integrated(degree - 1, x)) / (2 * degree + 1);
}

// `moment` is the force times the distance from it back to the section.
static void add_lateral(double wrench[WRENCH], int direction, double force, double moment) {
  wrench[direction] += force;
  if (direction == AXIS_X)
    wrench[AXIS_RY] -= moment;
  else
    wrench[AXIS_RX] += moment;
}

static void add_point_action(const Action *action, double z, double wrench[WRENCH]) {
  for (int direction = AXIS_X; direction <= AXIS_Y; direction++)
    add_lateral(wrench, direction, action->wrench[direction], action->wrench[direction] * (z - action->at));
  for (int i = AXIS_Z; i < WRENCH; i++) wrench[i] += action->wrench[i];
}

// The part of it that lies before the cut.
static void add_spread_action(const Action *action, double cut, double z, double wrench[WRENCH]) {
  const double end = fmin(cut, action->at + action->half_length);
  const double x = (end - action->at) / action->half_length;
  const double scale = action->amplitude * (2 * action->degree + 1) / 2;
  const double force = scale * integrated(action->degree, x);
  const double moment_at_end = scale * action->half_length * integrated_twice(action->degree, x);
  add_lateral(wrench, action->direction, force, moment_at_end + force * (z - end));
}

static void add_action(const Action *action, double cut, double z, double wrench[WRENCH]) {
  if (cut <= action->at - action->half_length) return;
  if (action->half_length == 0)
    add_point_action(action, z, wrench);
  else
    add_spread_action(action, cut, z, wrench);
}

void loading_resultant(const Loading *loading, const Shaft *shaft, double cut, double z,
                       double wrench[WRENCH]) {
  for (int i = 0; i < WRENCH; i++) wrench[i] = 0;
  for (int i = 0; i < loading->actions.count; i++) add_action(&loading->actions.at[i], cut, z, wrench);
  const double *gravity = loading->gravity;
  if (gravity[0] == 0 && gravity[1] == 0 && gravity[2] == 0) return;
  const Mass mass = shaft_mass_before(shaft, cut);
  for (int direction = AXIS_X; direction <= AXIS_Y; direction++)
    add_lateral(wrench, direction, gravity[direction] * mass.mass,
                gravity[direction] * (mass.mass * z - mass.moment));
  wrench[AXIS_Z] += gravity[AXIS_Z] * mass.mass;
}
