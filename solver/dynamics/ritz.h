// The Rayleigh-Ritz method: the modes of the free shaft within the span of an inertia's basis.
//
// The elastic vectors are orthonormal in strain energy, so the modes are the eigenvectors of their mass
// matrix once the rigid movements are condensed out, and each eigenvalue is 1 / w^2.
#pragma once
#include "solver/dynamics/inertia.h"

// The run of a vector outside which it is zero.
typedef struct {
  int first, end;
} Extent;

// It starts with `inertia` alone, which it borrows.
typedef struct {
  Inertia *inertia;
  ARRAY(Extent) extents;     // [vector]
  ARRAY(double *) mass_rows; // of the basis's mass matrix, each up to the diagonal

  // As of the last ritz_update.
  int vectors;         // in the basis
  int count;           // of modes: one for each elastic vector
  double *shapes;      // [mode][vector], by rising frequency, each of unit strain energy
  double *eigenvalues; // [mode]
} RitzModes;

// Collective. Takes in the basis's new vectors, and finds the modes anew.
Error ritz_update(RitzModes *ritz);
void ritz_free(RitzModes *ritz);

static inline double frequency_of_eigenvalue(double eigenvalue) {
  return eigenvalue > 0 ? 1 / sqrt(eigenvalue) : INFINITY;
}
// In rad/s.
static inline double ritz_frequency(const RitzModes *ritz, int mode) {
  return frequency_of_eigenvalue(ritz->eigenvalues[mode]);
}
static inline const double *ritz_shape(const RitzModes *ritz, int mode) {
  return ritz->shapes + (size_t)mode * ritz->vectors;
}

// An entry of the basis's mass matrix.
double ritz_mass(const RitzModes *ritz, int row, int column);
// Turns each of `count` momenta, [count][RIGID_AXES], into the rigid movement that has it.
Error ritz_solve_rigid(const RitzModes *ritz, int count, double *momenta);
// This rank's run of the displacement that has so much of each vector.
// It takes `count` sets of weights, one after another, and gives their displacements likewise.
void ritz_expand(const RitzModes *ritz, int count, const double *weights, double *displacements);
