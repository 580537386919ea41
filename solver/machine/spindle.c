// A shaft on its supports: reduces the beam to the supports' coordinates, and solves them together.
#include "solver/machine/spindle.h"

#include "solver/base/text.h"
#include "solver/dynamics/dynamics.h"
#include "solver/numerics/dense.h"
#include "solver/runout/runout.h"

#include <string.h>

static bool senses_shaft(const Support *support, int axis) {
  return support->sensor_axis && !isnan(support->spec->film->feed.sensor_at) &&
         bearing_holds(support->spec, axis);
}

// A sensor reads the movement along a unit force at its station.
static void load_sensor(const Shaft *shaft, const Support *support, Interface *interfaces) {
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++) {
    double unit[3] = {0};
    unit[axis] = 1;
    if (senses_shaft(support, axis))
      loading_add(&interfaces[support->sensor_axis + axis].loading, shaft,
                  (Place){.at = support->spec->film->feed.sensor_at}, unit, NULL);
  }
}

static void load_interfaces(Spindle *spindle) {
  const Case *spec = spindle->spec;
  Interface *interface = spindle->interfaces;
  for (int s = 0; s < spindle->structure.supports.count; s++) {
    const Support *support = spindle->structure.supports.at[s];
    for (int axis = 0; axis < support->analytic_axes; axis++)
      loading_add_reaction(&interface[axis].loading, support->spec->at, support->half_length, axis, 1);
    load_sensor(&spec->shaft, support, interface);
    interface += support->axes;
  }
  loading_add_weight(&interface[INTERFACE_WEIGHT].loading, spec);
  for (int i = 0; i < spec->loads.count; i++) {
    double force[3];
    const Place place =
        loading_add_load(&interface[INTERFACE_LOADS].loading, spec, &spec->loads.at[i], force);
    if (spec->loads.at[i].type == LOAD_CUT && isnan(spindle->tool_point.at)) spindle->tool_point = place;
  }
  for (int i = 0; i < WRENCH; i++) {
    double unit[WRENCH] = {0};
    unit[i] = 1;
    loading_add(&interface[INTERFACE_NOSE + i].loading, &spec->shaft, (Place){0}, unit, unit + 3);
    if (i < 3 && !isnan(spindle->tool_point.at))
      loading_add(&interface[INTERFACE_TOOL + i].loading, &spec->shaft, spindle->tool_point, unit, NULL);
  }
}

static void find_beam_flexibility(Spindle *spindle) {
  const int count = spindle_interface_count(spindle);
  Doubles stations = {0};
  for (int i = 0; i < count; i++) add_stations(&stations, &spindle->interfaces[i].loading);
  spindle->beam = beam_create(&spindle->spec->shaft, stations);
  for (int i = 0; i < count; i++) {
    Interface *interface = &spindle->interfaces[i];
    if (i < spindle->structure.count && !interface->loading.actions.count) continue;
    interface->section_forces = beam_section_forces(&spindle->beam, &interface->loading);
    for (int j = 0; j <= i; j++)
      if (spindle->interfaces[j].section_forces)
        spindle->beam_flexibility[i * count + j] = spindle->beam_flexibility[j * count + i] =
            beam_work(&spindle->beam, interface->section_forces, spindle->interfaces[j].section_forces, NULL);
  }
}

static void held_part(const Holding *holding, const double *wrench, double *by_mode) {
  for (int axis = 0; axis < RIGID_AXES; axis++)
    if (holding->is_held[axis]) *by_mode++ = wrench[axis];
}

Forcing spindle_forcing(const Spindle *spindle, int interface) {
  Forcing forcing = {spindle->flexibility + (size_t)interface * spindle_interface_count(spindle)};
  held_part(&spindle->holding, spindle->interfaces[interface].resultant, forcing.load);
  return forcing;
}

double spindle_movement(const Spindle *spindle, int interface, const double *forces, const double *rigid) {
  const Forcing unit = spindle_forcing(spindle, interface);
  return dot(unit.offset, forces, spindle_interface_count(spindle)) +
         dot(unit.load, rigid, spindle->structure.modes);
}

double seat_compliance(const Bearing *bearing, int axis) {
  const Rates *seat = &bearing->seat;
  return axis >= RIGID_AXES ? 0
                            : or_else(1 / (axis <= AXIS_Y   ? seat->radial
                                           : axis == AXIS_Z ? seat->axial
                                                            : seat->tilt),
                                      0);
}

