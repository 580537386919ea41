#include "solver/dynamics/rotor.h"

#include "solver/beam/section.h"
#include "solver/dynamics/beam_inertia.h"
#include "solver/dynamics/solid_inertia.h"

static const double GRADE_UNIT = 1e-3; // m/s: a balance grade is given in mm/s

const char *const OUTPUT_POINT_NAMES[OUTPUT_POINTS] = {[AT_NOSE] = "nose", [AT_TOOL] = "tool"};

bool state_has_point(const State *state, OutputPoint point) {
  return point == AT_NOSE || !isnan(state->machine->tool_point.at);
}

int state_point_interface(const State *state, OutputPoint point) {
  return state->structure.count + (point == AT_TOOL ? INTERFACE_TOOL : INTERFACE_NOSE);
}

// Of all that turns.
static Mass turning_mass(const Shaft *shaft) {
  const Body *body = shaft->body;
  Mass sum = body ? (Mass){.mass = body->mass, .moment = body->mass * body->centre[AXIS_Z]}
                  : shaft_mass_before(shaft, shaft->length);
  for (int i = 0; i < shaft->discs.count; i++) {
    const Disc *disc = &shaft->discs.at[i];
    sum.mass += disc->mass;
    sum.moment += disc->mass * disc->at;
  }
  return sum;
}

// ISO 1940: a grade G permits the unbalance U = G m / (the rated speed), which the graded planes share. The
// rating belongs to the machine, so it defaults to the case's speed whatever the state's is.
static double plane_unbalance(const Case *spec, const Unbalance *plane, double mass) {
  if (!isnan(plane->amount)) return plane->amount;
  int graded_planes = 0;
  for (int i = 0; i < spec->dynamics.unbalance.count; i++)
    if (!isnan(spec->dynamics.unbalance.at[i].grade)) graded_planes++;
  const double rated_speed = or_else(plane->rated_speed, fabs(spec->speed));
  return GRADE_UNIT * plane->grade * mass / rated_speed / graded_planes;
}

// Returns the sum of the amounts.
static double load_unbalance(const Case *spec, Interface parts[UNBALANCE_PARTS]) {
  const Mass turning = turning_mass(&spec->shaft);
  double sum = 0;
  for (int i = 0; i < spec->dynamics.unbalance.count; i++) {
    const Unbalance *plane = &spec->dynamics.unbalance.at[i];
    const double amount = plane_unbalance(spec, plane, turning.mass);
    const double x = amount * cos(plane->angle), y = amount * sin(plane->angle);
    const Place place = {.at = or_else(plane->at, turning.moment / turning.mass)};
    loading_add(&parts[UNBALANCE_COSINE].loading, &spec->shaft, place, (double[]){x, y, 0}, NULL);
    loading_add(&parts[UNBALANCE_SINE].loading, &spec->shaft, place, (double[]){-y, x, 0}, NULL);
    sum += amount;
  }
  return sum;
}

static void load_cuts(const Case *spec, Interface *cuts) {
  for (int i = 0; i < spec->loads.count; i++) {
    double force[3] = {0};
    if (spec->loads.at[i].type == LOAD_CUT) loading_add_load(&cuts->loading, spec, &spec->loads.at[i], force);
  }
}

// Only a beam has sections.
static void load_tool_section(const State *state, Interface section[WRENCH]) {
  const Shaft *shaft = &state->spec->shaft;
  if (shaft->body || !state_has_point(state, AT_TOOL)) return;
  const Place on_axis = {.at = state->machine->tool_point.at};
  for (int axis = 0; axis < WRENCH; axis++) {
    double unit[WRENCH] = {0};
    unit[axis] = 1;
    loading_add(&section[axis].loading, shaft, on_axis, unit + AXIS_X, unit + AXIS_RX);
  }
}

// Where it says; or else at the tool point, or else at the nose.
static Place event_place(const State *state, const Event *event) {
  if (isnan(event->at) && state_has_point(state, AT_TOOL)) return state->machine->tool_point;
  return (Place){.at = or_else(event->at, 0)};
}

static void load_events(const State *state, Interface *interfaces) {
  const Case *spec = state->spec;
  for (int i = 0; i < spec->dynamics.transient.events.count; i++) {
    const Event *event = &spec->dynamics.transient.events.at[i];
    if (isnan(event->force[0])) continue;
    loading_add(&interfaces[i].loading, &spec->shaft, event_place(state, event), event->force, NULL);
  }
}

