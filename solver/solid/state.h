// What the files of the elastic solver share.
#pragma once
#include "solver/numerics/multigrid.h"
#include "solver/solid/solid.h"

struct SolidModel {
  MPI_Comm comm;
  const Body *body;
  const SolidMesh *mesh;
  int first, count;  // of the nodes that this rank owns
  Integers elements; // that have one of them
  Rule rules[ELEMENT_KINDS];
  double *body_forces; // [node][3]
  BlockMatrix *matrix;
  Multigrid *multigrid;
};

struct Solid {
  const SolidModel *model;
  double *rises, *heat_forces; // [node] and [node][3]; NULL if it is cold
  double holder_strain;
  ARRAY(double *) basis;
};

static inline bool solid_owns(const SolidModel *model, int node) {
  return node >= model->first && node < model->first + model->count;
}

typedef struct {
  double lambda, mu;
} Lame;

static inline Lame lame_constants(const Material *material) {
  const double nu = material->poisson_ratio, mu = material->youngs_modulus / (2 * (1 + nu));
  return (Lame){2 * mu * nu / (1 - 2 * nu), mu};
}

// growth.c: the pressure that would undo an even strain.
double thermal_stress(const Material *material, double strain);
// assembly.c: fills in the model from `elements` to `multigrid`.
Error solid_assemble(SolidModel *model);