static void copy_forcing(const Spindle *spindle, int interface, Forcing *to) {
  const Forcing from = spindle_forcing(spindle, spindle->structure.count + interface);
  for (int i = 0; i < spindle->structure.count; i++) to->offset[i] = from.offset[i];
  for (int k = 0; k < RIGID_AXES; k++) to->load[k] = from.load[k];
}

// A support's coordinates are the shaft's movement less its fixed part's: the misalignment, and the seat's
// giving way under the reaction.
static void fill_structure(Spindle *spindle) {
  Structure *structure = &spindle->structure;
  const int n = structure->count;
  const size_t interfaces = (size_t)spindle_interface_count(spindle);
  memcpy(spindle->flexibility, spindle->beam_flexibility, interfaces * interfaces * sizeof(double));
  if (spindle->bodies) bodies_add_flexibility(spindle->bodies, spindle->flexibility);
  heat_add_growth(spindle->heat, spindle->interfaces, spindle->flexibility);
  copy_forcing(spindle, INTERFACE_WEIGHT, &structure->permanent);
  copy_forcing(spindle, INTERFACE_LOADS, &structure->applied);
  for (int s = 0, i = 0; s < structure->supports.count; s++)
    for (int axis = 0; axis < structure->supports.at[s]->axes; axis++, i++) {
      const Bearing *bearing = structure->supports.at[s]->spec;
      const Forcing unit = spindle_forcing(spindle, i);
      for (int j = 0; j < n; j++) structure->compliance[i * n + j] = unit.offset[j];
      for (int k = 0; k < RIGID_AXES; k++) structure->rigid[i * RIGID_AXES + k] = unit.load[k];
      structure->compliance[i * n + i] += seat_compliance(bearing, axis);
      structure->permanent.offset[i] += unit.offset[n + INTERFACE_HEAT];
      if (axis < RIGID_AXES) structure->permanent.offset[i] -= or_else(bearing->misalignment.along[axis], 0);
    }
}

Loading spindle_loading(const Spindle *spindle, const double *forces) {
  Loading sum = {0};
  for (int interface = 0; interface < spindle_interface_count(spindle); interface++) {
    const Loading *part = &spindle->interfaces[interface].loading;
    for (int i = 0; i < 3; i++) sum.gravity[i] += forces[interface] * part->gravity[i];
    for (int i = 0; i < part->actions.count && forces[interface] != 0; i++) {
      Action action = part->actions.at[i];
      action.amplitude *= forces[interface];
      for (int k = 0; k < WRENCH; k++) action.wrench[k] *= forces[interface];
      PUSH(sum.actions, action);
    }
  }
  return sum;
}

static void gather_forces(Spindle *spindle) {
  const Structure *structure = &spindle->structure;
  double *force = spindle->forces;
  for (int s = 0; s < structure->supports.count; s++)
    for (int axis = 0; axis < structure->supports.at[s]->axes; axis++)
      *force++ = structure->supports.at[s]->force[axis];
  force[INTERFACE_WEIGHT] = force[INTERFACE_HEAT] = 1;
  force[INTERFACE_LOADS] = spindle->outcome.load_factor;
}

static Error adapt(void *context, Stage stage, bool *has_changed) {
  Spindle *spindle = context;
  TRY(bodies_adapt(spindle->bodies, stage, has_changed));
  if (*has_changed) fill_structure(spindle);
  return SUCCESS;
}

static Error spindle_create(const SolveContext *solve, Spindle *spindle) {
  const Case *spec = solve->spec;
  Structure *structure = &spindle->structure;
  *spindle = (Spindle){spec, find_holding(spec), spec->shaft.tool_point, solve};
  for (int i = 0; i < spec->bearings.count; i++)
    PUSH(structure->supports, support_create(&spec->bearings.at[i], solve));
  structure_allocate(structure);
  for (int axis = 0; axis < RIGID_AXES; axis++)
    if (spindle->holding.is_held[axis])
      structure->mode_arms[structure->modes++] = axis_is_tilt(axis) ? spec->shaft.length : 1;
  const int count = spindle_interface_count(spindle);
  spindle->interfaces = NEW(Interface, count);
  spindle->forces = NEW(double, count);
  spindle->flexibility = NEW(double, (size_t)count *count);
  spindle->beam_flexibility = NEW(double, (size_t)count *count);
  load_interfaces(spindle);
  for (Interface *interface = spindle->interfaces; interface < spindle->interfaces + count; interface++)
    loading_resultant(&interface->loading, &spec->shaft, INFINITY, spindle->holding.pivot,
                      interface->resultant);
  if (spec->shaft.model != SHAFT_SOLID) find_beam_flexibility(spindle);
  TRY(bodies_create(solve, structure, spindle->interfaces, spindle->holding.pivot, &spindle->bodies));
  if (spindle->bodies) structure->adapt = adapt, structure->context = spindle;
  fill_structure(spindle);
  return SUCCESS;
}

