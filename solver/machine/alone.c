// A bearing that stands alone, and a housing that does.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/machine/heat.h"
#include "solver/numerics/dense.h"
#include "solver/runout/runout.h"

#include <string.h>

typedef struct {
  Structure structure;
  Bodies *bodies;
  const Bearing *bearing; // NULL for a housing alone
  const SolveContext *solve;
  Heat *heat;
} Alone;

static void hold(Structure *structure, const Support *support) {
  const Bearing *bearing = support->spec;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    structure->permanent.offset[axis] = or_else(bearing->position.along[axis], 0);
    if (!bearing->is_free[axis]) continue;
    structure->rigid[axis * RIGID_AXES + structure->modes] = 1;
    structure->mode_arms[structure->modes] =
        axis_is_tilt(axis) ? support->units[AXIS_X] / support->units[axis] : 1;
    structure->applied.load[structure->modes++] = or_else(bearing->load.along[axis], 0);
  }
}

static Structure hold_alone(const SolveContext *solve, const Bearing *bearing) {
  Structure structure = {.starts_at_offset = true};
  if (bearing) PUSH(structure.supports, support_create(bearing, solve));
  structure_allocate(&structure);
  if (bearing) hold(&structure, structure.supports.at[0]);
  return structure;
}

// Only the film's shapes give way, so the position is measured from the body as it is without any load.
static void refill(void *context) {
  Alone *alone = context;
  Structure *structure = &alone->structure;
  if (!alone->bodies) return;
  const size_t n = (size_t)structure->count, interfaces = n + EXTRA_INTERFACES;
  double *flexibility = NEW(double, interfaces *interfaces);
  bodies_add_flexibility(alone->bodies, flexibility);
  for (size_t i = RIGID_AXES; i < n; i++) {
    memcpy(structure->compliance + i * n, flexibility + i * interfaces, n * sizeof(double));
    structure->permanent.offset[i] =
        flexibility[i * interfaces + n + INTERFACE_WEIGHT] + flexibility[i * interfaces + n + INTERFACE_HEAT];
  }
  free(flexibility);
}

static Error adapt(void *context, Stage stage, bool *has_changed) {
  TRY(bodies_adapt(((Alone *)context)->bodies, stage, has_changed));
  if (*has_changed) refill(context);
  return SUCCESS;
}

// Fills in the load that balances the support's force, and describes it beside the one asked for.
static char *describe_carried(const Support *support, double *carried) {
  double asked[RIGID_AXES];
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    carried[axis] = support->spec->is_free[axis] ? -support->force[axis] : 0;
    asked[axis] = support->spec->is_free[axis] ? or_else(support->spec->load.along[axis], 0) : 0;
  }
  const double moment = hypot(asked[AXIS_RX], asked[AXIS_RY]);
  char *moments = moment == 0 ? copy_text("")
                              : format_text(", with a moment of %s of the %s",
                                            show(hypot(carried[AXIS_RX], carried[AXIS_RY]), DIM_MOMENT).text,
                                            show(moment, DIM_MOMENT).text);
  char *text = format_text("it carries at most %s of the %s asked for%s",
                           show(sqrt(dot(carried, carried, 3)), DIM_FORCE).text,
                           show(sqrt(dot(asked, asked, 3)), DIM_FORCE).text, moments);
  free(moments);
  return text;
}

static void report_bodies(const Alone *alone, bool wants_fields, Results *results) {
  double *forces = NEW(double, alone->structure.count + EXTRA_INTERFACES);
  forces[alone->structure.count + INTERFACE_WEIGHT] = forces[alone->structure.count + INTERFACE_HEAT] = 1;
  bodies_report(alone->bodies, forces, NULL, wants_fields, results);
  free(forces);
}

static json_t *own_results(const Alone *alone, const Results *results) {
  return json_object_get(json_object_get(results->summary, "bearings"), alone->bearing->name);
}

