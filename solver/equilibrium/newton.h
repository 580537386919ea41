// What the files of the equilibrium solver share.
//
// The unknowns x are q and r in typical units, and last a path parameter t. With H(x) the scaled residual,
// Newton's method solves H(x) = (1 - t) H(origin) on the plane through `anchor` normal to `normal`.
// The real problem is t = 1.
#pragma once
#include "solver/equilibrium/equilibrium.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/petsc.h"

#include <petscsnes.h>

struct Equilibrium {
  const Structure *structure;
  int size;                          // of x, without t
  double *units, *row_units;         // of x and of H
  double length, force;              // typical; the force is 0 until the first evaluation
  double load_factor, applied_share; // the multiple that is asked for, and that in the equations now
  double *x, *anchor, *normal, *origin_residual;
  double *forces, *places, *jacobian; // a place is a coordinate, or a state's error
  DenseLu *lu;
  SNES newton;
  Vec unknowns;
  double min_gap_ratio; // below which Newton's method gives up
  Error support_error;  // of the last evaluation
  bool is_singular, was_shortened;
  bool is_responsive; // the factors are those at the answer
  int steps;

  double *best, *best_normal; // the point of the path with the greatest t, where it ended in contact
  bool has_best, is_load_path;
  const Support *touching;
};

// newton.c
Error newton_create(Equilibrium *equilibrium);
// Evaluates the supports at x. `residual` may be NULL.
Error newton_evaluate(Equilibrium *equilibrium, const double *x, double *residual);
// Factors the Jacobian at the last evaluation, bordered by `normal`.
Error newton_factor(Equilibrium *equilibrium);
// Each moves x, and on success leaves the supports evaluated there. The second solves at t = 1.
Error newton_correct(Equilibrium *equilibrium, int max_steps, double min_gap_ratio);
Error newton_solve(Equilibrium *equilibrium);
void newton_fix_t(Equilibrium *equilibrium);
void newton_reset(Equilibrium *equilibrium);

// trust.c: how far the supports' tangents can be followed from x. `which` may be NULL.
double least_gap_ratio(const Equilibrium *equilibrium, const double *x, const Support **which);
const Support *support_adrift(const Equilibrium *equilibrium, const double *x);
// The largest share, up to `most`, of a step that changes no least gap by more than the factor.
double trusted_share(const Equilibrium *equilibrium, const double *x, const double *step, double factor,
                     double most);

// shared_supply.c: sets the supply's rows, unscaled, in whichever of the two is not NULL.
void add_supply_rows(const Structure *structure, double *residual, double *jacobian, size_t stride);

// path.c: raises the load along the path of balanced states until it is carried, or the faces touch.
// The verdict means nothing after a failure.
Error follow_path(Equilibrium *equilibrium, Verdict *verdict);
