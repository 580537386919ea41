// Nodal stresses: the mean, at each node, of what its elements have there.
#include "solver/base/vector.h"
#include "solver/solid/state.h"

// The components are xx, yy, zz, xy, yz, xz, as ParaView has them.
enum { COMPONENTS = 6 };
static const int PAIRS[COMPONENTS][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};
static const double ROUNDING_STRESS = 1e-3; // Pa: below it a body is unloaded, and has no safety factor

static void add_stress(const double (*gradients)[3], const double (*moved)[3], int nodes, Lame lame,
                       double *stress) {
  double slopes[3][3] = {{0}};
  for (int a = 0; a < nodes; a++)
    for (int i = 0; i < 3; i++) add_scaled(slopes[i], moved[a][i], gradients[a]);
  const double swelling = slopes[0][0] + slopes[1][1] + slopes[2][2];
  for (int c = 0; c < COMPONENTS; c++) {
    const int i = PAIRS[c][0], j = PAIRS[c][1];
    stress[c] += lame.mu * (slopes[i][j] + slopes[j][i]) + (i == j) * lame.lambda * swelling;
  }
}

static double von_mises(const double *stress) {
  double sum = 0;
  for (int i = 0; i < 3; i++)
    sum += pow(stress[i] - stress[(i + 1) % 3], 2) / 2 + 3 * stress[3 + i] * stress[3 + i];
  return sqrt(sum);
}

// A curved element may fold at a corner though it is sound inside; it then has no say there.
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
  for (int a = 0; a < nodes; a++) {
    const size_t node = (size_t)(element->nodes[a] - model->first);
    if (!solid_owns(model, element->nodes[a]) ||
        element_gradients(&at_nodes->at[a], nodes, points, gradients) < 0.1 * usual)
      continue;
    const Material *material = &model->body->materials.at[element->material];
    add_stress(gradients, moved, nodes, lame_constants(material), stresses + COMPONENTS * node);
    for (int c = 0; c < 3 && solid->rises; c++)
      stresses[COMPONENTS * node + c] -= thermal_stress(material, material->expansion * solid->rises[node]);
    counts[node]++;
  }
}

static Error find_stresses(const Solid *solid, const double *displacement, double *stresses) {
  const SolidModel *model = solid->model;
  double *batch = NEW(double, (size_t)model->count *BATCH_ROW);
  int *counts = NEW(int, model->count);
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_node_rule(kind, &rules[kind]);
  for (size_t i = 0; i < (size_t)3 * model->count; i++) batch[i * BATCH] = displacement[i];
  const Error error = block_matrix_fetch(model->matrix, batch);
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = &model->mesh->elements.at[model->elements.at[k]];
    add_element(solid, element, &rules[element->kind], batch, stresses, counts);
  }
  for (size_t node = 0; node < (size_t)model->count; node++)
    for (int c = 0; c < COMPONENTS && counts[node]; c++) stresses[COMPONENTS * node + c] /= counts[node];
  free(batch);
  free(counts);
  free(rules);
  return error;
}

static double over_ranks(const Solid *solid, double value, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, solid->model->comm);
  return value;
}

// Of the nodes that share the peak, as on a ring, the first is taken, so that rounding does not choose.
static void find_peak_place(const Solid *solid, const double *stress, SolidPeaks *peaks) {
  const SolidModel *model = solid->model;
  int node = 0;
  while (node < model->count && fabs(stress[node] - peaks->stress) > 1e-5 * peaks->stress) node++;
  const double first =
      over_ranks(solid, node < model->count ? model->first + node : model->mesh->nodes.count - 1, MPI_MIN);
  memcpy(peaks->stress_at, model->mesh->nodes.at[(int)first].at, sizeof peaks->stress_at);
}