static bool record(void *context, const Outcome *outcome, bool wants_fields, Results *results) {
  const Alone *alone = context;
  double carried[RIGID_AXES];
  char *description = alone->bearing ? describe_carried(alone->structure.supports.at[0], carried) : NULL;
  const bool has_results =
      !failed(bodies_error(alone->bodies)) &&
      study_record(results, alone->solve, &alone->structure, outcome, description, wants_fields);
  free(description);
  if (!has_results) return false;
  if (alone->bearing && outcome->verdict == VERDICT_CONTACT && !outcome->reason)
    put_vector(own_results(alone, results), "carried_load", carried, RIGID_AXES);
  if (alone->bodies) report_bodies(alone, wants_fields, results);
  heat_report(alone->heat, results);
  return true;
}

void study_alone(const SolveContext *solve, const Bearing *bearing, bool wants_fields, Results *results) {
  if (failed(results->error)) return;
  Alone alone = {hold_alone(solve, bearing), .bearing = bearing, .solve = solve};
  study_record_error(results, NULL, bodies_create(solve, &alone.structure, NULL, 0, &alone.bodies));
  if (alone.bodies) alone.structure.adapt = adapt, alone.structure.context = &alone;
  if ((bearing || alone.bodies) && !failed(results->error)) {
    alone.heat = heat_create(solve, (HeatHost){&alone.structure, alone.bodies, &alone, refill, record});
    Equilibrium *equilibrium = NULL;
    const Error error = bearing ? equilibrium_create(&alone.structure, &equilibrium) : SUCCESS;
    const Outcome outcome = failed(error) ? outcome_of_error(error) : heat_solve(alone.heat, equilibrium);
    study_record_error(results, NULL, error_if_fatal(outcome.error));
    if (record(&alone, &outcome, wants_fields, results) && bearing && outcome.verdict == VERDICT_BALANCED) {
      study_runout(solve, &alone.structure, NULL, wants_fields, results);
      if (!failed(results->error))
        study_record_error(results, NULL,
                           equilibrium_report_control_limit(equilibrium, own_results(&alone, results)));
    }
    heat_conclude(alone.heat, wants_fields, results);
    equilibrium_destroy(equilibrium);
  }
  study_record_error(results, NULL, bodies_error(alone.bodies));
  heat_destroy(alone.heat);
  bodies_destroy(alone.bodies);
  structure_free(&alone.structure);
}

// On a shaft the twin takes the film's force and moment as its load.
static Bearing rigid_twin(const Support *support, FilmSpec *film) {
  Bearing twin = *support->spec;
  *film = *twin.film;
  twin.film = film;
  twin.film->coupling_grid = (GapShapes){0};
  for (int axis = 0; axis < RIGID_AXES && support->in_case->shaft.source; axis++) {
    twin.is_free[axis] = bearing_holds(&twin, axis);
    twin.position.along[axis] = NAN;
    twin.load.along[axis] = -support->force[axis];
  }
  return twin;
}

Error report_rigid_twin(const SolveContext *solve, const Support *support, json_t *results) {
  static const char *const KEYS[] = {"position", "force", "moment", "stiffness",
                                     "damping",  "flow",  "min_gap"};
  FilmSpec film;
  const Bearing twin = rigid_twin(support, &film);
  Structure structure = hold_alone(&(SolveContext){solve->comm, solve->spec}, &twin);
  Equilibrium *equilibrium;
  const Error created = equilibrium_create(&structure, &equilibrium);
  const Outcome outcome = failed(created) ? outcome_of_error(created) : equilibrium_solve(equilibrium);
  const bool is_balanced = outcome.verdict == VERDICT_BALANCED;
  const Error error = is_balanced ? support_measure(structure.supports.at[0]) : error_if_fatal(outcome.error);
  json_t *all = json_object(), *unheeded = json_array();
  if (is_balanced && !failed(error)) {
    json_t *rigid = put_object(results, "rigid");
    support_report(structure.supports.at[0], all, unheeded);
    for (int i = 0; i < LENGTH(KEYS); i++) json_object_set(rigid, KEYS[i], json_object_get(all, KEYS[i]));
  }
  json_decref(all);
  json_decref(unheeded);
  equilibrium_destroy(equilibrium);
  structure_free(&structure);
  return error;
}
