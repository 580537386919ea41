#include "solver/sweep/trial.h"

#include "solver/input/checks/read_case.h"
#include "solver/support/film/film_grids.h"
#include "solver/sweep/admit.h"

enum { MAX_DESIGNS_CHECKED = 200 };
// From one of those to the next. It is prime, so it does not fall in with any key's period.
static const int64_t CHECKING_STEP = 100000007;

Trial trial_read(Node *tree, Units *units) {
  Trial trial = {.tree = tree};
  trial.spec = case_read(tree, units, &trial.fault);
  if (!trial.spec) trial.status = STATUS_INVALID;
  return trial;
}

Trial trial_of_plan(const Plan *plan, int64_t design, Units *units) {
  Fault fault = {0};
  Node *tree = plan_tree(plan, design, &fault);
  return tree ? trial_read(tree, units) : (Trial){.status = STATUS_INVALID, .fault = fault};
}

Trial trial_find_possible(const Plan *plan, Units *units) {
  for (int64_t i = 0; i < plan->designs && i < MAX_DESIGNS_CHECKED; i++) {
    Trial trial = trial_of_plan(plan, i * CHECKING_STEP % plan->designs, units);
    if (trial.status != STATUS_INVALID) return trial;
    trial_free(&trial);
  }
  Trial as_written = trial_read(node_copy(plan->base), units);
  if (as_written.status != STATUS_INVALID) return as_written;
  trial_free(&as_written);
  return trial_of_plan(plan, 0, units);
}

void trial_run(Trial *trial, const SolveContext *solve, bool wants_fields) {
  trial->results = study_run(solve, wants_fields);
  trial->status = trial->results->status;
  const Refusal *refusal = &trial->results->refusal;
  if (refusal->message) refuse(&trial->fault, refusal->source, "%s", refusal->message);
}

void trial_solve(Trial *trial, MPI_Comm comm, GridLock *lock, bool wants_fields) {
  if (!trial_admit(trial, comm)) return;
  const int bearings = trial->spec->bearings.count;
  if (lock && !lock->bearings) *lock = (GridLock){.count = bearings, .bearings = NEW(LockedGrid, bearings)};
  trial_run(trial, &(SolveContext){.comm = comm, .spec = trial->spec, .lock = lock}, wants_fields);
}

// Without the file and line, which may differ between two runs of one sweep.
const char *trial_reason(const Trial *trial) {
  if (trial->fault.message) return trial->fault.message + trial->fault.place_length;
  return trial->results && trial->results->message ? trial->results->message : "";
}

void trial_free(Trial *trial) {
  results_destroy(trial->results);
  free(trial->fault.message);
  case_destroy(trial->spec);
  node_destroy(trial->tree);
}
