// One design of many: its tree, its case and its results. A design that is impossible is no error here.
#pragma once
#include "solver/output/record.h"
#include "solver/study/study.h"
#include "solver/sweep/plan.h"

typedef struct {
  Node *tree;
  Case *spec;
  Status status;
  Fault fault;      // why it is invalid
  Results *results; // NULL until it is solved
  json_t *summary;  // likewise
} Trial;

// The status of each is `invalid` if the design is refused. The first takes over the tree.
Trial trial_read(Node *tree, Units *units);
Trial trial_of_plan(const Plan *plan, int64_t design, Units *units);
// A slip in the rest of the case would spoil every design. This looks for one that is possible, then tries
// the case as written, and failing both returns the first design.
Trial trial_find_possible(const Plan *plan, Units *units);
// admit.c. Both are collective, and make the trial invalid on all ranks or on none. The first compares what
// the ranks have read, and the second also asks whether their memory can hold the solve.
bool trial_agree(Trial *trial, MPI_Comm comm);
bool trial_admit(Trial *trial, MPI_Comm comm);
// Collective. The first is for a trial that has been admitted. `lock` may be NULL.
void trial_run(Trial *trial, const SolveContext *solve, bool wants_fields);
void trial_solve(Trial *trial, MPI_Comm comm, GridLock *lock, bool wants_fields);
// Why its status is not `ok`, or "".
const char *trial_reason(const Trial *trial);
void trial_free(Trial *trial);
