// The structure's equations in scaled form, with their Jacobian. Private to this folder.
//
// The unknowns x are q and r in typical units, and last a path parameter t. With H(x) the scaled residual,
// the equations are H(x) = (1 - t) H(origin), on the plane through `anchor` normal to `normal`.
// The real problem is t = 1.
#pragma once
#include "solver/equilibrium/equilibrium.h"
#include "solver/numerics/dense.h"

#include <petscsnes.h>

// Each vector has size + 1 entries.
struct Equilibrium {
  const Structure *structure;
  int size;                  // of x without t, and so the index of t
  double *units, *row_units; // of x and of H
  double typical_force;      // 0 until the first evaluation
  double load_factor;        // the multiple of the applied forcing that is asked for
  double applied_share;      // and that in the equations now
  double *x, *anchor, *normal, *origin_residual;

  double reach; // of the films' tangents; 0 except in equilibrium_follow

  // Of the last evaluation.
  double *forces;
  double *left_sides; // a coordinate, or a state's error
  Error support_error;

  double *jacobian;
  DenseLu *lu;
  bool is_factored_at_answer;

  // Newton's method. `newton` is NULL if the position is prescribed, and nothing is left to solve.
  SNES newton;
  Vec unknowns;         // shares x
  double min_gap_ratio; // below which it gives up
  double step_share;    // of the last step, that was trusted
  bool is_singular, was_shortened;
  bool has_soft_faces; // at some step so far; see soft_faces.h

  int steps;

  // The load path.
  bool is_load_path;          // t is the share of the applied forcing
  bool has_peak;              // the path ended in contact
  double *peak, *peak_normal; // its point with the greatest t, and its tangent there
  const Support *touching;
  bool has_tipped;    // that is a pad on its leading edge
  bool starts_tipped; // a lone pad has no balance where the path starts, so no load on the path is a real one
};

void scaled_system_set_units(Equilibrium *equilibrium);
// Puts x at the state of rest.
void scaled_system_reset(Equilibrium *equilibrium);
// Makes the plane t = 1, and puts x on it.
void scaled_system_fix_t(Equilibrium *equilibrium);
// A support's coordinates at x.
void scaled_system_coordinates(const Equilibrium *equilibrium, const Support *support, const double *x,
                               double *q);
// Evaluates the supports at x, and H unless `residual` is NULL.
Error scaled_system_evaluate(Equilibrium *equilibrium, const double *x, double *residual);
// An entry of a support's tangent as the Jacobian has it, with a trace of stiffness along what it holds.
double scaled_system_tangent(const Equilibrium *equilibrium, const Support *support, int a, int b);
// Factors the Jacobian at the last evaluation, bordered by `normal`.
Error scaled_system_factor(Equilibrium *equilibrium);
