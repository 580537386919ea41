// The modified Newton's method that solves each implicit time step. The Jacobians cost a film's solve for
// each of its gap modes, so they are kept for as long as it converges quickly. Corrections and errors are of
// the unknowns over their scales. Nothing here is collective.
#pragma once
#include "solver/dynamics/system.h"
#include "solver/numerics/motion_lu.h"

static const double NEWTON_SHARE = 0.05; // of the time step's allowed error, which may be left when it stops

typedef struct {
  const System *system; // borrowed
  int size;

  double *by_value, *by_rate; // the Jacobians
  double *min_gaps;           // [mount]: at which they were found
  bool is_stale;              // they are to be found anew
  bool is_fresh;              // they were found for this iteration

  MotionLu *lu; // of the iteration matrix: by_value + shift by_rate
  double factored_shift;
  bool is_singular;

  double last_correction; // over what may be left of it
  double *work;
} Corrector;

typedef enum { CORRECTOR_ITERATING, CORRECTOR_CONVERGED, CORRECTOR_SINGULAR } CorrectorStatus;

Corrector corrector_create(const System *system);
void corrector_free(Corrector *corrector);
// Forgets the Jacobians, to start from these values.
void corrector_restart(Corrector *corrector, const double *values);

// To be called after each evaluation of the residuals alone.
void corrector_note_evaluation(Corrector *corrector, bool is_valid);
// Factors the iteration matrix if it has changed. With `has_new_jacobians`, it takes those of the system's
// last evaluation.
void corrector_factor(Corrector *corrector, bool has_new_jacobians, double shift);
// The correction for some residuals. `allowed_error` is that of the time step.
void corrector_solve(Corrector *corrector, const double *residuals, double allowed_error, double *correction);
// By the residuals after so many iterations, at least one.
CorrectorStatus corrector_test(Corrector *corrector, int iterations, const double *residuals,
                               double allowed_error);
