// The backward difference formula of third order, with steps of any length. It keeps the last four states
// of this rank's unknowns, and leaves each step's equations and the choice of steps to its caller.
//
// It stays beside PETSc's TSBDF because a warm-up's step is no residual that TS could solve: it is a balance
// of forces and heat, with a trust region of its own. A shell SNES for it is as long as this code, and
// still leaves the frames and the search for the time of contact to its caller.
#pragma once

enum { BDF_KEPT = 4 };

typedef struct {
  int size;
  int known; // of the earlier states, the latest first
  double times[BDF_KEPT], *states[BDF_KEPT];

  // Of the step that was last prepared. At its end, dx/dt = rate x - past.
  double rate, *past;
  double *guess; // the polynomial through the known states
} Bdf;

Bdf bdf_create(int size);
void bdf_free(Bdf *bdf);
// Each takes in a state. The first forgets those before it, as after a jump in the equations.
void bdf_restart(Bdf *bdf, double time, const double *values);
void bdf_accept(Bdf *bdf, double time, const double *values);
// With fewer states than it keeps, its order is lower, down to Euler's backward step.
void bdf_prepare(Bdf *bdf, double span);
// From how far a step ends from its guess, in tolerances: by what factor it is too long.
double bdf_excess(const Bdf *bdf, double distance);
