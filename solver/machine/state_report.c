// The results and the warnings of a state. It shares state.h.
#include "solver/feed/supply.h"
#include "solver/machine/heat.h"
#include "solver/machine/kind.h"
#include "solver/support/film/film_growth.h"

static void explain_drift(const Support *support, Results *results) {
  int axis = AXIS_Z;
  for (int other = AXIS_X; other <= AXIS_Y; other++)
    if (bearing_holds(support->spec, other) && fabs(support->q[other]) > fabs(support->q[axis])) axis = other;
  results_set_status(results, STATUS_NOT_CONVERGED,
                     "the moving part leaves bearings.%s along %c%c: nothing holds it that way; press it on "
                     "with a load, or add an opposing bearing",
                     support->spec->name, support->q[axis] < 0 ? '-' : '+', "xyz"[axis]);
}

// The first with a regulator, or NULL.
static const Bearing *regulated_bearing(const Machine *machine) {
  for (int i = 0; i < machine->bearing_count; i++) {
    const Bearing *bearing = &machine->bearings[i];
    for (int k = 0; k < bearing_pocket_count(bearing); k++)
      if (feed_regulates(pocket_feed(bearing, k))) return bearing;
  }
  return NULL;
}

// Returns whether a journal's spin takes up all its clearance.
static bool explain_growth(const State *state) {
  const Shaft *shaft = &state->spec->shaft;
  for (int i = 0; i < state->machine->bearing_count; i++) {
    const Bearing *bearing = &state->machine->bearings[i];
    if (!journal_grows(shaft, bearing)) continue;
    const double growth = journal_mean_growth(shaft, bearing, state->point.speed);
    if (growth < bearing->film->clearance - bearing->film->contact_gap) continue;
    results_set_status(state->results, STATUS_CONTACT,
                       "at %s the journal of bearings.%s grows by %s, which takes up its clearance; widen "
                       "that, or lower the speed",
                       show(state->point.speed, DIM_SPIN).text, bearing->name, show(growth, DIM_GAP).text);
    return true;
  }
  return false;
}

// The outcome's error is added after this.
static void explain_failure(const State *state) {
  const Bearing *regulated = regulated_bearing(state->machine);
  const bool is_of_design = !error_is_of_solver(state->outcome.error);
  if (is_of_design && state->outcome.culprit)
    explain_drift(state->outcome.culprit, state->results);
  else if (is_of_design && regulated)
    results_set_status(state->results, STATUS_NOT_CONVERGED,
                       "no equilibrium was found; the regulators of bearings.%s may be unstable, so that its "
                       "pockets collapse on the way to this load; lower their gain",
                       regulated->name);
  else if (!case_is_assembly(state->spec) && !state->outcome.error.part)
    results_set_status(state->results, STATUS_NOT_CONVERGED, "no equilibrium was found for bearings.%s",
                       state->machine->bearings->name);
  else
    results_set_status(state->results, STATUS_NOT_CONVERGED, "no equilibrium was found");
}

static void explain_contact(const State *state) {
  const Outcome *outcome = &state->outcome;
  const Bearing *bearing = outcome->culprit->spec;
  state->results->is_at_contact = true;
  char *carried = state->machine->kind->describe_carried(state);
  results_set_status(state->results, STATUS_CONTACT, "the faces of bearings.%s touch (gap %s): %s",
                     bearing->name, show(bearing->film->contact_gap, DIM_GAP).text,
                     outcome->reason ? outcome->reason : carried);
  free(carried);
}

// Returns whether solving has shown that the case asks for the impossible.
static bool report_refusal(const State *state) {
  for (int s = 0; s < state->structure.supports.count; s++) {
    const Support *support = state->structure.supports.at[s];
    if (support->objection) results_refuse(state->results, support->spec->source, support->objection);
  }
  if (state->heat) heat_report_refusal(state->heat, state->results);
  return state->results->status == STATUS_INVALID;
}

static Error report_supports(const State *state, Detail detail) {
  Results *results = state->results;
  for (int s = 0; s < state->structure.supports.count; s++) {
    Support *support = state->structure.supports.at[s];
    const char *name = support->spec->name;
    BearingResult *result = map_add(&results->bearings, &BEARING_RESULT, name);
    TRY(support_report(support, result, results_bearing_warnings(results, name)));
    if (detail >= DETAIL_RESULTS) TRY(report_rigid_twin(state, support, result));
    if (detail == DETAIL_FIELDS) support_draw(support, &results->parts);
  }
  return SUCCESS;
}

static void report_supply(const State *state) {
  const SupplyDraw draw = structure_draw(&state->structure);
  if (!draw.row) return;
  SupplyResult *supply = state->results->supply = record_create(&SUPPLY_RESULT);
  supply_report(state->spec, draw.drop, draw.flow, supply, results_warnings(state->results, "supply"));
}

static Error report_numbers(State *state, Detail detail) {
  const Outcome *outcome = &state->outcome;
  if (outcome->verdict == VERDICT_CONTACT) explain_contact(state);
  if (outcome->is_unstable)
    warn_of(results_warnings(state->results, "equilibrium"), WARNING_STATICALLY_UNSTABLE);
  TRY(report_supports(state, detail));
  report_supply(state);
  // A shaft's results are those at a share of its loads, so it has none if it carries no share.
  if (machine_is_spindle(state->machine) && isnan(outcome->load_factor)) return SUCCESS;
  TRY(state->machine->kind->report(state, detail));
  return state->heat ? heat_report(state->heat, state->results) : SUCCESS;
}

static Error report(State *state, Detail detail) {
  const Outcome *outcome = &state->outcome;
  TRY(error_if_fatal(outcome->error));
  TRY(bodies_error(state->bodies));
  if (report_refusal(state)) return SUCCESS;
  switch (outcome->verdict) {
  case VERDICT_BALANCED:
  case VERDICT_CONTACT:
    return report_numbers(state, detail);
  case VERDICT_ADRIFT:
  case VERDICT_FAILED:
    if (explain_growth(state)) return SUCCESS;
    explain_failure(state);
    break;
  case VERDICT_STOPPED:
    break;
  }
  return outcome->error;
}

Error state_report(State *state, Detail detail) {
  results_destroy(state->results);
  state->results = results_create(NULL);
  state->results->newton_steps = state->outcome.steps;
  const Error error = report(state, detail);
  results_note_error(state->results, NULL, error);
  return error;
}
