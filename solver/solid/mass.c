#include "solver/solid/mass.h"

#include "mesh/solid/section.h"
#include "solver/base/vector.h"
#include "solver/numerics/petsc.h"
#include "solver/solid/harmonic_modes.h"
#include "solver/solid/state.h"

#include <petscmat.h>

// What a node's movement adds to a layer's momentum: its share of the mass, and that times x and y.
typedef struct {
  int node, layer;
  double mass, moments[2];
} Share;

struct SolidMass {
  const SolidModel *model;
  int terms;           // 1 in 3D
  Mat by_node, matrix; // the second acts alike on x, y and z
  Vec displacement, forces;
  ARRAY(Share) shares;
  MassLayer layers[MASS_LAYERS];
};

// Of this rank's nodes of the mesh.
static int row_count(const SolidModel *model) {
  return model->harmonics ? model->mesh->nodes.count : model->count;
}

static int layer_at(const SolidMesh *mesh, double z) {
  const double place = MASS_LAYERS * (z - mesh->low[2]) / (mesh->high[2] - mesh->low[2]);
  return (int)fmin(fmax(place, 0), MASS_LAYERS - 1);
}

// The node's shares from the present element start at `first_share`.
static void add_to_layer(SolidMass *mass, int first_share, int node, const double at[3], double share) {
  const double x = at[0], y = at[1], z = at[2];
  const int layer = layer_at(mass->model->mesh, z);
  int k = first_share;
  while (k < mass->shares.count && mass->shares.at[k].layer != layer) k++;
  if (k == mass->shares.count) PUSH(mass->shares, (Share){.node = node, .layer = layer});
  mass->shares.at[k].mass += share;
  for (int i = 0; i < 2; i++) mass->shares.at[k].moments[i] += share * at[i];
  const double per_mass[6] = {1, 1, 1, y * y, x * x, x * x + y * y};
  mass->layers[layer].z += share * z;
  for (int i = 0; i < 6; i++) mass->layers[layer].masses[i] += share * per_mass[i];
}

// A ring's mass lies round the axis, so half its polar moment is about each diameter.
static void add_ring_to_layer(SolidMass *mass, int first_share, int node, const SectionPoint *point,
                              double share) {
  const double offset = M_SQRT1_2 * point->radius;
  add_to_layer(mass, first_share, node, (double[]){offset, offset, point->z}, share);
}

// The matrix is that of a term above the mean.
static Error add_section_element(SolidMass *mass, const Element *element) {
  const SolidModel *model = mass->model;
  const Rule *rule = &model->rules[QUAD8];
  SectionPoint points[MAX_RULE_POINTS];
  PetscInt nodes[SECTION_NODES];
  for (int q = 0; q < rule->count; q++) points[q] = section_point(model->mesh, element, &rule->at[q]);
  for (int a = 0; a < SECTION_NODES; a++) nodes[a] = element->nodes[a];
  for (int a = 0; a < SECTION_NODES; a++) {
    double row[SECTION_NODES] = {0};
    const int first_share = mass->shares.count;
    for (int q = 0; q < rule->count; q++) {
      const double area = rule->at[q].weight * points[q].jacobian * rule->at[q].values[a];
      const double per_radian = solid_material(model, element)->density * area * points[q].radius;
      for (int b = 0; b < SECTION_NODES; b++) row[b] += term_weight(1) * per_radian * rule->at[q].values[b];
      add_ring_to_layer(mass, first_share, element->nodes[a], &points[q], TURN * per_radian);
    }
    TRY_PETSC(MatSetValues(mass->by_node, 1, &nodes[a], SECTION_NODES, nodes, row, ADD_VALUES));
  }
  return SUCCESS;
}

// Each rank makes its own nodes' rows.
static Error add_element(SolidMass *mass, const Element *element) {
  const SolidModel *model = mass->model;
  if (model->harmonics) return add_section_element(mass, element);
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  double masses[MAX_RULE_POINTS] = {0};
  double places[MAX_RULE_POINTS][3] = {{0}};
  PetscInt nodes[MAX_ELEMENT_NODES];
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (int q = 0; q < rule->count; q++) {
    masses[q] = solid_material(model, element)->density * rule->at[q].weight *
                element_gradients(&rule->at[q], count, points, gradients);
    for (int a = 0; a < count; a++) add_scaled(places[q], rule->at[q].values[a], points[a]);
  }
  for (int a = 0; a < count; a++) nodes[a] = element->nodes[a];
  for (int a = 0; a < count; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    double row[MAX_ELEMENT_NODES] = {0};
    const int first_share = mass->shares.count;
    for (int q = 0; q < rule->count; q++) {
      const double share = masses[q] * rule->at[q].values[a];
      for (int b = 0; b < count; b++) row[b] += share * rule->at[q].values[b];
      add_to_layer(mass, first_share, element->nodes[a] - model->first, places[q], share);
    }
    TRY_PETSC(MatSetValues(mass->by_node, 1, &nodes[a], count, nodes, row, ADD_VALUES));
  }
  return SUCCESS;
}

// Counts each owned node's neighbours in an element, on this rank and on others. Neighbours that two elements
// share are counted twice, which only allocates too much.
static void count_neighbours(const SolidModel *model, const Element *element, PetscInt *here,
                             PetscInt *elsewhere) {
  const int count = ELEMENTS[element->kind].nodes;
  int owned = 0;
  for (int a = 0; a < count; a++)
    if (solid_owns(model, element->nodes[a])) owned++;
  for (int a = 0; a < count; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    const int row = element->nodes[a] - model->first;
    here[row] = PetscMin(here[row] + owned, row_count(model));
    elsewhere[row] = PetscMin(elsewhere[row] + count - owned, model->mesh->nodes.count - row_count(model));
  }
}

