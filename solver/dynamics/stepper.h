// The equations of motion in time, by PETSc's TS. Every rank takes the same steps, and solves the films
// together with the others.
#pragma once
#include "solver/dynamics/system.h"

typedef struct Stepper Stepper;

// A stretch of time over which the excitation is smooth. Each starts afresh from a Progress.
typedef struct {
  double start, end, tolerance;
  Excitation (*excite)(void *context, double time);
  // Called after each step, with the time that it reached. It returns whether to go on. May be NULL.
  bool (*observe)(void *context, const Stepper *stepper, double time);
  void *context;
} Stretch;

typedef struct {
  double *values; // [unknown]
  double step;    // the length to try next
  double largest; // change of a watched unknown so far, in its unit
  int64_t steps;
} Progress;

// It borrows the system.
Stepper *stepper_create(System *system);
void stepper_destroy(Stepper *stepper);
// Collective. False if no step could be taken.
bool stepper_advance(Stepper *stepper, const Stretch *stretch, Progress *progress);
// For an observer: the unknowns at a time within the last step.
void stepper_interpolate(const Stepper *stepper, double time, double *values);
