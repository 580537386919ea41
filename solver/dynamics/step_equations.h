// The equations of one time step as TS sees them, and Newton's method on them. Private to the stepper.
#pragma once
#include "solver/dynamics/corrector.h"
#include "solver/dynamics/stepper.h"
#include "solver/numerics/petsc.h"

#include <petscts.h>

struct Stepper {
  System *system;
  int size;
  Corrector corrector;
  TS solver;
  Vec changes, tolerances, interpolated;
  PetscReal max_step; // s, as the options give it

  // Of the present interval.
  const TimeInterval *interval;
  Integration *integration;
  double *start_values;

  // Of the last evaluation.
  double *values, *rates;
  Error error;
};

// Gives its TS the residuals, the Jacobian and the corrector.
Error stepper_set_equations(Stepper *stepper, Mat jacobian);
// From TS's unknowns to the system's. `offsets` is NULL for rates.
Error stepper_unscale(const Stepper *stepper, Vec scaled, const double *offsets, double *values);
// Of a step, in the unknowns over their scales.
double stepper_allowed_error(const Stepper *stepper);
