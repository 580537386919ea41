// The equations of motion in time, by PETSc's TS. Every rank takes the same steps, and solves the films
// together with the others.
#pragma once
#include "solver/dynamics/system.h"

typedef struct Stepper Stepper;

// A stretch of time over which the excitation is smooth. Each starts afresh from a Progress.
typedef struct {
  double start, end, tolerance;
  Excitation (*excite)(void *context, double time);
  // Called after each step, with the time that it reached. It tells whether to go on, and may fail only
  // fatally. May be NULL.
  Error (*observe)(void *context, const Stepper *stepper, double time, bool *goes_on);
  void *context;
} Stretch;

typedef struct {
  double *values; // [unknown]
  double step;    // the length to try next
  double largest; // change of a watched unknown so far, in its unit
  int64_t steps;
} Progress;

// It borrows the system.
Error stepper_create(System *system, Stepper **created);
void stepper_destroy(Stepper *stepper);
// Collective. It fails if no step could be taken.
Error stepper_advance(Stepper *stepper, const Stretch *stretch, Progress *progress);
// For an observer: the unknowns at a time within the last step.
Error stepper_interpolate(const Stepper *stepper, double time, double *values);
