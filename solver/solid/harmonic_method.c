// A body of revolution by Fourier harmonics: its model, and the forces of its weight, its spin and its
// warmth. It shares state.h.
#include "solver/base/vector.h"
#include "solver/solid/harmonic_body.h"
#include "solver/solid/harmonic_fields.h"
#include "solver/solid/harmonic_solve.h"

// The integral of (3 lambda + 2 mu) e times the dilatation that each amplitude makes.
static void add_heat_forces(Solid *solid, const Element *element, const ShapeFunctions *shapes) {
  const Material *material = solid_material(solid->model, element);
  const SectionPoint point = section_point(solid->model->mesh, element, shapes);
  const double push = shapes->weight * point.jacobian * point.radius * thermal_stress(material, 1);
  for (int first = 0; first < solid->heated_count; first += section_nodes(solid)) {
    const int term = first / section_nodes(solid);
    double strain = term == 0 ? -solid->holder_strain : 0;
    for (int a = 0; a < SECTION_NODES; a++)
      strain += material->expansion * shapes->values[a] * solid->rises[first + element->nodes[a]];
    for (int a = 0; a < SECTION_NODES; a++) {
      const double hoop = shapes->values[a] / point.radius;
      const double dilatations[3] = {point.along_r[a] + hoop, harmonic_of(term) * hoop, point.along_z[a]};
      add_scaled(solid->heat_forces + (size_t)3 * (first + element->nodes[a]),
                 term_weight(term) * push * strain, dilatations);
    }
  }
}

static Error find_heat_forces(Solid *solid) {
  const SolidModel *model = solid->model;
  const Rule *rule = &model->rules[QUAD8];
  for (int e = 0; e < model->mesh->elements.count; e++)
    for (int q = 0; q < rule->count; q++) add_heat_forces(solid, &model->mesh->elements.at[e], &rule->at[q]);
  return SUCCESS;
}

const SolidMethod HARMONIC_METHOD = {
    .solve = harmonic_solve,
    .multiply = harmonic_multiply,
    .find_heat_forces = find_heat_forces,
    .sample = harmonic_sample,
    .find_stresses = harmonic_find_stresses,
};

// Gravity has the terms that a rigid movement along it has.
static void add_body_forces(SolidModel *model, const Element *element, const ShapeFunctions *shapes) {
  const SolidMesh *mesh = model->mesh;
  const SectionPoint point = section_point(mesh, element, shapes);
  const double per_radian =
      solid_material(model, element)->density * shapes->weight * point.jacobian * point.radius;
  for (int a = 0; a < SECTION_NODES; a++) {
    const double share = per_radian * shapes->values[a];
    model->spin_forces[(size_t)3 * element->nodes[a]] += term_weight(0) * share * point.radius;
    for (int term = 0; term < RIGID_TERMS; term++) {
      const int node = term * mesh->nodes.count + element->nodes[a];
      double weight[6] = {0};
      add_scaled(weight, term_weight(term) * share, model->body->gravity);
      node_add_rigid(mesh, node, (double[]){0, 0, 0}, weight, model->weights + (size_t)3 * node);
    }
  }
}

static void lay_films(SolidModel *model) {
  for (int i = 0; i < model->body->mates.count; i++) {
    Overlay overlay = model->body->mates.at[i]->footprint->overlay;
    overlay.mesh = model->mesh;
    PUSH(model->footprints, footprint_create(&overlay));
  }
}

Error harmonic_model_build(SolidModel *model) {
  TRY(harmonic_body_acquire(model->body, &model->harmonics));
  const SolidMesh *mesh = mesh_pair_fine(&model->harmonics->meshes);
  const Rule *rule = &model->rules[QUAD8];
  model->method = &HARMONIC_METHOD;
  model->comm = PETSC_COMM_SELF;
  model->mesh = mesh;
  model->count = RIGID_TERMS * mesh->nodes.count;
  model->drawn.mesh = model->harmonics->swept.mesh;
  model->weights = NEW(double, (size_t)3 * model->count);
  model->spin_forces = NEW(double, (size_t)3 * model->count);
  for (int e = 0; e < mesh->elements.count; e++) {
    PUSH(model->elements, e);
    for (int q = 0; q < rule->count; q++) add_body_forces(model, &mesh->elements.at[e], &rule->at[q]);
  }
  lay_films(model);
  return SUCCESS;
}

void harmonic_model_free(SolidModel *model) {
  for (int i = 0; i < model->footprints.count; i++) footprint_destroy(model->footprints.at[i]);
  free(model->footprints.at);
  harmonic_body_release(model->harmonics);
}
