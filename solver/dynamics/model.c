#include "solver/dynamics/model.h"

#include "solver/beam/section.h"

const char *const POINT_NAMES[POINTS] = {"nose", "tool"};

static Mass rotor_mass(const Shaft *shaft) {
  Mass sum = shaft->body ? (Mass){shaft->body->mass, shaft->body->mass * shaft->body->centre[AXIS_Z]}
                         : shaft_mass_before(shaft, shaft->length);
  for (const Disc *disc = shaft->discs.at; disc < shaft->discs.at + shaft->discs.count; disc++)
    sum.mass += disc->mass, sum.moment += disc->mass * disc->at;
  return sum;
}

// A grade is the speed of the centre of mass, in mm/s, with the permitted unbalance.
static void load_unbalance(Model *model, Interface *interfaces) {
  const Case *spec = model->state->spec;
  const Unbalance *first = spec->dynamics.unbalance.at, *end = first + spec->dynamics.unbalance.count;
  const Mass rotor = rotor_mass(&spec->shaft);
  int graded = 0;
  for (const Unbalance *plane = first; plane < end; plane++) graded += !isnan(plane->grade);
  for (const Unbalance *plane = first; plane < end; plane++) {
    const double amount = or_else(plane->amount, 1e-3 * plane->grade * rotor.mass /
                                                     or_else(plane->rated_speed, fabs(spec->speed)) / graded);
    const double x = amount * cos(plane->angle), y = amount * sin(plane->angle);
    const Place place = {.at = or_else(plane->at, rotor.moment / rotor.mass)};
    loading_add(&interfaces[0].loading, &spec->shaft, place, (double[]){x, y, 0}, NULL);
    loading_add(&interfaces[1].loading, &spec->shaft, place, (double[]){-y, x, 0}, NULL);
    model->unbalance += amount;
  }
}

static void load_events(const State *state, Interface *interfaces) {
  const Case *spec = state->spec;
  for (int i = 0; i < spec->dynamics.transient.events.count; i++) {
    const Event *event = &spec->dynamics.transient.events.at[i];
    const Place place = isnan(event->at) && !isnan(state->machine->tool_point.at)
                            ? state->machine->tool_point
                            : (Place){.at = or_else(event->at, 0)};
    if (!isnan(event->force[0])) loading_add(&interfaces[i].loading, &spec->shaft, place, event->force, NULL);
  }
}

Model model_create(const State *state) {
  const Case *spec = state->spec;
  Model model = {.state = state};
  const int own = state_interface_count(state),
            added = INTERFACE_EVENTS + spec->dynamics.transient.events.count;
  for (int interface = 0; interface < own + added; interface++)
    PUSH(model.interfaces, interface < own ? state->interfaces[interface] : (Interface){0});
  Interface *interfaces = model.interfaces.at + own;
  for (const Load *load = spec->loads.at; load < spec->loads.at + spec->loads.count; load++)
    if (load->type == LOAD_CUT)
      loading_add_load(&interfaces[INTERFACE_CUTS].loading, spec, load, (double[3]){0});
  for (int i = 0; i < WRENCH && !isnan(state->machine->tool_point.at) && !spec->shaft.body; i++) {
    double unit[WRENCH] = {0};
    unit[i] = 1;
    loading_add(&interfaces[INTERFACE_TOOL_SECTION + i].loading, &spec->shaft,
                (Place){.at = state->machine->tool_point.at}, unit, unit + 3);
  }
  load_unbalance(&model, interfaces + INTERFACE_UNBALANCE);
  load_events(state, interfaces + INTERFACE_EVENTS);
  for (Interface *interface = interfaces; interface < interfaces + added; interface++)
    loading_resultant(&interface->loading, &spec->shaft, INFINITY, state->machine->holding.pivot,
                      interface->resultant);
  return model;
}

void model_free(Model *model) {
  for (int interface = model_interface(model, 0); interface < model->interfaces.count; interface++)
    loading_free(&model->interfaces.at[interface].loading);
  free(model->interfaces.at);
  reduction_free(&model->shaft);
}

int model_point(const Model *model, int point) {
  const State *state = model->state;
  if (point == AT_TOOL && isnan(state->machine->tool_point.at)) return -1;
  return state->structure.count + (point == AT_TOOL ? INTERFACE_TOOL : INTERFACE_NOSE);
}

static bool *find_attachments(const Model *model) {
  const Structure *structure = &model->state->structure;
  bool *is_attached = NEW(bool, model->interfaces.count);
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    for (int axis = 0; axis < support->analytic_axes; axis++)
      is_attached[first + axis] = axis >= RIGID_AXES || bearing_holds(support->spec, axis) ||
                                  rate_along(&support->spec->damping, axis) > 0;
  }
  // A response needs the mass of the shapes that its own forces bring. A beam's keep its planes apart and
  // alike.
  const Case *spec = model->state->spec;
  const int tool =
      spec->shaft.body ? structure->count + INTERFACE_TOOL : model_interface(model, INTERFACE_TOOL_SECTION);
  for (int i = 0; i < (spec->shaft.body ? 3 : WRENCH) && spec->dynamics.response.source; i++)
    is_attached[structure->count + INTERFACE_NOSE + i] = is_attached[tool + i] = true;
  return is_attached;
}

Error model_resolve(Model *model, double bandwidth, int min_modes) {
  const Shaft *shaft = &model->state->spec->shaft;
  if (model->shaft.count &&
      (model->shaft.is_short || (bandwidth <= model->shaft.bandwidth && min_modes <= model->min_modes)))
    return SUCCESS;
  bandwidth = fmax(bandwidth, isfinite(model->shaft.bandwidth) ? model->shaft.bandwidth : 0);
  model->min_modes = min_modes;
  reduction_free(&model->shaft);
  bool *is_attached = find_attachments(model);
  Inertia *inertia = &model->shaft.inertia;
  Error error = SUCCESS;
  if (shaft->model == SHAFT_SOLID)
    error = solid_inertia(model->state, model->interfaces.at, model->interfaces.count,
                          model->state->solve.comm, inertia);
  else
    *inertia =
        beam_inertia(model->state, model->interfaces.at, model->interfaces.count, bandwidth, min_modes);
  if (!failed(error))
    error = reduction_create(*inertia, is_attached, shaft->length, bandwidth, min_modes, &model->shaft);
  free(is_attached);
  return error;
}
