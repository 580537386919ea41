// An `optimize` block: what may change, what is wanted, and what must hold.
#pragma once
#include "solver/sweep/plan.h"

// An objective or a constraint. Its result times `sign` is to be small: for a constraint, no greater than its
// bound times `sign`.
typedef struct {
  const Node *source;
  const char *path; // of the result
  double sign;      // 1 or -1
  double bound;     // in SI; NAN for an objective
} Aim;

enum { MAX_OBJECTIVES = 2 };

typedef struct {
  const Node *source;
  int evaluations; // the most designs for each descent
  int samples, seed;
  int points; // of a Pareto set

  // A design is a point in the unit cube. Each column has bounds, and follows one of its coordinates.
  Plan plan;
  Integers coordinates; // of each column
  int dimensions;

  ARRAY(Aim) aims; // the objectives, then the constraints
  int objectives;
} Problem;

// The problem is to be freed even after a fault.
bool problem_read(const Reader *reader, const Node *root, Problem *problem);
void problem_free(Problem *problem);
// Makes the plan's designs these points, which lie one after another.
void problem_set_points(Problem *problem, const double *points, int count);
// The case's own design, as near as the bounds allow, and then a Latin hypercube; to be freed.
Doubles problem_samples(const Problem *problem, Units *units);

// The designs that a gradient takes, by central differences, with the one at its centre.
static inline int problem_stencil_size(const Problem *problem) { return 1 + 2 * problem->dimensions; }
