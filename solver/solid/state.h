// What the files of the elastic solver share.
#pragma once
#include "solver/numerics/multigrid.h"
#include "solver/solid/solid.h"

typedef struct HarmonicBody HarmonicBody;

// A run of a mesh's nodes, of which the other ranks have the rest.
typedef struct {
  MPI_Comm comm;
  const SolidMesh *mesh;
  int first, count;
} NodeRun;

// Up to BATCH loads, solved together. Its arrays are [node][3][BATCH].
typedef struct {
  Solid *solid;
  const SolidLoad *loads;
  int count;
  bool wants_whole; // displacements in the rest, and not only what the basis misses
  size_t size;      // of one vector, or only of its start that has forces
  double *forces;
  double *amplitudes;     // [vector][BATCH]: of the basis's answer to them
  double *rest;           // the part of each displacement that the basis does not span
  double energies[BATCH]; // of the whole displacements
} Batch;

// What differs between a mesh in 3D and a section with harmonics.
typedef struct {
  // Fills in a batch from its loads, to a tolerance in the energy norm. It may spoil the forces, and frees
  // the rest if all of that is below the tolerance.
  Error (*solve)(Batch *batch, double tolerance);
  // The stiffness matrix times a batch of displacements.
  Error (*multiply)(const Solid *solid, const double *displacements, double *forces);
  // Sets the solid's `heat_forces` from its `rises`.
  Error (*find_heat_forces)(Solid *solid);
  // At the nodes that are drawn. A field has `nodes` of its own, and 1 or 3 components.
  void (*sample)(const SolidModel *model, const double *field, int nodes, int components, double *sampled);
  // Likewise [node][STRESS_COMPONENTS], which start as zeros.
  Error (*find_stresses)(const Solid *solid, const double *displacement, double *stresses);
} SolidMethod;

extern const SolidMethod MESH_METHOD, HARMONIC_METHOD;

struct SolidModel {
  const SolidMethod *method;
  const Body *body;
  // Every rank has all of a section's fields, so `comm` is then each rank's own, and `count` is of the terms
  // that a rigid movement has.
  MPI_Comm comm;
  const SolidMesh *mesh;
  int first, count;  // of the nodes that this rank owns
  Integers elements; // that have one of them
  NodeRun drawn;
  Rule rules[ELEMENT_KINDS];
  double *weights, *spin_forces; // [node][3]; the second are the centrifugal ones at 1 rad/s

  // Of a mesh in 3D.
  BlockMatrix *matrix;
  Multigrid *multigrid;
  // Of a section.
  HarmonicBody *harmonics;
  ARRAY(Footprint *) footprints; // [film of the body]
};

struct Solid {
  const SolidModel *model;
  int count;                   // of this rank's nodes in a displacement; a section's grow with its harmonics
  int heated_count;            // likewise in the temperatures
  double *rises, *heat_forces; // [node] and [node][3]; NULL if it is cold
  double holder_strain;
  double *body_forces; // [node of the model][3]: the weights, and the centrifugal forces at its speed
  double *basis;       // [vector][node][3]
  int vectors, capacity;
  // [vector]: how many nodes it had when it was made. It is zero beyond them.
  Integers made_counts;
};

static inline bool solid_owns(const SolidModel *model, int node) {
  return node >= model->first && node < model->first + model->count;
}

// Where a node that this rank owns starts in an array [node][3].
static inline size_t solid_offset(const SolidModel *model, int node) {
  return (size_t)3 * (node - model->first);
}

// The k-th of the elements that this rank works on.
static inline const Element *solid_element(const SolidModel *model, int k) {
  return &model->mesh->elements.at[model->elements.at[k]];
}

static inline const Material *solid_material(const SolidModel *model, const Element *element) {
  return &model->body->materials.at[element->material];
}

static inline bool solid_is_held(const SolidModel *model, int node, int direction) {
  return model->body->held[node] >> direction & 1;
}

typedef struct {
  double lambda, mu;
} Lame;

static inline Lame lame_constants(const Material *material) {
  const double nu = material->poisson_ratio;
  const double mu = material->youngs_modulus / (2 * (1 + nu));
  return (Lame){.lambda = 2 * mu * nu / (1 - 2 * nu), .mu = mu};
}

// The pressure that would undo an even strain.
static inline double thermal_stress(const Material *material, double strain) {
  const Lame lame = lame_constants(material);
  return (3 * lame.lambda + 2 * lame.mu) * strain;
}

// They are xx, yy, zz, xy, yz, xz, as ParaView has them.
enum { STRESS_COMPONENTS = 6 };

// solid.c. Adds a load to forces that lie `stride` apart, leaving out the harmonics that the solid has not.
void solid_add_load(const Solid *solid, const SolidLoad *load, int stride, double *forces);
// basis.c. Lengthens the solid's displacements, with zeros.
void solid_lengthen(Solid *solid, int count);
// Makes a batch's arrays anew for so many nodes, and sets its forces and its amplitudes.
void batch_load(Batch *batch, int count);
// Adds a multiple of the basis's answer to those forces.
void batch_add_known(const Batch *batch, double factor, double *sum);
// To all the solid's nodes, with zeros for the rest. The forces are left to be set.
void batch_lengthen(Batch *batch);

// assembly.c, stress.c and mesh_method.c. The first fills in a model from `elements` to `multigrid`.
Error solid_assemble(SolidModel *model);
Error mesh_find_stresses(const Solid *solid, const double *displacement, double *stresses);
Error mesh_model_build(MPI_Comm comm, SolidModel *model);
// harmonic_method.c
Error harmonic_model_build(SolidModel *model);
void harmonic_model_free(SolidModel *model);
