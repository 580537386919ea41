#include "solver/results/results.h"

#include "solver/base/text.h"
#include "solver/results/quantity_rows.h"

#include <stdarg.h>
#include <string.h>

const char *const STATUS_NAMES[] = {[STATUS_OK] = "ok",
                                    [STATUS_CONTACT] = "contact",
                                    [STATUS_NOT_CONVERGED] = "not_converged",
                                    [STATUS_INVALID] = "invalid",
                                    [STATUSES] = NULL};
static const int GRAVITY[STATUSES] = {
    [STATUS_OK] = 0, [STATUS_CONTACT] = 1, [STATUS_NOT_CONVERGED] = 2, [STATUS_INVALID] = 3};

#define OF Results
static const Quantity RESULTS_ROWS[] = {
    WORD(format, "format", "`hydrospindle-results`"),
    INTEGER(version, "version", "of that format, which is 1"),
    WORD(program_version, "program version", "of the hydrospindle that wrote it"),
    TEXT(title, "title", "the case's; null without one"),
    CHOICE(status, STATUS_NAMES, "status", "`ok`, `contact` or `not_converged`"),
    TEXT(message, "message", "why it is not `ok`; otherwise null"),
    LIST_OF(warnings, WARNING_TEXT, "warnings", "a sentence for each", .is_view = true),
    {.name = "warning_details",
     .type = QUANTITY_LIST,
     .offset = offsetof(OF, warnings),
     .record = &WARNING_DETAILS,
     .label = "details of the warnings",
     .meaning = "the same warnings as data, in the same order"},
    INTEGER(newton_steps, "Newton steps", "on all grids together"),
    MAP_OF(bearings, BEARING_RESULT, "bearings",
           "each support by its name, with [these axes and signs](case-files.md#axes-and-signs)"),
    RECORD(supply, SUPPLY_RESULT, "supply",
           "the pump that feeds [share](feeds.md#the-supply). Only with `supply`"),
    RECORD(shaft, SHAFT_RESULT, "shaft",
           "[the whole spindle](spindle.md). Only with `shaft`, and not if its weight and misalignment alone "
           "make a film touch"),
    MAP_OF(
        bodies, BODY_RESULT, "solid bodies",
        "NAME is `shaft`, `housing`, `BEARING_bush` or `BEARING_collar`. Only with [such bodies](solids.md)",
        OPTIONAL),
    RECORD(carriage, CARRIAGE_RESULT, "carriage",
           "a rigid body on [guideways](bearing-forms.md#guideways), about its origin. Only with `carriage`"),
    RECORD(thermal, THERMAL_RESULT, "heat",
           "the steady state's [temperatures and heat](heat.md). Only with `thermal`"),
    MAP_OF(runout, RUNOUT_RESULT, "run-out",
           "the [error motion](run-out.md), from peak to valley over a revolution. NAME is `nose`, `table`, "
           "or that of a bearing alone. Only with `runout` or a turning `shaft_form`",
           OPTIONAL),
    LIST_OF(modes, MODE_RESULT, "modes",
            "the lowest roots λ of the [modal analysis](dynamics.md#modes), by rising frequency. Only with "
            "`modes`",
            WHEN(has_modes)),
    RECORD(stability, STABILITY_RESULT, "stability",
           "of the equilibrium against small disturbances. Only with an analysis of [dynamics](dynamics.md)"),
    RECORD(unbalance, UNBALANCE_RESULT, "unbalance",
           "the steady [response to unbalance](dynamics.md#unbalance) at `speed`. Only with `unbalance`"),
    RECORD(response, RESPONSE_RESULT, "frequency response",
           "figures from the [frequency response function](dynamics.md#response) H. Only with `response`"),
    RECORD(campbell, CAMPBELL_RESULT, "Campbell diagram",
           "[the modes against speed](dynamics.md#the-campbell-diagram). Only with `campbell`"),
    RECORD(transient, TRANSIENT_RESULT, "transient",
           "the [run in time](transient.md). Only with `transient`"),
    RECORD(warm_up, WARM_UP_RESULT, "warm-up",
           "[temperatures and drift in time](heat.md#warm-up). Only with `thermal.warm_up`"),
    RECORD(totals, TOTALS_RESULT, "totals", "sums over all bearings"),
    RECORD(optimize, OPTIMIZE_RESULT, "optimisation",
           "the [best design](sweeps.md#optimisation). Only with `optimize` and one objective"),
};
const Record RESULTS = RECORD_OF(RESULTS_ROWS);
#undef OF

Results *results_create(const char *title) {
  Results *results = record_create(&RESULTS);
  results->format = "hydrospindle-results";
  results->version = RESULTS_VERSION;
  results->program_version = HYDROSPINDLE_VERSION;
  results->title = title ? copy_text(title) : NULL;
  return results;
}

void results_destroy(Results *results) {
  if (!results) return;
  parts_free(&results->parts);
  for (int i = 0; i < results->loaded_bodies.count; i++) {
    const LoadedBody *loaded = &results->loaded_bodies.at[i];
    free(loaded->forces.at);
    solid_mesh_destroy(loaded->mesh);
    free(loaded->held);
  }
  free(results->loaded_bodies.at);
  free(results->refusal.message);
  record_destroy(&RESULTS, results);
}

Status status_named(const char *name) {
  Status status = 0;
  while (status < STATUSES && strcmp(name, STATUS_NAMES[status]) != 0) status++;
  return status;
}

void results_set_status(Results *results, Status status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *added = format_text_from(format, arguments);
  va_end(arguments);
  char *earlier = results->message;
  results->message = earlier ? format_text("%s; %s", earlier, added) : copy_text(added);
  if (GRAVITY[status] > GRAVITY[results->status]) results->status = status;
  free(earlier);
  free(added);
}

void results_refuse(Results *results, const struct Node *source, const char *message) {
  results->status = STATUS_INVALID;
  if (!results->refusal.message) results->refusal = (Refusal){source, copy_text(message)};
}

void results_note_error(Results *results, const char *what, Error error) {
  if (!failed(error) || failed(results->error)) return;
  results->error = error_if_fatal(error);
  char *cause = error_message(error);
  if (what)
    results_set_status(results, STATUS_NOT_CONVERGED, "%s: %s", what, cause);
  else
    results_set_status(results, STATUS_NOT_CONVERGED, "%s", cause);
  free(cause);
}
