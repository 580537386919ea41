// Whether a system on a grid is better factored or given to multigrid: by what each would cost, and by the
// memory at hand.
#pragma once
#include "solver/numerics/cholesky.h"

// Each figure is that of the rank that is worst off.
typedef struct {
  double rows;
  int ranks;
  int right_sides; // for each set of values
  bool is_unsymmetric;
  FactorCost factors;
  double memory; // the bytes at hand
} SparseTask;

// Of a rank, for one set of values and its solves.
typedef struct {
  double seconds, bytes;
} SparseCost;

SparseCost cost_of_factors(SparseTask task);
SparseCost cost_of_multigrid(SparseTask task);
bool sparse_prefers_factors(SparseTask task);
