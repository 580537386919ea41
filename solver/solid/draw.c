// A displaced body as a part to be viewed, and its peaks of displacement and stress. It shares solid.h.
#include "solver/base/vector.h"
#include "solver/solid/sharp_corners.h"
#include "solver/solid/state.h"

static const double PEAK_TOLERANCE = 1e-5; // relative: the solve's own, within which nodes share the peak

static double von_mises(const double *stress) {
  double sum = 0;
  for (int i = 0; i < 3; i++)
    sum += pow(stress[i] - stress[(i + 1) % 3], 2) / 2 + 3 * stress[3 + i] * stress[3 + i];
  return sqrt(sum);
}

static double over_ranks(const Solid *solid, double value, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, solid->model->drawn.comm);
  return value;
}

// Of the nodes that share the peak, as on a ring, the first is taken, so that rounding does not choose.
static void find_peak_place(const Solid *solid, const double *stress, SolidPeaks *peaks) {
  const NodeRun *drawn = &solid->model->drawn;
  int node = 0;
  while (node < drawn->count && fabs(stress[node] - peaks->stress) > PEAK_TOLERANCE * peaks->stress) node++;
  const int candidate = node < drawn->count ? drawn->first + node : drawn->mesh->nodes.count - 1;
  const int first = (int)over_ranks(solid, candidate, MPI_MIN);
  memcpy(peaks->stress_at, drawn->mesh->nodes.at[first].at, sizeof peaks->stress_at);
}

static bool is_in_workpiece(const SolidModel *model, const Element *element) {
  return model->body->has_workpiece && element->material == 0;
}

static void add_to_peaks(const SolidModel *model, const Element *element, const double *stress,
                         SolidPeaks *peaks) {
  const double strength = solid_material(model, element)->yield_strength;
  const bool is_workpiece = is_in_workpiece(model, element);
  double *safety = is_workpiece ? &peaks->workpiece_safety : &peaks->safety_factor;
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
    const int node = element->nodes[a] - model->drawn.first;
    if (node < 0 || node >= model->drawn.count) continue;
    if (!is_workpiece && stress[node] > peaks->stress) peaks->stress = stress[node];
    if (strength < *safety * stress[node]) *safety = strength / stress[node];
  }
}

// A material without a yield strength may be the weakest.
static bool is_strength_known(const SolidModel *model) {
  for (int e = 0; e < model->mesh->elements.count; e++) {
    const Element *element = &model->mesh->elements.at[e];
    if (isnan(solid_material(model, element)->yield_strength) && !is_in_workpiece(model, element))
      return false;
  }
  return true;
}

static SolidPeaks find_peaks(const Solid *solid, const double *displacement, const double *stress) {
  const SolidModel *model = solid->model;
  const SolidMesh *mesh = model->drawn.mesh;
  SolidPeaks peaks = {.safety_factor = INFINITY,
                      .workpiece_safety = INFINITY,
                      .nodes = mesh->nodes.count,
                      .elements = mesh->elements.count,
                      .harmonics =
                          model->harmonics ? harmonic_of(solid->count / model->mesh->nodes.count - 1) : -1};
  for (int e = 0; e < mesh->elements.count; e++) add_to_peaks(model, &mesh->elements.at[e], stress, &peaks);
  for (size_t node = 0; node < (size_t)model->drawn.count; node++)
    peaks.displacement = fmax(peaks.displacement, norm3(displacement + 3 * node));
  peaks.displacement = over_ranks(solid, peaks.displacement, MPI_MAX);
  peaks.stress = over_ranks(solid, peaks.stress, MPI_MAX);
  peaks.safety_factor = over_ranks(solid, peaks.safety_factor, MPI_MIN);
  peaks.workpiece_safety = over_ranks(solid, peaks.workpiece_safety, MPI_MIN);
  if (!is_strength_known(model) || peaks.stress < ROUNDING_STRESS) peaks.safety_factor = NAN;
  find_peak_place(solid, stress, &peaks);
  return peaks;
}

