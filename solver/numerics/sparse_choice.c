#include "solver/numerics/sparse_choice.h"

#include "solver/numerics/fronts.h"

#include <math.h>

// Measured on journals of 0.1 to 1 million rows. Only the times' ratios matter.
static const double FLOP_TIME = 1 / 45e9;      // s, in the large fronts
static const double FACTOR_ROW_TIME = 0.15e-6; // s for each row and side, in the small ones
static const double ENTRY_TIME = 1e-9;         // s for each entry of the factors, in a pass of a solve

// For each row. GMRES takes more iterations than conjugate gradients, and keeps a vector for each.
typedef struct {
  double setup_time, solve_time; // s
  double bytes;
} MultigridCost;
static const MultigridCost SYMMETRIC = {.setup_time = 1e-6, .solve_time = 1e-6, .bytes = 460};
static const MultigridCost UNSYMMETRIC = {.setup_time = 1e-6, .solve_time = 7e-6, .bytes = 700};
static const double MULTIGRID_EFFICIENCY = 0.7; // of each rank after the first

// What the caller has yet to fill in: each right-hand side with its solution.
static double other_bytes(SparseTask task) {
  enum { MAX_KEPT_SIDES = 32 }; // more are solved for in turn
  return task.rows * sizeof(double) * 2 * fmin(task.right_sides, MAX_KEPT_SIDES);
}

SparseCost cost_of_factors(SparseTask task) {
  const double factoring =
      FLOP_TIME * task.factors.flops + FACTOR_ROW_TIME * task.rows * (task.is_unsymmetric ? 2 : 1);
  const double passes = ceil((double)task.right_sides / MAX_SOLVE_VECTORS);
  return (SparseCost){.seconds = factoring + passes * ENTRY_TIME * task.factors.entries,
                      .bytes = task.factors.bytes + other_bytes(task)};
}

SparseCost cost_of_multigrid(SparseTask task) {
  const MultigridCost cost = task.is_unsymmetric ? UNSYMMETRIC : SYMMETRIC;
  const double efficiency = (1 + MULTIGRID_EFFICIENCY * (task.ranks - 1)) / task.ranks;
  return (SparseCost){.seconds =
                          (cost.setup_time + cost.solve_time * task.right_sides) * task.rows / efficiency,
                      .bytes = cost.bytes * task.rows + other_bytes(task)};
}

// The quicker of those that fit, or else the smaller.
bool sparse_prefers_factors(SparseTask task) {
  const SparseCost factors = cost_of_factors(task), multigrid = cost_of_multigrid(task);
  const bool both_fit = fmax(factors.bytes, multigrid.bytes) <= task.memory;
  return both_fit ? factors.seconds <= multigrid.seconds : factors.bytes <= multigrid.bytes;
}