static SolidPeaks find_peaks(const Solid *solid, const double *displacement, const double *stress) {
  const SolidModel *model = solid->model;
  const Body *body = model->body;
  double most = 0, farthest = 0, safeties[2] = {INFINITY, INFINITY}, is_known = 1;
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = &model->mesh->elements.at[model->elements.at[k]];
    const double strength = body->materials.at[element->material].yield_strength;
    const bool is_workpiece = body->has_workpiece && element->material == 0;
    if (isnan(strength) && !is_workpiece) is_known = 0;
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
      if (!solid_owns(model, element->nodes[a])) continue;
      const size_t node = (size_t)(element->nodes[a] - model->first);
      if (!is_workpiece && stress[node] > most) most = stress[node];
      if (strength < safeties[is_workpiece] * stress[node]) safeties[is_workpiece] = strength / stress[node];
      farthest = fmax(farthest, norm3(displacement + 3 * node));
    }
  }
  SolidPeaks peaks = {over_ranks(solid, farthest, MPI_MAX),
                      over_ranks(solid, most, MPI_MAX),
                      {0},
                      over_ranks(solid, safeties[0], MPI_MIN),
                      over_ranks(solid, safeties[1], MPI_MIN)};
  if (over_ranks(solid, is_known, MPI_MIN) == 0 || peaks.stress < ROUNDING_STRESS) peaks.safety_factor = NAN;
  find_peak_place(solid, stress, &peaks);
  return peaks;
}

// XDMF wants one kind of cell, so among hexahedra the others are drawn as hexahedra with corners merged.
static void add_cell(Part *part, ElementKind drawn, const Element *element) {
  static const int MERGED[ELEMENT_KINDS][8] = {[TET4] = {0, 1, 2, 2, 3, 3, 3, 3},
                                               [TET10] = {0, 1, 2, 2, 3, 3, 3, 3},
                                               [WEDGE15] = {0, 1, 2, 2, 3, 4, 5, 5}};
  const ElementInfo *info = &ELEMENTS[drawn];
  const int *merged = MERGED[element->kind];
  int64_t *cell = part->cells + (size_t)part->cell_count++ * info->nodes;
  for (int a = 0; a < info->nodes; a++) {
    const int *ends = a < info->corners ? (int[]){a, a} : info->edges[a - info->corners];
    cell[a] = element->nodes[element->kind == drawn ? a
                             : merged[ends[0]] == merged[ends[1]]
                                 ? merged[ends[0]]
                                 : element_middle(element->kind, merged[ends[0]], merged[ends[1]])];
  }
}

static void add_cells(const Solid *solid, Part *part) {
  const SolidModel *model = solid->model;
  static const char *const TOPOLOGIES[] = {
      [TET4] = "Tetrahedron", [TET10] = "Tetrahedron_10", [HEX8] = "Hexahedron", [HEX20] = "Hexahedron_20"};
  const SolidMesh *mesh = model->mesh;
  const bool is_quadratic = solid_mesh_is_quadratic(mesh);
  ElementKind drawn = TET4 + is_quadratic;
  for (int e = 0; e < mesh->elements.count; e++)
    if (mesh->elements.at[e].kind > TET10) drawn = HEX8 + is_quadratic;
  const int64_t count = mesh->elements.count, first = count * model->first / mesh->nodes.count,
                end = count * (model->first + model->count) / mesh->nodes.count;
  part->topology = TOPOLOGIES[drawn];
  part->corners = ELEMENTS[drawn].nodes;
  part->cells = NEW(int64_t, (end - first) * part->corners);
  for (int64_t e = first; e < end; e++) add_cell(part, drawn, &mesh->elements.at[e]);
}

Error solid_draw(const Solid *solid, const double *displacement, SolidPeaks *peaks, Part *drawn) {
  const SolidModel *model = solid->model;
  const size_t size = sizeof(double) * 3 * model->count;
  Part part = {"bodies", model->body->name, model->count, .points = allocate(1, size + 1)};
  memcpy(part.points, model->mesh->nodes.at + model->first, size);
  memcpy(part_add_field(&part, FIELD_SOLID_DISPLACEMENT), displacement, size);
  double *stresses = part_add_field(&part, FIELD_SOLID_STRESS),
         *equivalent = part_add_field(&part, FIELD_SOLID_VON_MISES_STRESS);
  const Error error = find_stresses(solid, displacement, stresses);
  for (size_t node = 0; node < (size_t)model->count; node++)
    equivalent[node] = von_mises(stresses + COMPONENTS * node);
  *peaks = find_peaks(solid, displacement, equivalent);
  add_cells(solid, &part);
  *drawn = part;
  return error;
}