static Error create_matrix(const SolidModel *model, Mat *matrix) {
  PetscInt *here = NEW(PetscInt, model->count);
  PetscInt *elsewhere = NEW(PetscInt, model->count);
  for (int k = 0; k < model->elements.count; k++)
    count_neighbours(model, solid_element(model, k), here, elsewhere);
  const PetscErrorCode code = MatCreateAIJ(model->comm, row_count(model), row_count(model), PETSC_DETERMINE,
                                           PETSC_DETERMINE, 0, here, 0, elsewhere, matrix);
  free(here);
  free(elsewhere);
  return petsc_error(code);
}

Error solid_mass_create(Solid *solid, double frequency, int modes, SolidMass **created) {
  const SolidModel *model = solid->model;
  SolidMass *mass = NEW(SolidMass, 1);
  *created = mass;
  mass->model = model;
  mass->terms = 1;
  TRY(create_matrix(model, &mass->by_node));
  for (int k = 0; k < model->elements.count; k++) TRY(add_element(mass, solid_element(model, k)));
  TRY_PETSC(MatAssemblyBegin(mass->by_node, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(mass->by_node, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatCreateMAIJ(mass->by_node, 3, &mass->matrix));
  TRY_PETSC(MatCreateVecs(mass->matrix, &mass->displacement, &mass->forces));
  MPI_Allreduce(MPI_IN_PLACE, mass->layers, MASS_LAYERS * (int)(sizeof(MassLayer) / sizeof(double)),
                MPI_DOUBLE, MPI_SUM, model->comm);
  for (MassLayer *layer = mass->layers; layer < mass->layers + MASS_LAYERS; layer++)
    if (layer->masses[0] > 0) layer->z /= layer->masses[0];
  return model->harmonics ? admit_modal_harmonics(solid, mass, frequency, modes, &mass->terms) : SUCCESS;
}

void solid_mass_destroy(SolidMass *mass) {
  if (!mass) return;
  IGNORE_PETSC(MatDestroy(&mass->matrix));
  IGNORE_PETSC(MatDestroy(&mass->by_node));
  IGNORE_PETSC(VecDestroy(&mass->displacement));
  IGNORE_PETSC(VecDestroy(&mass->forces));
  free(mass->shares.at);
  free(mass);
}

MPI_Comm solid_mass_comm(const SolidMass *mass) { return mass->model->comm; }

void solid_mass_run(const SolidMass *mass, int64_t *first, int *size) {
  *first = 3 * (int64_t)mass->model->first;
  *size = 3 * mass->terms * row_count(mass->model);
}

Error solid_mass_apply_to_term(const SolidMass *mass, const double *displacement, double *forces) {
  TRY_PETSC(VecPlaceArray(mass->displacement, displacement));
  TRY_PETSC(VecPlaceArray(mass->forces, forces));
  TRY_PETSC(MatMult(mass->matrix, mass->displacement, mass->forces));
  TRY_PETSC(VecResetArray(mass->displacement));
  TRY_PETSC(VecResetArray(mass->forces));
  return SUCCESS;
}

Error solid_mass_apply(const SolidMass *mass, const double *displacement, double *forces) {
  const size_t size = (size_t)3 * row_count(mass->model);
  for (int term = 0; term < mass->terms; term++)
    TRY(solid_mass_apply_to_term(mass, displacement + term * size, forces + term * size));
  for (size_t i = 0; i < size && mass->model->harmonics; i++) forces[i] *= term_weight(0) / term_weight(1);
  return SUCCESS;
}

MassLayer solid_mass_layer(const SolidMass *mass, int layer) { return mass->layers[layer]; }

static void add_momentum(const Share *share, const double *displacement, double momentum[6]) {
  const double *moved = displacement + (size_t)3 * share->node;
  double turned[3];
  cross((double[]){share->moments[0], share->moments[1], 0}, moved, turned);
  add_scaled(momentum, share->mass, moved);
  add_scaled(momentum + 3, 1, turned);
}

// The means round the ring of its movement, and of the moment of that about its centre.
static void add_ring_momentum(const Share *share, const double *displacement, int nodes, double momentum[6]) {
  const double *mean = displacement + (size_t)3 * share->node;
  const double *cosine = mean + (size_t)3 * nodes, *sine = cosine + (size_t)3 * nodes;
  add_scaled(momentum, share->mass,
             (double[]){(cosine[0] - cosine[1]) / 2, (sine[0] - sine[1]) / 2, mean[2]});
  add_scaled(momentum + 3, M_SQRT2 * share->moments[0], (double[]){sine[2] / 2, -cosine[2] / 2, mean[1]});
}

void solid_mass_layer_movements(const SolidMass *mass, const double *displacement,
                                double movements[MASS_LAYERS][6]) {
  memset(movements, 0, MASS_LAYERS * sizeof *movements);
  for (int k = 0; k < mass->shares.count; k++) {
    const Share *share = &mass->shares.at[k];
    if (mass->model->harmonics)
      add_ring_momentum(share, displacement, row_count(mass->model), movements[share->layer]);
    else
      add_momentum(share, displacement, movements[share->layer]);
  }
  MPI_Allreduce(MPI_IN_PLACE, movements, MASS_LAYERS * 6, MPI_DOUBLE, MPI_SUM, mass->model->comm);
  for (int layer = 0; layer < MASS_LAYERS; layer++)
    for (int i = 0; i < 6; i++)
      if (mass->layers[layer].masses[i] > 0) movements[layer][i] /= mass->layers[layer].masses[i];
}
