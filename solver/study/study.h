// Solves one case: each bearing alone, the whole spindle, or a carriage.
#pragma once
#include "solver/equilibrium/equilibrium.h"
#include "solver/input/text/tree.h"
#include "solver/solid/solid.h"

typedef enum { STATUS_OK, STATUS_CONTACT, STATUS_NOT_CONVERGED, STATUS_INVALID } Status;
extern const char *const STATUS_NAMES[];

// How a solid body was loaded in the end, and where the pins of one that floats have gone.
typedef struct {
  const Body *body;
  SolidLoad load;
  int pins;
  double pinned[3][3];
} BodyState;

typedef struct {
  Status status;
  json_t *summary; // the same on every rank
  Parts parts;

  Fault fault; // why the case is invalid, where only solving shows it
  Error error; // a fatal one, after which nothing else here counts
  ARRAY(BodyState) states;
} Results;

// What can be refused without a solve, beyond what reading checks.
bool study_check(const Case *spec, Fault *fault);
// Collective. Fields are drawn only if asked for.
Results study_run(const SolveContext *solve, bool wants_fields);
void results_free(Results *results);

// The rest is for the kinds of study. `bearing` is NULL for a housing that carries none.
void study_alone(const SolveContext *solve, const Bearing *bearing, bool wants_fields, Results *results);
void study_spindle(const SolveContext *solve, bool wants_fields, Results *results);
void study_carriage(const SolveContext *solve, bool wants_fields, Results *results);
// Adds what the same film gives with rigid faces, if it has an answer. Only a fatal error comes back.
Error report_rigid_twin(const SolveContext *solve, const Support *support, json_t *results);
// Keeps the worse status, and adds the message, which it frees.
void study_set_status(Results *results, Status status, char *message);
// If it is an error, and no fatal one has come before: sets the status, and adds its message after `what`,
// which may be NULL. A fatal one is kept.
void study_record_error(Results *results, const char *what, Error error);
bool spindle_check(const Case *spec, Fault *fault);

// Records how an equilibrium ended, and the supports' results if it has any. `carried` says what load
// they can carry, for contact. Returns whether it has results.
bool study_record(Results *results, const SolveContext *solve, const Structure *structure,
                  const Outcome *outcome, const char *carried, bool wants_fields);
