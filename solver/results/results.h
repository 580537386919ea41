// All that a solve gives. Nothing here does I/O. All but the parts are the same on every rank.
#pragma once
#include "mesh/solid/patch.h"
#include "solver/base/error.h"
#include "solver/results/bearing_results.h"
#include "solver/results/body_results.h"
#include "solver/results/dynamics_results.h"
#include "solver/results/optimize_results.h"
#include "solver/results/part.h"
#include "solver/results/runout_results.h"
#include "solver/results/warning.h"

enum { RESULTS_VERSION = 1 };

typedef enum { STATUS_OK, STATUS_CONTACT, STATUS_NOT_CONVERGED, STATUS_INVALID, STATUSES } Status;
// They end with NULL.
extern const char *const STATUS_NAMES[];
// STATUSES if it is no status's name.
Status status_named(const char *name);
// Whether there are numbers to read.
static inline bool status_has_numbers(Status status) {
  return status == STATUS_OK || status == STATUS_CONTACT;
}

// Why a case is invalid, where only solving shows it.
typedef struct {
  const struct Node *source; // in the case file
  char *message;
} Refusal;

// How a solid body was loaded in the end, and where the pins of one that floats have gone.
typedef struct {
  int body; // among the case's
  NodalForces forces;
  // In 3D, if the case's body has only its section; otherwise NULL.
  SolidMesh *mesh;
  unsigned char *held;

  int pins;
  double pinned[3][3];
} LoadedBody;

// results.c says what each means. What a case does not ask for is NULL or empty.
typedef struct {
  const char *format;
  int64_t version;
  const char *program_version;
  char *title;
  Status status;
  char *message;
  WarningList warnings;
  int64_t newton_steps;
  ENTRIES(BearingResult) bearings;
  SupplyResult *supply;
  ShaftResult *shaft;
  ENTRIES(BodyResult) bodies;
  CarriageResult *carriage;
  ThermalResult *thermal;
  ENTRIES(RunoutResult) runout;
  bool has_modes;
  ENTRIES(ModeResult) modes;
  StabilityResult *stability;
  UnbalanceResult *unbalance;
  ResponseResult *response;
  CampbellResult *campbell;
  TransientResult *transient;
  WarmUpResult *warm_up;
  TotalsResult *totals;
  OptimizeResult *optimize;

  // Not in the summary.
  bool is_at_contact; // the static state is, and not only a transient or the run-out about it
  Parts parts;
  ARRAY(LoadedBody) loaded_bodies;
  Refusal refusal;
  Error error; // a fatal one, after which nothing else here counts
} Results;

extern const Record RESULTS;

// `title` may be NULL, and so may what is destroyed.
Results *results_create(const char *title) __attribute__((returns_nonnull));
void results_destroy(Results *results);

// Keeps the graver status, and adds to the message.
void results_set_status(Results *results, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// Makes them invalid. The first refusal stands.
void results_refuse(Results *results, const struct Node *source, const char *message);
// If it is an error, and no fatal one has come before: sets the status, and adds its message after `what`,
// which may be NULL. A fatal one is kept.
void results_note_error(Results *results, const char *what, Error error);

// NULL if there is none of that name.
static inline BearingResult *results_bearing(const Results *results, const char *name) {
  return entry_named(&results->bearings, name);
}
static inline Warnings results_warnings(Results *results, const char *part) {
  return (Warnings){.list = &results->warnings, .part = part};
}
static inline Warnings results_bearing_warnings(Results *results, const char *name) {
  return (Warnings){.list = &results->warnings, .group = "bearings", .part = name};
}
