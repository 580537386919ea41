#include "solver/solid/mass.h"

#include "solver/base/vector.h"
#include "solver/numerics/petsc.h"
#include "solver/solid/state.h"

#include <petscmat.h>

// What a node's movement adds to a layer's momentum: its share of the mass, and that times x and y.
typedef struct {
  int node, layer;
  double mass, moments[2];
} Share;

struct SolidMass {
  const SolidModel *model;
  Mat by_node, matrix; // the second acts alike on x, y and z
  Vec displacement, forces;
  ARRAY(Share) shares;
  MassLayer layers[MASS_LAYERS];
};

static void add_to_layer(SolidMass *mass, int first_share, int node, const double at[3], double share) {
  const SolidMesh *mesh = mass->model->mesh;
  const int layer = (int)fmin(fmax(MASS_LAYERS * (at[2] - mesh->low[2]) / (mesh->high[2] - mesh->low[2]), 0),
                              MASS_LAYERS - 1);
  int k = first_share;
  while (k < mass->shares.count && mass->shares.at[k].layer != layer) k++;
  if (k == mass->shares.count) PUSH(mass->shares, (Share){node, layer});
  mass->shares.at[k].mass += share;
  for (int i = 0; i < 2; i++) mass->shares.at[k].moments[i] += share * at[i];
  const double masses[6] = {1, 1, 1, at[1] * at[1], at[0] * at[0], at[0] * at[0] + at[1] * at[1]};
  mass->layers[layer].z += share * at[2];
  for (int i = 0; i < 6; i++) mass->layers[layer].masses[i] += share * masses[i];
}

// Each rank makes its own nodes' rows.
static Error add_element(SolidMass *mass, const Element *element) {
  const SolidModel *model = mass->model;
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3], masses[MAX_RULE_POINTS] = {0},
                                                                        places[MAX_RULE_POINTS][3] = {{0}};
  PetscInt nodes[MAX_ELEMENT_NODES];
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (int q = 0; q < rule->count; q++) {
    masses[q] = model->body->materials.at[element->material].density * rule->at[q].weight *
                element_gradients(&rule->at[q], count, points, gradients);
    for (int a = 0; a < count; a++) add_scaled(places[q], rule->at[q].values[a], points[a]);
  }
  for (int a = 0; a < count; a++) nodes[a] = element->nodes[a];
  for (int a = 0; a < count; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    double row[MAX_ELEMENT_NODES] = {0};
    for (int q = 0, first_share = mass->shares.count; q < rule->count; q++) {
      const double share = masses[q] * rule->at[q].values[a];
      for (int b = 0; b < count; b++) row[b] += share * rule->at[q].values[b];
      add_to_layer(mass, first_share, element->nodes[a] - model->first, places[q], share);
    }
    TRY_PETSC(MatSetValues(mass->by_node, 1, &nodes[a], count, nodes, row, ADD_VALUES));
  }
  return SUCCESS;
}

// Neighbours that two elements share are counted twice, which only leaves room to spare.
static Error create_matrix(const SolidModel *model, Mat *matrix) {
  PetscInt *here = NEW(PetscInt, 2 * model->count), *elsewhere = here + model->count;
  const int others = model->mesh->nodes.count - model->count;
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = &model->mesh->elements.at[model->elements.at[k]];
    for (int pair = 0, count = ELEMENTS[element->kind].nodes; pair < count * count; pair++) {
      const int row = element->nodes[pair / count];
      if (!solid_owns(model, row)) continue;
      const bool is_here = solid_owns(model, element->nodes[pair % count]);
      PetscInt *size = (is_here ? here : elsewhere) + row - model->first;
      *size += *size < (is_here ? model->count : others);
    }
  }
  const PetscErrorCode code = MatCreateAIJ(model->comm, model->count, model->count, PETSC_DETERMINE,
                                           PETSC_DETERMINE, 0, here, 0, elsewhere, matrix);
  free(here);
  return petsc_error(code);
}

