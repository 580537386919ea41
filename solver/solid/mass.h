// A solid's mass, shared out as its nodes are. Calls are collective.
#pragma once
#include "solver/solid/solid.h"

typedef struct SolidMass SolidMass;

Error solid_mass_create(const Solid *solid, SolidMass **created);
void solid_mass_destroy(SolidMass *mass);
// Where this rank's part of a displacement starts, and its length.
void solid_mass_run(const SolidMass *mass, int64_t *first, int *size);
// The consistent mass matrix times a displacement.
Error solid_mass_apply(const SolidMass *mass, const double *displacement, double *forces);

// The body in even layers along z, each taken as rigid. One that holds no integration point has no mass.
enum { MASS_LAYERS = 64 };
typedef struct {
  double z, masses[6]; // the mass three times, then the moments of inertia about the axis
} MassLayer;
MassLayer solid_mass_layer(const SolidMass *mass, int layer);
// The displacement and rotation that give each layer its momentum.
void solid_mass_layer_movements(const SolidMass *mass, const double *displacement,
                                double movements[MASS_LAYERS][6]);
