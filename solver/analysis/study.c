#include "solver/analysis/study.h"

#include "solver/case/units.h"
#include "solver/numerics/dense.h"

const char *const STATUS_NAMES[] = {"ok", "contact", "not_converged", "invalid"};

static void set_status(Results *results, Status status, char *message) {
  const char *earlier = json_string_value(json_object_get(results->summary, "message"));
  char *all = earlier ? format_text("%s; %s", earlier, message) : copy_text(message);
  put_text(results->summary, "message", all);
  if (status > results->status) results->status = status;
  free(all);
  free(message);
}

static char *explain_drift(const Support *support) {
  static const char *const NAMES[] = {"x", "y", "z"};
  int axis = AXIS_Z;
  for (int other = AXIS_X; other < AXIS_Z; other++)
    if (bearing_holds(support->spec, other) && fabs(support->q[other]) > fabs(support->q[axis])) axis = other;
  return format_text(
      "the moving part leaves bearings.%s along %c%s: nothing holds it that way; press it on with a load, "
      "or add an opposing bearing",
      support->spec->name, support->q[axis] < 0 ? '-' : '+', NAMES[axis]);
}

static bool record_objection(Results *results, const Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->objection) continue;
    refuse(&results->fault, support->spec->source, "%s", support->objection);
    results->status = STATUS_INVALID;
  }
  return results->status == STATUS_INVALID;
}

bool study_record(Results *results, const Structure *structure, const Outcome *outcome, const char *carried,
                  bool wants_fields) {
  json_t *warnings = json_object_get(results->summary, "warnings");
  const Support *culprit = outcome->culprit;
  put_integer(results->summary, "newton_steps",
              (int64_t)get_number(results->summary, "newton_steps") + outcome->steps);
  if (record_objection(results, structure)) return false;
  if (outcome->verdict > VERDICT_CONTACT) {
    set_status(results, STATUS_NOT_CONVERGED,
               culprit ? explain_drift(culprit)
                       : copy_text("no equilibrium was found; check the loads, or the solver options"));
    return false;
  }
  if (outcome->verdict == VERDICT_CONTACT)
    set_status(results, STATUS_CONTACT,
               format_text("the faces of bearings.%s touch (gap %s): %s", culprit->spec->name,
                           show(culprit->spec->contact_gap, DIM_GAP).text, carried));
  if (outcome->is_unstable)
    warn(&(Warnings){warnings, "equilibrium"},
         "it is statically unstable: the stiffness is negative in some direction");
  for (int s = 0; s < structure->supports.count; s++) {
    Support *support = structure->supports.at[s];
    support_report(support, put_object(json_object_get(results->summary, "bearings"), support->spec->name),
                   warnings);
    if (wants_fields) support_draw(support, &results->parts);
  }
  return true;
}

static Structure hold_alone(Support *support) {
  const Bearing *bearing = support->spec;
  Structure structure = {.starts_at_offset = true};
  PUSH(structure.supports, support);
  structure_allocate(&structure);
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    structure.permanent.offset[axis] = or_else(bearing->position.along[axis], 0);
    if (!bearing->is_free[axis]) continue;
    structure.rigid[axis * RIGID_AXES + structure.modes] = 1;
    structure.mode_arms[structure.modes] =
        axis_is_tilt(axis) ? support->units[AXIS_X] / support->units[axis] : 1;
    structure.applied.load[structure.modes++] = or_else(bearing->load.along[axis], 0);
  }
  return structure;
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

void study_alone(const Setting *setting, const Bearing *bearing, bool wants_fields, Results *results) {
  Support *support = support_create(bearing, setting);
  Structure structure = hold_alone(support);
  Equilibrium *equilibrium = equilibrium_create(&structure);
  const Outcome outcome = equilibrium_solve(equilibrium);
  double carried[RIGID_AXES];
  char *description = describe_carried(support, carried);
  if (study_record(results, &structure, &outcome, description, wants_fields) &&
      outcome.verdict == VERDICT_CONTACT)
    put_vector(json_object_get(json_object_get(results->summary, "bearings"), bearing->name), "carried_load",
               carried, RIGID_AXES);
  free(description);
  equilibrium_destroy(equilibrium);
  structure_free(&structure);
}

bool study_check(const Case *spec, Fault *fault) { return !spec->shaft.source || spindle_check(spec, fault); }

static void add_totals(json_t *summary) {
  static const char *const KEYS[] = {"flow", "pumping_power", "friction_power", "total_power"};
  json_t *totals = put_object(summary, "totals"), *bearing;
  const char *name;
  for (int i = 0; i < LENGTH(KEYS); i++) {
    double sum = 0;
    json_object_foreach(json_object_get(summary, "bearings"), name, bearing) sum +=
        or_else(get_number(bearing, KEYS[i]), 0);
    put_number(totals, KEYS[i], sum);
  }
}

Results study_run(const Setting *setting, bool wants_fields) {
  const Case *spec = setting->spec;
  Results results = {.summary = json_object()};
  json_t *summary = results.summary;
  put_text(summary, "format", "hydrospindle-results");
  put_integer(summary, "version", RESULTS_VERSION);
  put_text(summary, "program_version", HYDROSPINDLE_VERSION);
  put_text(summary, "title", spec->title);
  put_text(summary, "status", NULL);
  put_text(summary, "message", NULL);
  put_list(summary, "warnings");
  put_integer(summary, "newton_steps", 0);
  put_object(summary, "bearings");
  if (spec->shaft.source) study_spindle(setting, wants_fields, &results);
  for (int i = 0; i < spec->bearings.count && !spec->shaft.source; i++)
    study_alone(setting, &spec->bearings.at[i], wants_fields, &results);
  if (results.status <= STATUS_CONTACT) add_totals(summary);
  put_text(summary, "status", STATUS_NAMES[results.status]);
  return results;
}

void results_free(Results *results) {
  json_decref(results->summary);
  parts_free(&results->parts);
  free(results->fault.message);
  *results = (Results){0};
}
