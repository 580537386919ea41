#include "solver/sweep/trial.h"

#include "solver/input/checks/check_holding.h"
#include "solver/input/checks/read_case.h"
#include "solver/output/summary.h"
#include "solver/support/film/film_grids.h"

enum { DESIGNS_CHECKED = 200 };

Trial trial_read(Node *tree, Units *units) {
  Trial trial = {tree};
  trial.spec = case_read(tree, units, &trial.fault);
  if (!trial.spec || !check_holding(trial.spec, &trial.fault)) trial.status = STATUS_INVALID;
  return trial;
}

Trial trial_of_plan(const Plan *plan, int64_t design, Units *units) {
  Fault fault = {0};
  Node *tree = plan_tree(plan, design, &fault);
  return tree ? trial_read(tree, units) : (Trial){.status = STATUS_INVALID, .fault = fault};
}

Trial trial_find_possible(const Plan *plan, Units *units) {
  const int64_t count = plan->designs < DESIGNS_CHECKED ? plan->designs : DESIGNS_CHECKED;
  for (int64_t i = 0; i <= count; i++) {
    // A prime step does not fall in with any key's period.
    Trial trial = i < count ? trial_of_plan(plan, i * 100000007 % plan->designs, units)
                            : trial_read(node_copy(plan->base), units);
    if (trial.status != STATUS_INVALID) return trial;
    trial_free(&trial);
  }
  return trial_of_plan(plan, 0, units);
}

void trial_run(Trial *trial, const SolveContext *solve, bool wants_fields) {
  trial->results = study_run(solve, wants_fields);
  trial->status = trial->results->status;
  trial->summary = summary_of(trial->results);
  const Refusal *refusal = &trial->results->refusal;
  if (refusal->message) refuse(&trial->fault, refusal->source, "%s", refusal->message);
}

void trial_solve(Trial *trial, MPI_Comm comm, GridLock *lock, bool wants_fields) {
  if (!trial_admit(trial, comm)) return;
  if (lock && !lock->bearings)
    *lock = (GridLock){trial->spec->bearings.count, NEW(LockedGrid, trial->spec->bearings.count)};
  trial_run(trial, &(SolveContext){comm, trial->spec, lock}, wants_fields);
}

// Without the file and line, which may differ between two runs of one sweep.
const char *trial_reason(const Trial *trial) {
  const Fault *fault = &trial->fault;
  return fault->message ? fault->message + fault->place_length : get_text(trial->summary, "message");
}

void trial_free(Trial *trial) {
  results_destroy(trial->results);
  json_decref(trial->summary);
  free(trial->fault.message);
  case_destroy(trial->spec);
  node_destroy(trial->tree);
}
