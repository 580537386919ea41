// A solid on a mesh in 3D. Each solve starts from the best that the basis can do, and iterates for the rest.
// It shares state.h.
#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/solid/state.h"

// Of the tolerance, that the iteration is asked for: its estimate of its error is low by up to the
// preconditioner's condition number.
static const double ITERATION_SHARE = 0.1;

static Error multiply(const Solid *solid, const double *displacements, double *forces) {
  return block_matrix_apply(solid->model->matrix, 1, displacements, NULL, forces);
}

// Takes out of the forces what the basis's answer balances, and what the held nodes carry.
static Error find_residual(Batch *batch) {
  const SolidModel *model = batch->solid->model;
  double *known = NEW(double, batch_size(model->count));
  batch_add_known(batch, 1, known);
  const Error error = block_matrix_apply(model->matrix, -1, known, batch->forces, batch->forces);
  free(known);
  for (size_t i = 0; i < batch->size; i++)
    if (solid_is_held(model, model->first + (int)(i / 3), (int)(i % 3)))
      memset(batch->forces + i * BATCH, 0, BATCH * sizeof(double));
  return error;
}

static Error solve(Batch *batch, double tolerance) {
  const Solid *solid = batch->solid;
  const SolidModel *model = solid->model;
  batch_load(batch, model->count);
  TRY(find_residual(batch));
  int iterations;
  const Error error = multigrid_solve(model->multigrid, batch->forces, ITERATION_SHARE * tolerance,
                                      batch->energies, batch->rest, &iterations);
  TRY_PETSC(PetscInfo(NULL, "%s: %d loads, %d iterations, %d vectors known\n", model->body->name,
                      batch->count, iterations, solid->vectors));
  if (batch->wants_whole) batch_add_known(batch, 1, batch->rest);
  return error;
}

// The integral of (3 lambda + 2 mu) e grad N.
static void add_heat_forces(Solid *solid, const Element *element, const double *batch) {
  const SolidModel *model = solid->model;
  const Rule *rule = &model->rules[element->kind];
  const Material *material = solid_material(model, element);
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3], rises[MAX_ELEMENT_NODES];
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (int a = 0; a < count; a++) rises[a] = *block_matrix_fetched(model->matrix, batch, element->nodes[a]);
  for (int q = 0; q < rule->count; q++) {
    const ShapeFunctions *at = &rule->at[q];
    const double volume = at->weight * element_gradients(at, count, points, gradients);
    const double strain = material->expansion * dot(at->values, rises, count) - solid->holder_strain;
    const double push = volume * thermal_stress(material, strain);
    for (int a = 0; a < count; a++)
      if (solid_owns(model, element->nodes[a]))
        add_scaled(solid->heat_forces + solid_offset(model, element->nodes[a]), push, gradients[a]);
  }
}

static Error find_heat_forces(Solid *solid) {
  const SolidModel *model = solid->model;
  double *batch = NEW(double, batch_size(model->count));
  for (size_t node = 0; node < (size_t)model->count; node++) batch[node * BATCH_ROW] = solid->rises[node];
  const Error error = block_matrix_fetch(model->matrix, batch);
  if (!failed(error))
    for (int k = 0; k < model->elements.count; k++) add_heat_forces(solid, solid_element(model, k), batch);
  free(batch);
  return error;
}

static void sample(const SolidModel *model, const double *field, int nodes, int components, double *sampled) {
  (void)model;
  memcpy(sampled, field, sizeof(double) * nodes * components);
}

const SolidMethod MESH_METHOD = {
    .solve = solve,
    .multiply = multiply,
    .find_heat_forces = find_heat_forces,
    .sample = sample,
    .find_stresses = mesh_find_stresses,
};

Error mesh_model_build(MPI_Comm comm, SolidModel *model) {
  model->method = &MESH_METHOD;
  model->comm = comm;
  model->mesh = model->body->mesh;
  model->first = model->drawn.first;
  model->count = model->drawn.count;
  return solid_assemble(model);
}
