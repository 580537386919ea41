// A rigid carriage or rotary table on its pads. Its drive holds it along its travel, at the origin. It shares
// kind.h.
#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/machine/kind.h"

_Static_assert((int)CARRIAGE_AXES == (int)WRENCH_AXES, "its results have a row for each of its axes");

static const double MIN_REACH = 0.05; // m: the arm of its tilts, if all its bearings are at the origin

typedef double Square[CARRIAGE_AXES][CARRIAGE_AXES];

static double reach_of(const Case *spec) {
  double reach = MIN_REACH;
  for (int i = 0; i < spec->bearings.count; i++) reach = fmax(reach, norm3(spec->bearings.at[i].centre));
  return reach;
}

// The carriage's axis of each rigid movement that its bearings hold.
typedef struct {
  int count;
  int axis[RIGID_AXES];
} HeldAxes;

static HeldAxes held_axes(const Case *spec) {
  HeldAxes held = {0};
  for (int axis = 0; axis < CARRIAGE_AXES; axis++)
    if (spec->carriage.is_held[axis]) held.axis[held.count++] = axis;
  return held;
}

static void hold(State *state) {
  const Case *spec = state->spec;
  const HeldAxes held = held_axes(spec);
  Structure *structure = &state->structure;
  structure->modes = held.count;
  for (int k = 0; k < held.count; k++) {
    structure->mode_arms[k] = held.axis[k] < AXIS_RX ? 1 : reach_of(spec);
    structure->applied.load[k] = spec->carriage.wrench[held.axis[k]];
  }
  for (int s = 0; s < structure->supports.count; s++) {
    const int first = structure->supports.at[s]->first_coordinate;
    const Bearing *bearing = structure->supports.at[s]->spec;
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      double lever[CARRIAGE_AXES];
      carriage_lever(bearing, axis, lever);
      for (int k = 0; k < held.count; k++)
        structure->rigid[(first + axis) * RIGID_AXES + k] = lever[held.axis[k]];
      structure->permanent.offset[first + axis] = -or_else(bearing->misalignment.along[axis], 0);
    }
  }
}

// The load that the supports' forces balance.
static void find_carried(const Structure *structure, double carried[CARRIAGE_AXES]) {
  memset(carried, 0, CARRIAGE_AXES * sizeof *carried);
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      double lever[CARRIAGE_AXES];
      carriage_lever(support->spec, axis, lever);
      for (int i = 0; i < CARRIAGE_AXES; i++) carried[i] -= lever[i] * support->force[axis];
    }
  }
}

static char *describe_carried(const State *state) {
  const double *asked = state->spec->carriage.wrench;
  const double factor = fabs(state->point.load_factor);
  double carried[CARRIAGE_AXES];
  find_carried(&state->structure, carried);
  return format_text("the carriage then carries %s and %s, of the %s and %s asked for",
                     show(norm3(carried), DIM_FORCE).text, show(norm3(carried + AXIS_RX), DIM_MOMENT).text,
                     show(factor * norm3(asked), DIM_FORCE).text,
                     show(factor * norm3(asked + AXIS_RX), DIM_MOMENT).text);
}

// sum += L' own L, with L the levers from the carriage's axes to the bearing's.
static void add_coefficients(const Bearing *bearing, const double (*own)[RIGID_AXES], Square sum) {
  double levers[RIGID_AXES][CARRIAGE_AXES];
  for (int a = 0; a < RIGID_AXES; a++) carriage_lever(bearing, a, levers[a]);
  for (int a = 0; a < RIGID_AXES; a++)
    for (int b = 0; b < RIGID_AXES; b++)
      for (int i = 0; i < CARRIAGE_AXES; i++)
        for (int j = 0; j < CARRIAGE_AXES; j++) sum[i][j] += levers[a][i] * own[a][b] * levers[b][j];
}

// Of the whole, at rest, with the supply responding. NAN where nothing resists.
static void find_compliance(const State *state, const HeldAxes *held, Square compliance) {
  double *offset = NEW(double, state->structure.count);
  double *forces = NEW(double, state->structure.count);
  for (int i = 0; i < CARRIAGE_AXES; i++)
    for (int j = 0; j < CARRIAGE_AXES; j++) compliance[i][j] = NAN;
  for (int k = 0; k < held->count; k++) {
    Forcing unit = {.offset = offset};
    double moved[RIGID_AXES];
    unit.load[k] = 1;
    if (failed(equilibrium_respond(state->equilibrium, &unit, forces, moved))) break;
    for (int l = 0; l < held->count; l++) compliance[held->axis[l]][held->axis[k]] = moved[l];
  }
  free(offset);
  free(forces);
}

static Error report(State *state, Detail detail) {
  (void)detail;
  const Structure *structure = &state->structure;
  const HeldAxes held = held_axes(state->spec);
  CarriageResult *result = state->results->carriage = NEW(CarriageResult, 1);
  for (int k = 0; k < held.count; k++) result->position[held.axis[k]] = state->outcome.rigid[k];
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    add_coefficients(support->spec, support->stiffness, result->stiffness);
    add_coefficients(support->spec, support->damping, result->damping);
  }
  find_compliance(state, &held, result->compliance);
  find_carried(structure, result->carried_load);
  return SUCCESS;
}

const MachineKind CARRIAGE_KIND = {.hold = hold, .describe_carried = describe_carried, .report = report};
