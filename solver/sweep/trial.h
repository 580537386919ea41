// One design of many: its tree, its case and its results. A design that is impossible is no error here.
#pragma once
#include "solver/study/study.h"
#include "solver/sweep/plan.h"

// It owns all that it points to.
typedef struct {
  Node *tree;
  Case *spec;
  Status status;
  Fault fault;      // why it is invalid
  Results *results; // NULL until it is solved
} Trial;

// The status of each is `invalid` if the design is refused. The first takes over the tree.
Trial trial_read(Node *tree, Units *units);
Trial trial_of_plan(const Plan *plan, int64_t design, Units *units);
// A slip in the rest of the case would spoil every design. This looks for one that is possible, then tries
// the case as written, and failing both returns the first design.
Trial trial_find_possible(const Plan *plan, Units *units);
void trial_free(Trial *trial);

// Both are collective. The first is for a trial that has been admitted (see admit.h), and the second admits
// it too. `lock` may be NULL; an empty one takes this design's grids.
void trial_run(Trial *trial, const SolveContext *solve, bool wants_fields);
void trial_solve(Trial *trial, MPI_Comm comm, GridLock *lock, bool wants_fields);
// Why its status is not `ok`, or "".
const char *trial_reason(const Trial *trial);
