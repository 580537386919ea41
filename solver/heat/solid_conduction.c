// Conduction in a solid, on the elements of its elasticity. Each rank makes its own nodes' rows. It shares
// conductor.h.
#include "solver/base/vector.h"
#include "solver/heat/conductor.h"
#include "solver/solid/state.h"

static Probe probe_of(const Conductor *conductor, const int *nodes, int count, const ShapeFunctions *shapes) {
  Probe probe = {0};
  for (int a = 0; a < count; a++)
    probe_add(&probe, range_term(&conductor->nodes, nodes[a], shapes->values[a]));
  return probe;
}

static void add_element(Conductor *conductor, ThermalCircuit *circuit, const Element *element) {
  const SolidModel *model = conductor->solid->model;
  const Material *material = &model->body->materials.at[element->material];
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  // The integrals of grad Na . grad Nb, and of Na Nb.
  double diffusion[MAX_ELEMENT_NODES][MAX_ELEMENT_NODES] = {{0}};
  double overlap[MAX_ELEMENT_NODES][MAX_ELEMENT_NODES] = {{0}};
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    const double volume = at->weight * element_gradients(at, count, points, gradients);
    for (int a = 0; a < count; a++)
      for (int b = 0; b < count; b++) {
        diffusion[a][b] += volume * dot3(gradients[a], gradients[b]);
        overlap[a][b] += volume * at->values[a] * at->values[b];
      }
  }
  const double volumetric_capacity = material->density * or_else(material->heat_capacity, 0);
  for (int a = 0; a < count; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    const int64_t row = conductor->nodes.global + element->nodes[a];
    for (int b = 0; b < count; b++) {
      const int64_t column = conductor->nodes.global + element->nodes[b];
      conductor->volumes[element->nodes[a] - model->first] += overlap[a][b];
      circuit_add_fixed(circuit, row, column, material->conductivity * diffusion[a][b],
                        volumetric_capacity * overlap[a][b]);
    }
  }
}

void solid_conduct(Conductor *conductor, ThermalCircuit *circuit) {
  const SolidModel *model = conductor->solid->model;
  conductor->nodes = circuit_add_spread(circuit, model->mesh->nodes.count, model->first, model->count);
  conductor->volumes = NEW(double, model->count);
  for (int k = 0; k < model->elements.count; k++)
    add_element(conductor, circuit, &model->mesh->elements.at[model->elements.at[k]]);
}

static void visit_element(const Conductor *conductor, int index, BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Element *element = &model->mesh->elements.at[index];
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    BodyPoint point = {.probe = probe_of(conductor, element->nodes, count, at),
                       .measure = at->weight * element_gradients(at, count, points, gradients),
                       .material = &model->body->materials.at[element->material],
                       .cell = index};
    for (int a = 0; a < count; a++) add_scaled(point.at, at->values[a], points[a]);
    visit(context, &point);
  }
}

static void visit_facet(const Conductor *conductor, int index, const Rule *rule, const int *materials,
                        BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Facet *facet = &model->mesh->boundary.at[index];
  const int count = ELEMENTS[facet->kind].nodes;
  int own = count - 1;
  while (own >= 0 && !solid_owns(model, facet->nodes[own])) own--;
  if (own < 0) return;
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    const FacetPoint place = facet_point(model->mesh, facet, at);
    BodyPoint point = {.probe = probe_of(conductor, facet->nodes, count, at),
                       .measure = at->weight * norm3(place.normal),
                       .material = &model->body->materials.at[materials[facet->nodes[own] - model->first]],
                       .cell = index};
    add_scaled(point.at, 1, place.at);
    add_scaled(point.normal, 1 / norm3(place.normal), place.normal);
    visit(context, &point);
  }
}

// [this rank's node]: the last of its elements' materials.
static int *find_materials(const SolidModel *model) {
  int *materials = NEW(int, model->count);
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = &model->mesh->elements.at[model->elements.at[k]];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
      const int node = element->nodes[a] - model->first;
      if (solid_owns(model, element->nodes[a]) && element->material > materials[node])
        materials[node] = element->material;
    }
  }
  return materials;
}

static void visit_faces(const Conductor *conductor, BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;

  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  int *materials = find_materials(model);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  for (int f = 0; f < model->mesh->boundary.count; f++)
    visit_facet(conductor, f, &rules[model->mesh->boundary.at[f].kind], materials, visit, context);
  free(materials);
  free(rules);
}

void solid_visit(const Conductor *conductor, bool in_volume, BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  if (!in_volume) {
    visit_faces(conductor, visit, context);
    return;
  }
  for (int k = 0; k < model->elements.count; k++)
    visit_element(conductor, model->elements.at[k], visit, context);
}

double *conductor_rises(const Conductor *conductor, const double *temperatures, double ambient,
                        double reference) {
  double *rises = NEW(double, conductor->nodes.count);
  for (int i = 0; i < conductor->nodes.count; i++)
    rises[i] = temperatures[conductor->nodes.local + i] -
               (i < conductor_mean_count(conductor) ? reference : ambient);
  return rises;
}

Doubles conductor_sample(const Conductor *conductor, const double *temperatures, double ambient) {
  const int count = conductor->solid->model->drawn.count;
  const Doubles sampled = {.at = NEW(double, count), .count = count};
  double *field = conductor_rises(conductor, temperatures, ambient, 0);
  solid_sample(conductor->solid, field, conductor->nodes.count, 1, sampled.at);
  free(field);
  return sampled;
}