Rotor rotor_create(const State *state) {
  const Case *spec = state->spec;
  const int own_count = state_interface_count(state);
  const int added_count = INTERFACE_EVENTS + spec->dynamics.transient.events.count;
  Rotor rotor = {.state = state};
  for (int i = 0; i < own_count; i++) PUSH(rotor.interfaces, state->interfaces[i]);
  for (int i = 0; i < added_count; i++) PUSH(rotor.interfaces, (Interface){0});

  Interface *added = rotor.interfaces.at + own_count;
  load_tool_section(state, added + INTERFACE_TOOL_SECTION);
  load_cuts(spec, added + INTERFACE_CUTS);
  rotor.unbalance = load_unbalance(spec, added + INTERFACE_UNBALANCE);
  load_events(state, added + INTERFACE_EVENTS);
  const double pivot = state->machine->holding.pivot;
  for (int i = 0; i < added_count; i++)
    loading_resultant(&added[i].loading, &spec->shaft, INFINITY, pivot, added[i].resultant);
  return rotor;
}

void rotor_free(Rotor *rotor) {
  for (int i = state_interface_count(rotor->state); i < rotor->interfaces.count; i++)
    loading_free(&rotor->interfaces.at[i].loading);
  free(rotor->interfaces.at);
  reduction_free(&rotor->shaft);
}

static void attach_supports(const Structure *structure, bool *is_attached) {
  int first = 0;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    for (int axis = 0; axis < support->analytic_axes; axis++) {
      const bool is_bending_shape = axis >= RIGID_AXES;
      is_attached[first + axis] = is_bending_shape || bearing_holds(support->spec, axis) ||
                                  rate_along(&support->spec->damping, axis) > 0;
    }
    first += support->axes;
  }
}

// A frequency response needs the attachment modes of its own forces. A beam takes them for whole sections,
// which keeps its planes of bending apart and alike.
static void attach_output_points(const Rotor *rotor, bool *is_attached) {
  const bool is_solid = rotor->state->spec->shaft.body;
  const int axes = is_solid ? 3 : WRENCH;
  const int nose = state_point_interface(rotor->state, AT_NOSE);
  const int tool = is_solid ? state_point_interface(rotor->state, AT_TOOL)
                            : rotor_added_interface(rotor, INTERFACE_TOOL_SECTION);
  for (int axis = 0; axis < axes; axis++) is_attached[nose + axis] = is_attached[tool + axis] = true;
}

// It is to be freed even if it fails.
static Error create_inertia(const Rotor *rotor, double bandwidth, int min_modes, Inertia *inertia) {
  const State *state = rotor->state;
  if (state->spec->shaft.model == SHAFT_SOLID)
    return solid_inertia(state, rotor->interfaces.at, rotor->interfaces.count, inertia);
  *inertia = beam_inertia(state, rotor->interfaces.at, rotor->interfaces.count, bandwidth, min_modes);
  return SUCCESS;
}

static bool needs_reducing(const Rotor *rotor, double bandwidth, int min_modes) {
  if (!rotor->shaft.count) return true;
  if (rotor->shaft.is_truncated) return false;
  return bandwidth > rotor->shaft.bandwidth || min_modes > rotor->min_modes;
}

Error rotor_reduce(Rotor *rotor, double bandwidth, int min_modes) {
  if (!needs_reducing(rotor, bandwidth, min_modes)) return SUCCESS;
  if (isfinite(rotor->shaft.bandwidth)) bandwidth = fmax(bandwidth, rotor->shaft.bandwidth);
  rotor->min_modes = min_modes;
  reduction_free(&rotor->shaft);
  TRY(create_inertia(rotor, bandwidth, min_modes, &rotor->shaft.inertia));

  const Case *spec = rotor->state->spec;
  bool *is_attached = NEW(bool, rotor->interfaces.count);
  attach_supports(&rotor->state->structure, is_attached);
  if (spec->dynamics.response.source) attach_output_points(rotor, is_attached);
  const ReductionGoal goal = {.bandwidth = bandwidth,
                              .min_modes = min_modes,
                              .is_attached = is_attached,
                              .length = spec->shaft.length};
  const Error error = reduction_create(rotor->shaft.inertia, &goal, &rotor->shaft);
  free(is_attached);
  return error;
}
