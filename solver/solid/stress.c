// Nodal stresses: the mean, at each node, of what its elements have there. It shares state.h.
#include "solver/base/vector.h"
#include "solver/solid/state.h"

static const int PAIRS[STRESS_COMPONENTS][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};
// A curved element may fold at a corner though it is sound inside. Where its Jacobian is below this share of
// that at an integration point, it is left out of the mean.
static const double MIN_JACOBIAN_SHARE = 0.1;

static void add_stress(const double (*gradients)[3], const double (*moved)[3], int nodes, Lame lame,
                       double *stress) {
  double slopes[3][3] = {{0}};
  for (int a = 0; a < nodes; a++)
    for (int i = 0; i < 3; i++) add_scaled(slopes[i], moved[a][i], gradients[a]);
  const double dilatation = slopes[0][0] + slopes[1][1] + slopes[2][2];
  for (int c = 0; c < STRESS_COMPONENTS; c++) {
    const int i = PAIRS[c][0], j = PAIRS[c][1];
    stress[c] += lame.mu * (slopes[i][j] + slopes[j][i]) + (i == j ? lame.lambda * dilatation : 0);
  }
}

static void add_element(const Solid *solid, const Element *element, const Rule *at_nodes, const double *batch,
                        double *stresses, int *counts) {
  const SolidModel *model = solid->model;
  double points[MAX_ELEMENT_NODES][3], moved[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  const int nodes = at_nodes->count;
  solid_mesh_points(model->mesh, element->nodes, nodes, points);
  const double usual = element_gradients(model->rules[element->kind].at, nodes, points, gradients);
  for (int a = 0; a < nodes; a++)
    for (size_t i = 0; i < 3; i++)
      moved[a][i] = block_matrix_fetched(model->matrix, batch, element->nodes[a])[i * BATCH];
  const Material *material = solid_material(model, element);
  for (int a = 0; a < nodes; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    const double jacobian = element_gradients(&at_nodes->at[a], nodes, points, gradients);
    if (jacobian < MIN_JACOBIAN_SHARE * usual) continue;
    const size_t node = (size_t)(element->nodes[a] - model->first);
    double *stress = stresses + STRESS_COMPONENTS * node;
    add_stress(gradients, moved, nodes, lame_constants(material), stress);
    if (solid->rises)
      for (int c = 0; c < 3; c++)
        stress[c] -= thermal_stress(material, material->expansion * solid->rises[node]);
    counts[node]++;
  }
}

Error mesh_find_stresses(const Solid *solid, const double *displacement, double *stresses) {
  const SolidModel *model = solid->model;
  double *batch = NEW(double, batch_size(model->count));
  int *counts = NEW(int, model->count);
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_node_rule(kind, &rules[kind]);
  for (size_t i = 0; i < (size_t)3 * model->count; i++) batch[i * BATCH] = displacement[i];
  const Error error = block_matrix_fetch(model->matrix, batch);
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = solid_element(model, k);
    add_element(solid, element, &rules[element->kind], batch, stresses, counts);
  }
  for (size_t node = 0; node < (size_t)model->count; node++) {
    if (!counts[node]) continue;
    for (int c = 0; c < STRESS_COMPONENTS; c++) stresses[STRESS_COMPONENTS * node + c] /= counts[node];
  }
  free(batch);
  free(counts);
  free(rules);
  return error;
}
