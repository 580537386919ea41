// Conduction in a solid by harmonics, on the section of its elasticity. The harmonic n adds k n^2 / r^2 to
// the conduction within the section. It shares conductor.h.
#include "mesh/solid/section.h"
#include "solver/base/vector.h"
#include "solver/heat/conductor.h"
#include "solver/solid/state.h"

// The oil's temperature changes from pocket to land, but the body smooths that within a small depth.
enum { USUAL_HARMONICS = 8, MAX_HARMONICS = 12 };
// Into which an edge is cut, so that a film or a condition that ends on it covers the right area. A ring with
// harmonics costs more, and its film ends where it does.
enum { EDGE_PIECES = 8, EDGE_PIECES_WITH_HARMONICS = 2 };

int section_heat_harmonics(const Body *body) {
  if (body->role != BODY_BUSH) return 0;
  return body->tolerance < USUAL_SOLID_TOLERANCE ? MAX_HARMONICS : USUAL_HARMONICS;
}

// The integrals over r dr dz of grad Na . grad Nb, of Na Nb / r^2, and of Na Nb.
typedef struct {
  double diffusion, round, overlap;
} PairIntegrals;

static void integrate_pairs(const SolidModel *model, const Element *element,
                            PairIntegrals pairs[SECTION_NODES][SECTION_NODES]) {
  const Rule *rule = &model->rules[QUAD8];
  for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
    const SectionPoint point = section_point(model->mesh, element, at);
    const double weight = at->weight * point.jacobian * point.radius;
    for (int a = 0; a < SECTION_NODES; a++)
      for (int b = 0; b < SECTION_NODES; b++) {
        const double overlap = weight * at->values[a] * at->values[b];
        pairs[a][b].diffusion +=
            weight * (point.along_r[a] * point.along_r[b] + point.along_z[a] * point.along_z[b]);
        pairs[a][b].round += overlap / (point.radius * point.radius);
        pairs[a][b].overlap += overlap;
      }
  }
}

static void add_element(Conductor *conductor, ThermalCircuit *circuit, const Element *element) {
  const SolidModel *model = conductor->solid->model;
  const Material *material = solid_material(model, element);
  const double volumetric_capacity = material->density * or_else(material->heat_capacity, 0);
  PairIntegrals pairs[SECTION_NODES][SECTION_NODES] = {0};
  integrate_pairs(model, element, pairs);
  for (int a = 0; a < SECTION_NODES; a++)
    for (int b = 0; b < SECTION_NODES; b++) {
      const PairIntegrals *pair = &pairs[a][b];
      conductor->volumes[element->nodes[a]] += term_weight(0) * pair->overlap;
      for (int term = 0; term < conductor->terms; term++) {
        const int64_t first = conductor->nodes.global + (int64_t)term * model->mesh->nodes.count;
        const double gradients = pair->diffusion + pow(harmonic_of(term), 2) * pair->round;
        circuit_add_fixed(circuit, first + element->nodes[a], first + element->nodes[b],
                          term_weight(term) * material->conductivity * gradients,
                          term_weight(term) * volumetric_capacity * pair->overlap);
      }
    }
}

void section_conduct(Conductor *conductor, ThermalCircuit *circuit) {
  const SolidModel *model = conductor->solid->model;
  conductor->terms = terms_up_to(section_heat_harmonics(model->body));
  conductor->nodes = circuit_add_common(circuit, conductor->terms * model->mesh->nodes.count);
  conductor->volumes = NEW(double, conductor->nodes.count);
  if (!conductor->is_first_rank) return;
  for (int e = 0; e < model->mesh->elements.count; e++)
    add_element(conductor, circuit, &model->mesh->elements.at[e]);
}

static BodyPoint ring_point(const Conductor *conductor, const int *nodes, int count,
                            const ShapeFunctions *shapes) {
  BodyPoint point = {.higher_terms = conductor->terms - 1, .stride = conductor_mean_count(conductor)};
  for (int a = 0; a < count; a++)
    probe_add(&point.probe, range_term(&conductor->nodes, nodes[a], shapes->values[a]));
  return point;
}

static void visit_volume(const Conductor *conductor, BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Rule *rule = &model->rules[QUAD8];
  for (int e = 0; e < model->mesh->elements.count; e++)
    for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
      const Element *element = &model->mesh->elements.at[e];
      const SectionPoint place = section_point(model->mesh, element, at);
      BodyPoint point = ring_point(conductor, element->nodes, SECTION_NODES, at);
      point.at[AXIS_X] = place.radius;
      point.at[AXIS_Z] = place.z;
      point.measure = at->weight * place.jacobian * TURN * place.radius;
      point.material = solid_material(model, element);
      point.cell = e;
      visit(context, &point);
    }
}

// [node]: that of one of its elements. The middle of an edge on the boundary has only one.
static const Material **find_materials(const SolidModel *model) {
  const Material **materials = NEW(const Material *, model->mesh->nodes.count);
  for (int e = 0; e < model->mesh->elements.count; e++) {
    const Element *element = &model->mesh->elements.at[e];
    for (int a = 0; a < SECTION_NODES; a++) materials[element->nodes[a]] = solid_material(model, element);
  }
  return materials;
}

static void visit_faces(const Conductor *conductor, BodyPointVisitor *visit, void *context) {
  const SolidModel *model = conductor->solid->model;
  const Material **materials = find_materials(model);
  Rule *rule = NEW(Rule, 1);
  element_edge_rule(conductor->terms > 1 ? EDGE_PIECES_WITH_HARMONICS : EDGE_PIECES, rule);
  for (int f = 0; f < model->mesh->boundary.count; f++)
    for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
      const Facet *facet = &model->mesh->boundary.at[f];
      const FacetPoint place = facet_point(model->mesh, facet, at);
      BodyPoint point = ring_point(conductor, facet->nodes, ELEMENTS[RING3].nodes, at);
      add_scaled(point.at, 1, place.at);
      add_scaled(point.normal, 1 / norm3(place.normal), place.normal);
      point.measure = at->weight * norm3(place.normal);
      point.material = materials[facet->nodes[2]];
      point.cell = f;
      visit(context, &point);
    }
  free(rule);
  free(materials);
}

void section_visit(const Conductor *conductor, bool in_volume, BodyPointVisitor *visit, void *context) {
  if (!conductor->is_first_rank) return;
  if (in_volume)
    visit_volume(conductor, visit, context);
  else
    visit_faces(conductor, visit, context);
}
