// A rigid carriage or rotary table on its pads. Its drive holds it along its travel, at the origin.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/machine/heat.h"
#include "solver/numerics/dense.h"
#include "solver/runout/runout.h"

typedef double Square[CARRIAGE_AXES][CARRIAGE_AXES];

static double reach_of(const Case *spec) {
  double reach = 0.05;
  for (int i = 0; i < spec->bearings.count; i++) reach = fmax(reach, norm3(spec->bearings.at[i].centre));
  return reach;
}

// `axes` gets the carriage's axis of each free rigid movement.
static Structure hold(const SolveContext *solve, int axes[RIGID_AXES]) {
  const Case *spec = solve->spec;
  Structure structure = {0};
  for (int i = 0; i < spec->bearings.count; i++)
    PUSH(structure.supports, support_create(&spec->bearings.at[i], solve));
  structure_allocate(&structure);
  for (int axis = 0; axis < CARRIAGE_AXES; axis++) {
    if (!spec->carriage.is_held[axis]) continue;
    structure.mode_arms[structure.modes] = axis < 3 ? 1 : reach_of(spec);
    structure.applied.load[structure.modes] = spec->carriage.wrench[axis];
    axes[structure.modes++] = axis;
  }
  for (int s = 0, first = 0; s < structure.supports.count; first += structure.supports.at[s++]->axes)
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      const Bearing *bearing = structure.supports.at[s]->spec;
      double lever[CARRIAGE_AXES];
      carriage_lever(bearing, axis, lever);
      for (int k = 0; k < structure.modes; k++)
        structure.rigid[(first + axis) * RIGID_AXES + k] = lever[axes[k]];
      structure.permanent.offset[first + axis] = -or_else(bearing->misalignment.along[axis], 0);
    }
  return structure;
}

static void add_coefficients(const Support *support, const double (*own)[RIGID_AXES], Square sum) {
  double levers[RIGID_AXES][CARRIAGE_AXES];
  for (int a = 0; a < RIGID_AXES; a++) carriage_lever(support->spec, a, levers[a]);
  for (int a = 0; a < RIGID_AXES; a++)
    for (int b = 0; b < RIGID_AXES; b++)
      for (int i = 0; i < CARRIAGE_AXES; i++)
        for (int j = 0; j < CARRIAGE_AXES; j++) sum[i][j] += levers[a][i] * own[a][b] * levers[b][j];
}

// The load that the supports' forces balance.
static void find_carried(const Structure *structure, double carried[CARRIAGE_AXES]) {
  for (int s = 0; s < structure->supports.count; s++)
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      double lever[CARRIAGE_AXES];
      carriage_lever(structure->supports.at[s]->spec, axis, lever);
      for (int i = 0; i < CARRIAGE_AXES; i++) carried[i] -= lever[i] * structure->supports.at[s]->force[axis];
    }
}

static void report(const Structure *structure, const Outcome *outcome, const int *axes, json_t *results) {
  Square stiffness = {{0}}, damping = {{0}};
  double position[CARRIAGE_AXES] = {0};
  for (int k = 0; k < structure->modes; k++) position[axes[k]] = outcome->rigid[k];
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    add_coefficients(support, support->stiffness, stiffness);
    add_coefficients(support, support->damping, damping);
  }
  put_vector(results, "position", position, CARRIAGE_AXES);
  put_matrix(results, "stiffness", stiffness[0], CARRIAGE_AXES, CARRIAGE_AXES);
  put_matrix(results, "damping", damping[0], CARRIAGE_AXES, CARRIAGE_AXES);
}

// Of the whole, at rest, with the supply responding. NAN where nothing resists.
static void report_compliance(Equilibrium *equilibrium, const Structure *structure, const int *axes,
                              json_t *results) {
  Square compliance;
  double *offset = NEW(double, 2 * structure->count), *forces = offset + structure->count, moved[RIGID_AXES];
  for (int i = 0; i < CARRIAGE_AXES; i++)
    for (int j = 0; j < CARRIAGE_AXES; j++) compliance[i][j] = NAN;
  for (int k = 0; k < structure->modes; k++) {
    Forcing unit = {offset};
    unit.load[k] = 1;
    if (failed(equilibrium_respond(equilibrium, &unit, forces, moved))) break;
    for (int l = 0; l < structure->modes; l++) compliance[axes[l]][axes[k]] = moved[l];
  }
  put_matrix(results, "compliance", compliance[0], CARRIAGE_AXES, CARRIAGE_AXES);
  free(offset);
}

typedef struct {
  const SolveContext *solve;
  int axes[RIGID_AXES];
  Structure structure;
  Equilibrium *equilibrium;
  Heat *heat;
} Guideway;

static bool record(void *context, const Outcome *outcome, bool wants_fields, Results *results) {
  const Guideway *guideway = context;
  const Structure *structure = &guideway->structure;
  const double *asked = guideway->solve->spec->carriage.wrench;
  double carried[CARRIAGE_AXES] = {0};
  find_carried(structure, carried);
  char *description =
      format_text("the carriage then carries %s and %s, of the %s and %s asked for",
                  show(norm3(carried), DIM_FORCE).text, show(norm3(carried + 3), DIM_MOMENT).text,
                  show(norm3(asked), DIM_FORCE).text, show(norm3(asked + 3), DIM_MOMENT).text);
  const bool has_results =
      study_record(results, guideway->solve, structure, outcome, description, wants_fields);
  free(description);
  if (!has_results) return false;
  json_t *own = put_object(results->summary, "carriage");
  report(structure, outcome, guideway->axes, own);
  report_compliance(guideway->equilibrium, structure, guideway->axes, own);
  put_vector(own, "carried_load", carried, CARRIAGE_AXES);
  heat_report(guideway->heat, results);
  return true;
}

void study_carriage(const SolveContext *solve, bool wants_fields, Results *results) {
  Guideway guideway = {solve};
  guideway.structure = hold(solve, guideway.axes);
  const Error error = equilibrium_create(&guideway.structure, &guideway.equilibrium);
  guideway.heat = heat_create(solve, (HeatHost){&guideway.structure, .context = &guideway, .record = record});
  const Outcome outcome =
      failed(error) ? outcome_of_error(error) : heat_solve(guideway.heat, guideway.equilibrium);
  study_record_error(results, NULL, error_if_fatal(outcome.error));
  if (record(&guideway, &outcome, wants_fields, results) && outcome.verdict == VERDICT_BALANCED) {
    study_runout(solve, &guideway.structure, NULL, wants_fields, results);
    json_t *own = json_object_get(results->summary, "carriage");
    if (!failed(results->error))
      study_record_error(results, NULL, equilibrium_report_control_limit(guideway.equilibrium, own));
  }
  heat_conclude(guideway.heat, wants_fields, results);
  heat_destroy(guideway.heat);
  equilibrium_destroy(guideway.equilibrium);
  structure_free(&guideway.structure);
}
