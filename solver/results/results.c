#include "solver/results/results.h"

#include "solver/base/text.h"
#include "solver/results/quantity_rows.h"

#include <stdarg.h>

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
    INTEGER(version, "version", "of that format"),
    WORD(program_version, "program version"),
    TEXT(title, "title"),
    CHOICE(status, STATUS_NAMES, "status", "`ok`, `contact` or `not_converged`"),
    TEXT(message, "message", "why it is not `ok`"),
    LIST_OF(warnings, WARNING_TEXT, "warnings", "a text for each", .is_view = true),
    {.name = "warning_details",
     .type = QUANTITY_LIST,
     .offset = offsetof(OF, warnings),
     .record = &WARNING_DETAILS,
     .label = "details of the warnings",
     .meaning = "the same warnings as data, in the same order"},
    INTEGER(newton_steps, "Newton steps", "on all grids together"),
    MAP_OF(bearings, BEARING_RESULT, "bearings"),
    RECORD(supply, SUPPLY_RESULT, "supply", "a shared one"),
    RECORD(shaft, SHAFT_RESULT, "shaft"),
    MAP_OF(bodies, BODY_RESULT, "solid bodies", OPTIONAL),
    RECORD(carriage, CARRIAGE_RESULT, "carriage"),
    RECORD(thermal, THERMAL_RESULT, "heat"),
    MAP_OF(runout, RUNOUT_RESULT, "run-out", "of the `nose`, the `table`, or each bearing alone", OPTIONAL),
    LIST_OF(modes, MODE_RESULT, "modes", "by rising frequency", WHEN(has_modes)),
    RECORD(stability, STABILITY_RESULT, "stability"),
    RECORD(unbalance, UNBALANCE_RESULT, "unbalance"),
    RECORD(response, RESPONSE_RESULT, "frequency response"),
    RECORD(campbell, CAMPBELL_RESULT, "Campbell diagram"),
    RECORD(transient, TRANSIENT_RESULT, "transient"),
    RECORD(warm_up, WARM_UP_RESULT, "warm-up"),
    RECORD(totals, TOTALS_RESULT, "totals", "of all bearings"),
    RECORD(optimize, OPTIMIZE_RESULT, "optimisation", "with one objective"),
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
  for (int i = 0; i < results->loaded_bodies.count; i++) free(results->loaded_bodies.at[i].forces.at);
  free(results->loaded_bodies.at);
  free(results->refusal.message);
  record_destroy(&RESULTS, results);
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
