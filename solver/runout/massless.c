// A bearing's moving part, a table, or a shaft that turns too slowly for its mass to count, in the form that
// the equations of motion take.
#include "solver/runout/motion.h"

#include <string.h>

static void copy_shaft(const State *state, Reduction *body) {
  memcpy(body->residual, state->flexibility, (size_t)body->interfaces * body->interfaces * sizeof(double));
  for (int interface = 0; interface < body->interfaces; interface++) {
    const Forcing unit = spindle_forcing(state, interface);
    for (int k = 0; k < body->count; k++) body->generalised[k * body->interfaces + interface] = unit.load[k];
  }
}

// The nose's interface coordinates stand for the bearing's centre, or the table's origin.
static void copy_part(const Case *spec, const Structure *structure, Reduction *body) {
  const size_t n = (size_t)structure->count, interfaces = (size_t)body->interfaces;
  const bool *is_free =
      spec->carriage.source ? spec->carriage.is_held : structure->supports.at[0]->spec->is_free;
  for (size_t i = 0; i < n; i++)
    memcpy(body->residual + i * interfaces, structure->compliance + i * n, n * sizeof(double));
  for (int axis = 0, k = 0; axis < RIGID_AXES; axis++) {
    if (!is_free[axis]) continue;
    for (size_t i = 0; i < n; i++)
      body->generalised[k * interfaces + i] = structure->rigid[i * RIGID_AXES + k];
    body->generalised[k * interfaces + n + INTERFACE_NOSE + axis] = 1;
    body->mass[k * body->count + k] = axis_is_tilt(axis) ? 0 : or_else(spec->runout.mass, 0);
    k++;
  }
}

Reduction massless_body(const State *state) {
  const Structure *structure = &state->structure;
  const int count = structure->modes, interfaces = structure->count + EXTRA_INTERFACES;
  Reduction body = {.count = count,
                    .interfaces = interfaces,
                    .bandwidth = INFINITY,
                    .includes_bodies = true,
                    .mass = NEW(double, count *count),
                    .gyroscopic = NEW(double, count *count),
                    .frequencies = NEW(double, count),
                    .generalised = NEW(double, count *interfaces),
                    .residual = NEW(double, (size_t)interfaces *interfaces)};
  if (machine_is_spindle(state->machine))
    copy_shaft(state, &body);
  else
    copy_part(state->spec, structure, &body);
  return body;
}