static void spindle_free(Spindle *spindle) {
  for (int i = 0; i < spindle_interface_count(spindle); i++) {
    loading_free(&spindle->interfaces[i].loading);
    free(spindle->interfaces[i].section_forces);
  }
  equilibrium_destroy(spindle->equilibrium);
  heat_destroy(spindle->heat);
  bodies_destroy(spindle->bodies);
  structure_free(&spindle->structure);
  beam_free(&spindle->beam);
  free(spindle->interfaces);
  free(spindle->flexibility);
  free(spindle->beam_flexibility);
  free(spindle->forces);
}

// Returns whether there are results.
static bool record(void *context, const Outcome *outcome, bool wants_fields, Results *results) {
  Spindle *spindle = context;
  const double factor = outcome->load_factor;
  char *carried =
      isnan(factor)
          ? copy_text(
                "no share of the loads can be carried, as the weight and the alignment alone give no balance")
          : format_text("the spindle carries its weight and at most %.3g %% of the loads", 100 * factor);
  const bool has_results =
      !failed(bodies_error(spindle->bodies)) &&
      study_record(results, spindle->solve, &spindle->structure, outcome, carried, wants_fields) &&
      !isnan(factor);
  int rank;
  MPI_Comm_rank(spindle->solve->comm, &rank);
  free(carried);
  if (!has_results) return false;
  spindle->outcome = *outcome;
  gather_forces(spindle);
  report_spindle(spindle, wants_fields, rank == 0, results);
  heat_report(spindle->heat, results);
  return true;
}

static void refill(void *context) { fill_structure(context); }

static void find_nose(void *context, const Outcome *outcome, double displacement[3]) {
  Spindle *spindle = context;
  spindle->outcome = *outcome;
  gather_forces(spindle);
  for (int k = 0; k < 3; k++)
    displacement[k] = spindle_movement(spindle, spindle->structure.count + INTERFACE_NOSE + k,
                                       spindle->forces, outcome->rigid);
}

static Outcome spindle_solve(const SolveContext *solve, Spindle *spindle) {
  Error error = spindle_create(solve, spindle);
  if (failed(error)) return outcome_of_error(error);
  spindle->heat = heat_create(
      solve, (HeatHost){&spindle->structure, spindle->bodies, spindle, refill, record, find_nose});
  error = equilibrium_create(&spindle->structure, &spindle->equilibrium);
  if (failed(error)) return outcome_of_error(error);
  return spindle->outcome = heat_solve(spindle->heat, spindle->equilibrium);
}

Error spindle_visit(const SolveContext *solve, Error (*visit)(const Spindle *spindle, void *context),
                    void *context) {
  Spindle spindle;
  const Outcome outcome = spindle_solve(solve, &spindle);
  Error error = failed(outcome.error) ? outcome.error : bodies_error(spindle.bodies);
  if (!failed(error) && outcome.verdict != VERDICT_BALANCED) error = FAILURE(ERROR_NO_EQUILIBRIUM);
  if (!failed(error)) {
    gather_forces(&spindle);
    error = visit(&spindle, context);
  }
  spindle_free(&spindle);
  return error;
}

void study_spindle(const SolveContext *solve, bool wants_fields, Results *results) {
  Spindle spindle;
  const Outcome outcome = spindle_solve(solve, &spindle);
  study_record_error(results, NULL, error_if_fatal(outcome.error));
  if (record(&spindle, &outcome, wants_fields, results) && outcome.verdict == VERDICT_BALANCED) {
    study_runout(solve, &spindle.structure, &spindle, wants_fields, results);
    study_dynamics(solve, &spindle, wants_fields, results);
    json_t *own = json_object_get(results->summary, "shaft");
    if (!failed(results->error))
      study_record_error(results, NULL, equilibrium_report_control_limit(spindle.equilibrium, own));
  }
  heat_conclude(spindle.heat, wants_fields, results);
  study_record_error(results, NULL, bodies_error(spindle.bodies));
  spindle_free(&spindle);
}
