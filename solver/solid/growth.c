// Thermal strain, as the load that has the same effect: the integral of (3 lambda + 2 mu) e grad N. It shares
// solid.h.
#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/solid/state.h"

double thermal_stress(const Material *material, double strain) {
  const Lame lame = lame_constants(material);
  return (3 * lame.lambda + 2 * lame.mu) * strain;
}

static void add_element(Solid *solid, const Element *element, const double *batch) {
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

Error solid_set_temperatures(Solid *solid, const double *temperatures, double reference,
                             double holder_strain) {
  const SolidModel *model = solid->model;
  free(solid->rises);
  free(solid->heat_forces);
  solid->rises = temperatures ? NEW(double, model->count) : NULL;
  solid->heat_forces = temperatures ? NEW(double, (size_t)3 * model->count) : NULL;
  solid->holder_strain = holder_strain;
  if (!temperatures) return SUCCESS;
  double *batch = NEW(double, batch_size(model->count));
  for (size_t node = 0; node < (size_t)model->count; node++) {
    solid->rises[node] = temperatures[node] - reference;
    batch[node * BATCH_ROW] = solid->rises[node];
  }
  const Error error = block_matrix_fetch(model->matrix, batch);
  if (!failed(error))
    for (int k = 0; k < model->elements.count; k++) add_element(solid, solid_element(model, k), batch);
  free(batch);
  return error;
}

bool solid_is_heated(const Solid *solid) { return solid->rises; }

void solid_add_holder_growth(const Solid *solid, double *displacement) {
  const SolidModel *model = solid->model;
  for (size_t node = 0; node < (size_t)model->count; node++) {
    double arm[3];
    subtract3(model->mesh->nodes.at[model->first + node].at, (double[]){0, 0, model->body->centre[2]}, arm);
    add_scaled(displacement + 3 * node, solid->holder_strain, arm);
  }
}
