// An `optimize` block: what may change, what is wanted, and what must hold.
#pragma once
#include "solver/sweep/plan.h"

// A result that is to be small once multiplied by `sign`; for a limit, no greater than sign x bound.
typedef struct {
  const Node *source;
  const char *path;
  double sign, bound; // the bound is NAN for an objective
} Aim;

typedef struct {
  const Node *source;
  int evaluations, samples, seed, points;

  // Each column has bounds, and follows one coordinate of a point in the unit cube.
  Plan plan;
  ARRAY(int) coordinates;
  int dimensions;
  ARRAY(Aim) aims; // the objectives, then the limits
  int objectives;
} Problem;

// The problem is to be freed even after a fault.
bool problem_read(const Reader *reader, const Node *root, Problem *problem);
void problem_free(Problem *problem);
// Makes the plan's designs these points, which lie one after another.
void problem_set_points(Problem *problem, const double *points, int count);
// The case's own design, as near as the bounds allow, and then a Latin hypercube; to be freed.
Doubles problem_samples(const Problem *problem, Units *units);