Error solid_mass_create(const Solid *solid, SolidMass **created) {
  const SolidModel *model = solid->model;
  SolidMass *mass = *created = NEW(SolidMass, 1);
  mass->model = model;
  TRY(create_matrix(model, &mass->by_node));
  for (int k = 0; k < model->elements.count; k++)
    TRY(add_element(mass, &model->mesh->elements.at[model->elements.at[k]]));
  TRY_PETSC(MatAssemblyBegin(mass->by_node, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(mass->by_node, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatCreateMAIJ(mass->by_node, 3, &mass->matrix));
  TRY_PETSC(MatCreateVecs(mass->matrix, &mass->displacement, &mass->forces));
  MPI_Allreduce(MPI_IN_PLACE, mass->layers, MASS_LAYERS * (int)(sizeof(MassLayer) / sizeof(double)),
                MPI_DOUBLE, MPI_SUM, model->comm);
  for (MassLayer *layer = mass->layers; layer < mass->layers + MASS_LAYERS; layer++)
    if (layer->masses[0] > 0) layer->z /= layer->masses[0];
  return SUCCESS;
}

void solid_mass_destroy(SolidMass *mass) {
  if (!mass) return;
  IGNORE_PETSC(MatDestroy(&mass->matrix));
  IGNORE_PETSC(MatDestroy(&mass->by_node));
  IGNORE_PETSC(VecDestroy(&mass->displacement));
  IGNORE_PETSC(VecDestroy(&mass->forces));
  free(mass->shares.at), free(mass);
}

void solid_mass_run(const SolidMass *mass, int64_t *first, int *size) {
  *first = 3 * (int64_t)mass->model->first, *size = 3 * mass->model->count;
}

Error solid_mass_apply(const SolidMass *mass, const double *displacement, double *forces) {
  TRY_PETSC(VecPlaceArray(mass->displacement, displacement));
  TRY_PETSC(VecPlaceArray(mass->forces, forces));
  TRY_PETSC(MatMult(mass->matrix, mass->displacement, mass->forces));
  TRY_PETSC(VecResetArray(mass->displacement));
  TRY_PETSC(VecResetArray(mass->forces));
  return SUCCESS;
}

MassLayer solid_mass_layer(const SolidMass *mass, int layer) { return mass->layers[layer]; }

void solid_mass_layer_movements(const SolidMass *mass, const double *displacement,
                                double movements[MASS_LAYERS][6]) {
  memset(movements, 0, MASS_LAYERS * sizeof *movements);
  for (const Share *share = mass->shares.at; share < mass->shares.at + mass->shares.count; share++) {
    const double *moved = displacement + (size_t)3 * share->node;
    double turned[3];
    cross((double[]){share->moments[0], share->moments[1], 0}, moved, turned);
    add_scaled(movements[share->layer], share->mass, moved);
    add_scaled(movements[share->layer] + 3, 1, turned);
  }
  MPI_Allreduce(MPI_IN_PLACE, movements, MASS_LAYERS * 6, MPI_DOUBLE, MPI_SUM, mass->model->comm);
  for (int layer = 0; layer < MASS_LAYERS; layer++)
    for (int i = 0; i < 6; i++)
      if (mass->layers[layer].masses[i] > 0) movements[layer][i] /= mass->layers[layer].masses[i];
}

void solid_add_forces(const Solid *solid, double factor, const NodalForces *added, double *forces) {
  const SolidModel *model = solid->model;
  for (const NodalForce *entry = added->at; entry < added->at + added->count; entry++)
    if (solid_owns(model, entry->node))
      add_scaled(forces + (size_t)3 * (entry->node - model->first), factor, entry->force);
}

void solid_spread_resultant(const Solid *solid, const double *forces, const double origin[3],
                            double wrench[6]) {
  const SolidModel *model = solid->model;
  memset(wrench, 0, 6 * sizeof(double));
  for (size_t node = 0; node < (size_t)model->count; node++) {
    double arm[3], moment[3];
    subtract3(model->mesh->nodes.at[model->first + node].at, origin, arm);
    cross(arm, forces + 3 * node, moment);
    add_scaled(wrench, 1, forces + 3 * node);
    add_scaled(wrench + 3, 1, moment);
  }
  MPI_Allreduce(MPI_IN_PLACE, wrench, 6, MPI_DOUBLE, MPI_SUM, model->comm);
}
