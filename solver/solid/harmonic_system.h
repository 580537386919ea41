// The equations of elasticity on one mesh of a section: a small system for each harmonic, which is factored
// when it is first needed. Nothing here is collective.
#pragma once
#include "mesh/solid/section.h"
#include "solver/numerics/block_matrix.h"
#include "solver/spec/solid_spec.h"

typedef struct HarmonicSystem HarmonicSystem;

// It takes over the mesh, and borrows nothing. A body without held faces is pinned, so its loads must
// balance.
HarmonicSystem *harmonic_system_create(SolidMesh *section, const Profile *profile, const Material *materials);
void harmonic_system_destroy(HarmonicSystem *system);
const SolidMesh *harmonic_system_mesh(const HarmonicSystem *system);

// For `count` vectors [node][3] of one harmonic, one after another, in place.
Error harmonic_system_solve(HarmonicSystem *system, int harmonic, int count, double *vectors);
// About how much rounding may have changed the work on a displacement that it has solved for.
double harmonic_system_rounding(const HarmonicSystem *system, int harmonic, const double *displacement);
// The matrix times a batch of one term.
Error harmonic_system_multiply(HarmonicSystem *system, int harmonic, const double *displacements,
                               double *forces);
