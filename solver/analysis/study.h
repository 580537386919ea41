// Solves one case: each bearing alone, or the whole spindle.
#pragma once
#include "solver/analysis/equilibrium.h"
#include "solver/case/tree.h"

typedef enum { STATUS_OK, STATUS_CONTACT, STATUS_NOT_CONVERGED, STATUS_INVALID } Status;
extern const char *const STATUS_NAMES[];

typedef struct {
  Status status;
  json_t *summary; // the same on every rank
  Parts parts;
  Fault fault; // why the case is invalid, where only solving shows it
} Results;

// What can be refused without a solve, beyond what reading checks.
bool study_check(const Case *spec, Fault *fault);
// Collective. Fields are drawn only if asked for.
Results study_run(const Setting *setting, bool wants_fields);
void results_free(Results *results);

// The rest is for the two kinds of study.
void study_alone(const Setting *setting, const Bearing *bearing, bool wants_fields, Results *results);
void study_spindle(const Setting *setting, bool wants_fields, Results *results);
bool spindle_check(const Case *spec, Fault *fault);

// Records how an equilibrium ended, and the supports' results if it has any. `carried` says what load
// they can carry, for contact. Returns whether it has results.
bool study_record(Results *results, const Structure *structure, const Outcome *outcome, const char *carried,
                  bool wants_fields);
