#include "solver/beam/loading.h"

#include "solver/beam/section.h"

void loading_add(Loading *loading, const Shaft *shaft, Place place, const double force[3],
                 const double moment[3]) {
  Action action = {place.at,
                   {force[0], force[1], force[2], place.y * force[2], -place.x * force[2],
                    place.x * force[1] - place.y * force[0]},
                   .group = place.group};
  for (int i = 0; i < 3 && moment; i++) action.wrench[AXIS_RX + i] += moment[i];
  PUSH(loading->actions, action);
  if (action.wrench[AXIS_RZ] != 0)
    PUSH(loading->actions, (Action){shaft->drive_at, .wrench[AXIS_RZ] = -action.wrench[AXIS_RZ]});
}

// A tilt ry moves the axis by x = ry (z - at), and rx by y = -rx (z - at): the polynomial of degree 1.
void loading_add_reaction(Loading *loading, double at, double half_length, int axis, double force) {
  Action action = {at, .half_length = axis == AXIS_Z ? 0 : half_length, .amplitude = force,
                   .direction = axis};
  if (action.half_length == 0) {
    action.wrench[axis] = force;
  } else if (axis >= RIGID_AXES) {
    action.degree = bending_degree(axis);
    action.direction = bending_direction(axis);
  } else if (axis > AXIS_Z) {
    action.degree = 1;
    action.direction = axis == AXIS_RY ? AXIS_X : AXIS_Y;
    action.amplitude = (axis == AXIS_RY ? force : -force) / half_length;
  }
  PUSH(loading->actions, action);
}

void loading_add_weight(Loading *loading, const Case *spec) {
  if (isnan(spec->gravity[0])) return;
  for (int i = 0; i < 3; i++) loading->gravity[i] = spec->gravity[i];
  for (int i = 0; i < spec->shaft.discs.count; i++) {
    const Disc *disc = &spec->shaft.discs.at[i];
    const double *g = spec->gravity;
    PUSH(loading->actions, (Action){disc->at, {disc->mass * g[0], disc->mass * g[1], disc->mass * g[2]}});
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

// Adds a lateral force whose moment arm, times the force, is `lever`, measured from it to the section.
static void add_lateral(double wrench[WRENCH], int direction, double force, double lever) {
  wrench[direction] += force;
  wrench[direction == AXIS_X ? AXIS_RY : AXIS_RX] += direction == AXIS_X ? -lever : lever;
}

static void add_action(const Action *action, double cut, double z, double wrench[WRENCH]) {
  if (cut <= action->at - action->half_length) return;
  if (action->half_length == 0) {
    for (int direction = AXIS_X; direction <= AXIS_Y; direction++)
      add_lateral(wrench, direction, action->wrench[direction], action->wrench[direction] * (z - action->at));
    for (int i = AXIS_Z; i < WRENCH; i++) wrench[i] += action->wrench[i];
    return;
  }
  const double end = fmin(cut, action->at + action->half_length),
               x = (end - action->at) / action->half_length;
  const double scale = action->amplitude * (2 * action->degree + 1) / 2,
               force = scale * integrated(action->degree, x);
  add_lateral(wrench, action->direction, force,
              scale * action->half_length * integrated_twice(action->degree, x) + force * (z - end));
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
