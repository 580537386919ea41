// A solid's mass, shared out as its nodes are. Calls are collective.
#pragma once
#include "solver/solid/solid.h"

typedef struct SolidMass SolidMass;

// A solid by harmonics has mass only in those that have a mode below a frequency, in rad/s, or among so many
// of the lowest; it gains those that it lacks. The higher ones follow their loads at once.
Error solid_mass_create(Solid *solid, double frequency, int modes, SolidMass **created);
void solid_mass_destroy(SolidMass *mass);
// Over which a displacement is shared out.
MPI_Comm solid_mass_comm(const SolidMass *mass);
// Where this rank's part of a displacement starts, and the length of it that has mass.
void solid_mass_run(const SolidMass *mass, int64_t *first, int *size);
// The consistent mass matrix times a displacement.
Error solid_mass_apply(const SolidMass *mass, const double *displacement, double *forces);

// Likewise times one of a section's terms above the mean.
Error solid_mass_apply_to_term(const SolidMass *mass, const double *displacement, double *forces);

// The body in even layers along z, each taken as rigid. One that holds no integration point has no mass.
enum { MASS_LAYERS = 64 };
typedef struct {
  double z, masses[6]; // the mass three times, then the moments of inertia about the axis
} MassLayer;
MassLayer solid_mass_layer(const SolidMass *mass, int layer);
// The displacement and rotation that give each layer its momentum.
void solid_mass_layer_movements(const SolidMass *mass, const double *displacement,
                                double movements[MASS_LAYERS][6]);
