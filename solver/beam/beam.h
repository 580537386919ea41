// The shaft as a Timoshenko beam, by virtual work; a rigid shaft is one without flexibility.
//
// The beam is clamped at its tail, and the caller adds a rigid movement. Between its stations the
// integrands are polynomials, or nearly so on a taper, so Gauss's rule leaves no error of discretisation.
#pragma once
#include "solver/beam/loading.h"

enum { GAUSS_POINTS = 8 }; // of GAUSS_8, between two stations

static const double SAME_STATION = 1e-10; // of the shaft's length: stations nearer than this are one

typedef enum { STRAIN_BENDING, STRAIN_SHEAR, STRAIN_STRETCH, STRAIN_TWIST, STRAINS } Strain;

typedef struct {
  const Shaft *shaft;
  Doubles stations;    // their z, rising
  int points;          // of quadrature
  double *z;           // [point]
  double *flexibility; // [point][WRENCH]: the quadrature's weight over the section's rigidity
} Beam;

// Takes over the stations, which must include every z at which a loading to be used acts, starts or ends.
Beam beam_create(const Shaft *shaft, Doubles stations);
void beam_free(Beam *beam);
// Adds the stations that a loading needs.
void add_stations(Doubles *stations, const Loading *loading);

// The section forces at the points, [point][WRENCH], to be freed.
double *beam_section_forces(const Beam *beam, const Loading *loading);
// The movement that one loading causes along another, in all; and by kind of strain if `parts` is not NULL.
double beam_work(const Beam *beam, const double *forces, const double *other_forces, double parts[STRAINS]);
// The displacement and rotation at each station, [station][WRENCH], to be freed.
double *beam_deflection(const Beam *beam, const double *forces);
// Carries a rigid movement along the axis by dz.
void carry_movement(double movement[WRENCH], double dz);
