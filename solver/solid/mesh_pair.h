// A section on a fine mesh, which is solved, and on one with half the lines, which tells its error.
#pragma once
#include "solver/solid/harmonic_system.h"

// A node of the fine mesh, in an element of the coarse one.
typedef struct {
  const Element *element;
  double weights[SECTION_NODES];
} Embedding;

typedef struct {
  HarmonicSystem *fine, *coarse;
  Embedding *embeddings; // [node of the fine mesh]
} MeshPair;

// The profile's size is that of the coarse elements. It borrows nothing.
MeshPair mesh_pair_create(const Profile *profile, const Material *materials);
void mesh_pair_free(MeshPair *pair);
static inline const SolidMesh *mesh_pair_fine(const MeshPair *pair) {
  return harmonic_system_mesh(pair->fine);
}

// The work of some forces on their own displacement, and about how much of the true work that misses.
typedef struct {
  double work, error;
  double rounding; // a further error, which a finer mesh makes worse
} Compliance;
// Adds those of one term's forces, [node of the fine mesh][3].
Error mesh_pair_add_compliance(const MeshPair *pair, int harmonic, const double *forces, Compliance *sum);
