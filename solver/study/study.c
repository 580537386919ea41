#include "solver/study/study.h"

#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/feed/supply.h"

const char *const STATUS_NAMES[] = {"ok", "contact", "not_converged", "invalid"};

void study_set_status(Results *results, Status status, char *message) {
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

static char *explain_failure(const Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) {
    const Bearing *bearing = structure->supports.at[s]->spec;
    for (int k = 0; k < bearing_pocket_count(bearing); k++)
      if (feed_regulates(pocket_feed(bearing, k)))
        return format_text("no equilibrium was found; the regulators of bearings.%s may be unstable, so that "
                           "its pockets collapse on the way to this load; lower their gain",
                           bearing->name);
  }
  return copy_text("no equilibrium was found; check the loads, or the solver options");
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

void study_record_error(Results *results, const char *what, Error error) {
  if (!failed(error) || failed(results->error)) return;
  results->error = error_if_fatal(error);
  char *cause = error_message(error);
  study_set_status(results, STATUS_NOT_CONVERGED,
                   what ? format_text("%s: %s", what, cause) : copy_text(cause));
  free(cause);
}

// A film's twin stands alone, so it cannot have a sensor on the shaft, a share of the supply or a partner,
// and it would be cold.
static bool has_rigid_twin(const Support *support) {
  const bool is_tied =
      support->in_case->shaft.source && (support->sensor_axis || support->supply_axis || support->partner);
  return support_first_state(support) > support->analytic_axes && !is_tied &&
         !support->in_case->thermal.source;
}

static void record_supply(Results *results, const Case *spec, const Structure *structure) {
  const SupplyDraw draw = structure_draw(structure);
  if (draw.row)
    supply_report(spec, draw.drop, draw.flow, put_object(results->summary, "supply"),
                  &(Warnings){json_object_get(results->summary, "warnings"), "supply"});
}

bool study_record(Results *results, const SolveContext *solve, const Structure *structure,
                  const Outcome *outcome, const char *carried, bool wants_fields) {
  json_t *warnings = json_object_get(results->summary, "warnings");
  const Support *culprit = outcome->culprit;
  put_integer(results->summary, "newton_steps",
              (int64_t)get_number(results->summary, "newton_steps") + outcome->steps);
  if (failed(results->error) || record_objection(results, structure)) return false;
  if (outcome->verdict > VERDICT_CONTACT) {
    study_set_status(results, STATUS_NOT_CONVERGED,
                     outcome->reason ? copy_text(outcome->reason)
                     : culprit       ? explain_drift(culprit)
                                     : explain_failure(structure));
    study_record_error(results, NULL, outcome->error);
    return false;
  }
  if (outcome->verdict == VERDICT_CONTACT)
    study_set_status(results, STATUS_CONTACT,
                     format_text("the faces of bearings.%s touch (gap %s): %s", culprit->spec->name,
                                 show(culprit->spec->film->contact_gap, DIM_GAP).text,
                                 outcome->reason ? outcome->reason : carried));
  if (outcome->is_unstable)
    warn(&(Warnings){warnings, "equilibrium"},
         "it is statically unstable: the stiffness is negative in some direction");
  for (int s = 0; s < structure->supports.count; s++) {
    Support *support = structure->supports.at[s];
    json_t *entry = put_object(json_object_get(results->summary, "bearings"), support->spec->name);
    study_record_error(results, NULL, support_measure(support));
    if (failed(results->error)) return false;
    support_report(support, entry, warnings);
    if (has_rigid_twin(support)) study_record_error(results, NULL, report_rigid_twin(solve, support, entry));
    if (failed(results->error)) return false;
    if (wants_fields) support_draw(support, &results->parts);
  }
  record_supply(results, solve->spec, structure);
  return true;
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

Results study_run(const SolveContext *solve, bool wants_fields) {
  const Case *spec = solve->spec;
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
  if (spec->shaft.source) study_spindle(solve, wants_fields, &results);
  if (spec->carriage.source) study_carriage(solve, wants_fields, &results);
  for (int i = 0; i < spec->bearings.count && !case_is_assembly(spec); i++)
    study_alone(solve, &spec->bearings.at[i], wants_fields, &results);
  if (spec->housing.source && !spec->shaft.source) study_alone(solve, NULL, wants_fields, &results);
  if (results.status <= STATUS_CONTACT) add_totals(summary);
  put_text(summary, "status", STATUS_NAMES[results.status]);
  return results;
}

void results_free(Results *results) {
  json_decref(results->summary);
  parts_free(&results->parts);
  for (int i = 0; i < results->states.count; i++) free(results->states.at[i].load.forces.at);
  free(results->states.at);

  free(results->fault.message);
  *results = (Results){0};
}
