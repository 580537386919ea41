#include "solver/solid/harmonic_fields.h"

#include "solver/base/number.h"
#include "solver/solid/harmonic_body.h"
#include "solver/solid/harmonic_solve.h"
#include "solver/solid/harmonic_stiffness.h"

// A scalar, a vector or a stress: [term][node of the section][component].
typedef struct {
  const double *amplitudes;
  int terms, components;
} Series;

static bool is_tangential(int components, int component) {
  return components == 3 ? component == 1 : component == 3 || component == 4;
}

// From (rr, tt, zz, rt, tz, rz), in place.
static void turn_stress(double cosine, double sine, double *stress) {
  const double mean = (stress[0] + stress[1]) / 2, half_difference = (stress[0] - stress[1]) / 2;
  const double twice[2] = {cosine * cosine - sine * sine, 2 * cosine * sine};
  const double deviation = twice[0] * half_difference - twice[1] * stress[3];
  const double turned[STRESS_COMPONENTS] = {mean + deviation,
                                            mean - deviation,
                                            stress[2],
                                            twice[1] * half_difference + twice[0] * stress[3],
                                            sine * stress[5] + cosine * stress[4],
                                            cosine * stress[5] - sine * stress[4]};
  memcpy(stress, turned, sizeof turned);
}

// For each half sector, [half sector][term][component]. The terms are at least those of the first harmonic.
static double *tabulate_phases(const Swept *swept, int terms, int components) {
  double *table = NEW(double, (size_t)2 * swept->sectors * terms * components);
  double *entry = table;
  for (int place = 0; place < 2 * swept->sectors; place++)
    for (int term = 0; term < terms; term++) {
      const Phase phase = term_phase(term, M_PI * place / swept->sectors);
      for (int c = 0; c < components; c++)
        *entry++ = is_tangential(components, c) ? phase.tangential : phase.plain;
    }
  return table;
}

// `own` is one node's amplitudes, [term][component].
static void sum_at_place(const Series *series, const double *own, const double *phases,
                         double *restrict value) {
  const int components = series->components;
  double sums[STRESS_COMPONENTS] = {0};
  for (int term = 0; term < series->terms; term++)
    for (int c = 0; c < components; c++)
      sums[c] += own[term * components + c] * phases[term * components + c];
  memcpy(value, sums, components * sizeof(double));
}

static void turn_to_axes(const double at[3], int components, double *value) {
  const double radius = sqrt(at[0] * at[0] + at[1] * at[1]);
  if (radius == 0 || components == 1) return;
  const double local[3] = {value[0], value[1], value[2]};
  if (components == 3)
    turn_vector(at[0] / radius, at[1] / radius, local, value);
  else
    turn_stress(at[0] / radius, at[1] / radius, value);
}

// At the swept nodes from `first` to `end`, along x, y and z.
static void sum_series(const SolidModel *model, const Series *series, int first, int end, double *values) {
  const Swept *swept = &model->harmonics->swept;
  const size_t nodes = (size_t)model->mesh->nodes.count, components = (size_t)series->components;
  const size_t row = series->terms * components;
  double *phases = tabulate_phases(swept, series->terms, series->components);
  double *own = NEW(double, row);
  for (size_t node = 0; node < nodes; node++) {
    const int start = swept->rings[node], count = swept->rings[node + 1] - start;
    if (start >= end || start + count <= first) continue;
    for (size_t i = 0; i < row; i++)
      own[i] = series->amplitudes[(i / components * nodes + node) * components + i % components];
    for (int k = start < first ? first - start : 0; k < count && start + k < end; k++) {
      double *value = values + (start + k - first) * components;
      sum_at_place(series, own, phases + (size_t)k * 2 * swept->sectors / count * row, value);
      turn_to_axes(swept->mesh->nodes.at[start + k].at, series->components, value);
    }
  }
  free(own);
  free(phases);
}

void harmonic_sample(const SolidModel *model, const double *field, int nodes, int components,
                     double *sampled) {
  const Series series = {
      .amplitudes = field, .terms = nodes / model->mesh->nodes.count, .components = components};
  sum_series(model, &series, model->drawn.first, model->drawn.first + model->drawn.count, sampled);
}

void harmonic_displacement_at(const Solid *solid, const double *displacement, int node, double value[3]) {
  const Series series = {.amplitudes = displacement, .terms = solid_terms(solid), .components = 3};
  sum_series(solid->model, &series, node, node + 1, value);
}

// A node has the mean of what its elements have there; `share` is this element's part in that.
static void add_stress_at_node(const Solid *solid, const Element *element, int a,
                               const ShapeFunctions *shapes, double share, const double *displacement,
                               double *amplitudes) {
  const Material *material = solid_material(solid->model, element);
  const Lame lame = lame_constants(material);
  const SectionPoint point = section_point(solid->model->mesh, element, shapes);
  for (int term = 0; term < solid_terms(solid); term++) {
    const size_t first = (size_t)term * section_nodes(solid), node = first + element->nodes[a];
    double stress[STRESS_COMPONENTS] = {0};
    section_add_stress(element, shapes, &point, lame, harmonic_of(term), displacement + 3 * first, stress);
    if (node < (size_t)solid->heated_count)
      for (int c = 0; c < 3; c++)
        stress[c] -= thermal_stress(material, material->expansion * solid->rises[node]);
    for (int c = 0; c < STRESS_COMPONENTS; c++) amplitudes[node * STRESS_COMPONENTS + c] += share * stress[c];
  }
}

Error harmonic_find_stresses(const Solid *solid, const double *displacement, double *stresses) {
  const SolidMesh *mesh = solid->model->mesh;
  const Element *end = mesh->elements.at + mesh->elements.count;
  int *counts = NEW(int, mesh->nodes.count);
  for (const Element *element = mesh->elements.at; element < end; element++)
    for (int a = 0; a < SECTION_NODES; a++) counts[element->nodes[a]]++;
  Rule *at_nodes = NEW(Rule, 1);
  element_node_rule(QUAD8, at_nodes);
  double *amplitudes = NEW(double, (size_t)STRESS_COMPONENTS * solid->count);
  for (const Element *element = mesh->elements.at; element < end; element++)
    for (int a = 0; a < SECTION_NODES; a++)
      add_stress_at_node(solid, element, a, &at_nodes->at[a], 1.0 / counts[element->nodes[a]], displacement,
                         amplitudes);
  harmonic_sample(solid->model, amplitudes, solid->count, STRESS_COMPONENTS, stresses);
  free(amplitudes);
  free(at_nodes);
  free(counts);
  return SUCCESS;
}
