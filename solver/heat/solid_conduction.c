// Conduction in a solid, on the elements of its elasticity. Each rank makes its own nodes' rows.
#include "solver/base/vector.h"
#include "solver/heat/conductor.h"
#include "solver/solid/state.h"

static Probe probe_of(const Conductor *conductor, const int *nodes, int count, const ShapeFunctions *shapes) {
  Probe probe = {0};
  for (int a = 0; a < count; a++) probe_add(&probe, run_term(&conductor->nodes, nodes[a], shapes->values[a]));
  return probe;
}

static void add_element(Conductor *conductor, ThermalCircuit *circuit, const Element *element) {
  const SolidModel *model = conductor->solid->model;
  const Material *material = &model->body->materials.at[element->material];
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  double flows[MAX_ELEMENT_NODES][MAX_ELEMENT_NODES] = {{0}},
         stores[MAX_ELEMENT_NODES][MAX_ELEMENT_NODES] = {{0}};
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    const double volume = at->weight * element_gradients(at, count, points, gradients);
    for (int a = 0; a < count; a++)
      for (int b = 0; b < count; b++) {
        flows[a][b] += volume * dot3(gradients[a], gradients[b]);
        stores[a][b] += volume * at->values[a] * at->values[b];
      }
  }
  for (int a = 0; a < count; a++)
    for (int b = 0; b < count && solid_owns(model, element->nodes[a]); b++) {
      conductor->volumes[element->nodes[a] - model->first] += stores[a][b];
      circuit_add_fixed(circuit, conductor->nodes.global + element->nodes[a],
                        conductor->nodes.global + element->nodes[b], material->conductivity * flows[a][b],
                        material->density * or_else(material->heat_capacity, 0) * stores[a][b]);
    }
}

void solid_conduct(Conductor *conductor, ThermalCircuit *circuit) {
  const SolidModel *model = conductor->solid->model;
  conductor->nodes = circuit_add_spread(circuit, model->mesh->nodes.count, model->first, model->count);
  conductor->volumes = NEW(double, model->count);
  for (int k = 0; k < model->elements.count; k++)
    add_element(conductor, circuit, &model->mesh->elements.at[model->elements.at[k]]);
}

static void visit_element(const Conductor *conductor, int index, SpotVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Element *element = &model->mesh->elements.at[index];
  const Rule *rule = &model->rules[element->kind];
  const int count = ELEMENTS[element->kind].nodes;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  solid_mesh_points(model->mesh, element->nodes, count, points);
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    Spot spot = {probe_of(conductor, element->nodes, count, at),
                 .measure = at->weight * element_gradients(at, count, points, gradients),
                 .material = &model->body->materials.at[element->material], .cell = index};
    for (int a = 0; a < count; a++) add_scaled(spot.at, at->values[a], points[a]);
    visit(context, &spot);
  }
}

static void visit_facet(const Conductor *conductor, int index, const Rule *rule, const int *materials,
                        SpotVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Facet *facet = &model->mesh->boundary.at[index];
  const int count = ELEMENTS[facet->kind].nodes;
  int own = count - 1;
  while (own >= 0 && !solid_owns(model, facet->nodes[own])) own--;
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count && own >= 0; at++) {
    const FacetPoint point = facet_point(model->mesh, facet, at);
    Spot spot = {probe_of(conductor, facet->nodes, count, at), .measure = at->weight * norm3(point.normal),
                 .material = &model->body->materials.at[materials[facet->nodes[own] - model->first]],
                 .cell = index};
    add_scaled(spot.at, 1, point.at);
    add_scaled(spot.normal, 1 / norm3(point.normal), point.normal);
    visit(context, &spot);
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

void solid_visit(const Conductor *conductor, bool in_volume, SpotVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  for (int k = 0; k < model->elements.count && in_volume; k++)
    visit_element(conductor, model->elements.at[k], visit, context);
  if (in_volume) return;
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  int *materials = find_materials(model);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  for (int f = 0; f < model->mesh->boundary.count; f++)
    visit_facet(conductor, f, &rules[model->mesh->boundary.at[f].kind], materials, visit, context);
  free(materials);
  free(rules);
}