// XDMF wants one kind of cell, so among hexahedra the others are drawn as hexahedra with corners merged.
static ElementKind kind_to_draw(const SolidMesh *mesh) {
  const bool is_quadratic = solid_mesh_is_quadratic(mesh);
  for (int e = 0; e < mesh->elements.count; e++) {
    const ElementKind kind = mesh->elements.at[e].kind;
    if (kind != TET4 && kind != TET10) return is_quadratic ? HEX20 : HEX8;
  }
  return is_quadratic ? TET10 : TET4;
}

// Which of an element's nodes stands for a node of the kind that is drawn.
static int node_to_draw(ElementKind kind, ElementKind drawn, int node) {
  static const int MERGED[ELEMENT_KINDS][8] = {[TET4] = {0, 1, 2, 2, 3, 3, 3, 3},
                                               [TET10] = {0, 1, 2, 2, 3, 3, 3, 3},
                                               [WEDGE15] = {0, 1, 2, 2, 3, 4, 5, 5}};
  const ElementInfo *info = &ELEMENTS[drawn];
  if (kind == drawn) return node;
  if (node < info->corners) return MERGED[kind][node];
  const int *edge = info->edges[node - info->corners];
  const int from = MERGED[kind][edge[0]], to = MERGED[kind][edge[1]];
  return from == to ? from : element_middle(kind, from, to);
}

// Each rank draws a share of the elements, in proportion to its nodes.
static void add_cells(const NodeRun *run, Part *part) {
  static const char *const TOPOLOGIES[] = {
      [TET4] = "Tetrahedron", [TET10] = "Tetrahedron_10", [HEX8] = "Hexahedron", [HEX20] = "Hexahedron_20"};
  const SolidMesh *mesh = run->mesh;
  const ElementKind drawn = kind_to_draw(mesh);
  const int64_t count = mesh->elements.count;
  const int64_t first = count * run->first / mesh->nodes.count;
  const int64_t end = count * (run->first + run->count) / mesh->nodes.count;
  part->topology = TOPOLOGIES[drawn];
  part->corners = ELEMENTS[drawn].nodes;
  part->cell_count = (int)(end - first);
  part->cells = NEW(int64_t, (end - first) * part->corners);
  for (int64_t e = first; e < end; e++) {
    const Element *element = &mesh->elements.at[e];
    int64_t *cell = part->cells + (e - first) * part->corners;
    for (int a = 0; a < part->corners; a++) cell[a] = element->nodes[node_to_draw(element->kind, drawn, a)];
  }
}

void solid_sample(const Solid *solid, const double *field, int count, int components, double *sampled) {
  solid->model->method->sample(solid->model, field, count, components, sampled);
}

Error solid_draw(const Solid *solid, const double *displacement, SolidPeaks *peaks, Part *drawn) {
  const SolidModel *model = solid->model;
  const NodeRun *run = &model->drawn;
  const size_t size = sizeof(double) * 3 * run->count;
  Part part = {.group = "bodies",
               .name = model->body->name,
               .point_count = run->count,
               .points = allocate(1, size + 1)};
  memcpy(part.points, run->mesh->nodes.at + run->first, size);
  double *moved = part_add_field(&part, FIELD_SOLID_DISPLACEMENT);
  double *stresses = part_add_field(&part, FIELD_SOLID_STRESS);
  double *equivalent = part_add_field(&part, FIELD_SOLID_VON_MISES_STRESS);
  solid_sample(solid, displacement, solid->count, 3, moved);
  const Error error = model->method->find_stresses(solid, displacement, stresses);
  for (size_t node = 0; node < (size_t)run->count; node++)
    equivalent[node] = von_mises(stresses + STRESS_COMPONENTS * node);
  limit_corner_stresses(model, stresses, equivalent);
  *peaks = find_peaks(solid, moved, equivalent);
  add_cells(run, &part);
  *drawn = part;
  return error;
}
