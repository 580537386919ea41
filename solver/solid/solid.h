// A body in linear elasticity: a mesh in 3D, shared out by nodes, or a section with Fourier harmonics, whose
// nodes are those of harmonics.h. Calls are collective, and numbers the same on all ranks.
//
// It keeps a basis of displacements, orthonormal in energy, that spans its responses to the loads that it
// has been enriched for. On that reduced basis the compliance between two loads is the dot product of their
// generalised displacements, which are the work that each does on the basis's vectors.
#pragma once
#include "solver/base/error.h"
#include "solver/results/results.h"
#include "solver/spec/case.h"

#include <mpi.h>

// Every rank has all of it.
typedef struct {
  NodalForces forces;
  double body_share; // of the body's weight and centrifugal load
  double heat_share; // of its thermal strain
  // Further forces on the first of this rank's nodes, [node][3], for solid_enrich_basis alone.
  const double *spread;
  int spread_nodes;
  // Where it is what is left of a pressure without its resultant: by how much the whole's square is larger,
  // less 1. Its higher harmonics are judged beside the whole.
  double removed_share;
} SolidLoad;

void solid_load_add(SolidLoad *sum, double factor, const SolidLoad *load);

// What is built once for a body: its stiffness matrix with its multigrid or its factors, and the forces of
// its weight and spin. A section is meshed anew, for the body's tolerance.
typedef struct SolidModel SolidModel;

// It borrows the body.
Error solid_model_create(MPI_Comm comm, const Body *body, SolidModel **model);
void solid_model_destroy(SolidModel *model);

// A reduced basis and temperatures, on a model that it borrows. Several may share one.
typedef struct Solid Solid;

Solid *solid_create(const SolidModel *model);
void solid_destroy(Solid *solid);
// The mesh that loads are put on, and a film's footprint on it. Not collective.
const SolidMesh *solid_mesh(const Solid *solid);
const Footprint *solid_footprint(const Solid *solid, const Mate *mate);
// In rad/s; it starts as the body's. Not collective.
void solid_set_spin(Solid *solid, double spin);
// The force, and the moment about `origin`.
void solid_resultant(const Solid *solid, const SolidLoad *load, const double origin[3], double wrench[6]);

// For forces on this rank's nodes, [node][3]. The first adds to them, and is not collective.
void solid_add_forces(const Solid *solid, double factor, const NodalForces *added, double *forces);
void solid_spread_resultant(const Solid *solid, const double *forces, const double origin[3],
                            double wrench[6]);

// basis.c. Extends the basis until it answers each load to the tolerance, in the energy norm.
Error solid_enrich_basis(Solid *solid, const SolidLoad *loads, int count, double tolerance);
int solid_basis_count(const Solid *solid);
// Drops all but its first vectors.
void solid_truncate_basis(Solid *solid, int count);
// The displacements of this rank's nodes, [node][3]. The second solves anew, and is to be freed.
const double *solid_basis(const Solid *solid, int vector);
Error solid_displace(Solid *solid, const SolidLoad *load, double **displacement);

// The work of a load on a displacement, and the displacement along each interpolation's direction.
double solid_work(const Solid *solid, const SolidLoad *load, const double *displacement);
void solid_surface_mode(const Solid *solid, const Footprint *footprint, const double *displacement,
                        double *mode);
// Adds a displacement and a rotation about `origin`. Not collective.
void solid_add_rigid(const Solid *solid, const double origin[3], const double movement[6],
                     double *displacement);

// The share by which its mesh and its harmonics may leave a compliance wrong, under this load or any like it.
// A mesh in 3D has no estimate, and gives NAN.
double solid_error_estimate(const Solid *solid, const SolidLoad *load);

// growth.c. The rises above the reference temperature are of `count` of this rank's nodes, and NULL makes it
// cold. A bush or a collar strains only by what exceeds the strain of its holder, which the last adds to a
// displacement.
Error solid_set_rises(Solid *solid, const double *rises, int count, double holder_strain);
bool solid_is_heated(const Solid *solid);
void solid_add_holder_growth(const Solid *solid, double *displacement);

// draw.c
typedef struct {
  double displacement, stress, stress_at[3];
  double safety_factor;    // NAN if a material has no yield strength
  double workpiece_safety; // which the stress and the factor above leave out
  int nodes, elements;     // that are drawn
  int harmonics;           // the highest, or -1 for a mesh in 3D
} SolidPeaks;
// The body with its displacement and its nodal stresses. The part is to be freed even after a failure.
Error solid_draw(const Solid *solid, const double *displacement, SolidPeaks *peaks, Part *drawn);
// A field of `count` nodes with 1 or 3 components, at the part's points. Not collective.
void solid_sample(const Solid *solid, const double *field, int count, int components, double *sampled);

// export.c. The body in 3D with these forces on it, and its pins where the displacement has them.
LoadedBody solid_export(const Solid *solid, const NodalForces *forces, const double *displacement);
