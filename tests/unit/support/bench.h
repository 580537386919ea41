// A case's first bearing as a support, to be moved by hand.
#pragma once
#include "solver/machine/support_types.h"
#include "solver/results/results.h"
#include "tests/unit/harness.h"

static inline Support *support_of(const char *yaml) {
  const Case *spec = case_of(yaml);
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = spec};
  return support_create(support_type_of(spec->bearings.at), spec->bearings.at, &solve);
}

// Evaluates it with all its other coordinates at zero.
static inline void move_along(Support *support, int axis, double distance) {
  double q[MAX_COORDINATES] = {0};
  q[axis] = distance;
  assert_success(support_evaluate(support, q));
}

// Of the last evaluation; to be destroyed.
static inline Results *report_of(Support *support) {
  Results *results = results_create(NULL);
  BearingResult *bearing = map_add(&results->bearings, &BEARING_RESULT, "b");
  assert_success(support_report(support, bearing, results_warnings(results, "b")));
  return results;
}

static inline bool has_warning(const Results *results, WarningKind kind) {
  for (int i = 0; i < results->warnings.count; i++)
    if (results->warnings.at[i]->kind == kind) return true;
  return false;
}
