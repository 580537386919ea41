// The stiffness matrix. Each rank makes its own nodes' rows from every element that touches them, so nothing
// is sent. A held direction keeps its diagonal and loses its couplings. It shares state.h.
#include "solver/base/vector.h"
#include "solver/solid/state.h"

// The elements at each of this rank's nodes.
typedef struct {
  int *starts; // [node]: where its elements start, and last their count
  int *elements;
} Incidence;

// The nodes of a level: all, or the corners alone.
typedef struct {
  bool is_corners;
  int *before; // [node]: how many of the level's come before it
} Numbering;

// The two finest levels of the multigrid. Without a level of corners, the second is the same as the first.
typedef struct {
  Numbering all, coarse;
} Levels;

static Incidence find_incidence(const SolidModel *model) {
  const SolidMesh *mesh = model->mesh;
  int *starts = NEW(int, model->count + 1);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
      if (solid_owns(model, element->nodes[a])) starts[element->nodes[a] - model->first + 1]++;
  }
  for (int node = 0; node < model->count; node++) starts[node + 1] += starts[node];

  int *elements = NEW(int, starts[model->count]);
  int *filled = NEW(int, model->count);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
      if (!solid_owns(model, element->nodes[a])) continue;
      const int node = element->nodes[a] - model->first;
      elements[starts[node] + filled[node]] = e;
      filled[node]++;
    }
  }
  free(filled);
  return (Incidence){.starts = starts, .elements = elements};
}

// In the order of their nodes, which keeps the assembly within the cache.
static void list_elements(SolidModel *model, const Incidence *incidence) {
  bool *is_listed = NEW(bool, model->mesh->elements.count);
  for (int k = 0; k < incidence->starts[model->count]; k++) {
    if (!is_listed[incidence->elements[k]]) PUSH(model->elements, incidence->elements[k]);
    is_listed[incidence->elements[k]] = true;
  }
  free(is_listed);
}

static int nodes_on(const Numbering *level, const Element *element) {
  return level->is_corners ? ELEMENTS[element->kind].corners : ELEMENTS[element->kind].nodes;
}

static bool is_on(const Numbering *level, int node) { return level->before[node + 1] > level->before[node]; }

static Numbering number_nodes(const SolidMesh *mesh, bool is_corners) {
  const Numbering level = {.is_corners = is_corners, .before = NEW(int, mesh->nodes.count + 1)};
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < nodes_on(&level, element); a++) level.before[element->nodes[a] + 1] = 1;
  }
  for (int node = 0; node < mesh->nodes.count; node++) level.before[node + 1] += level.before[node];
  return level;
}

static void insert_in_order(Integers *indices, int row_start, int index) {
  PUSH(*indices, index);
  int *at = indices->at + indices->count - 1;
  for (; at > indices->at + row_start && at[-1] > index; at--) *at = at[-1];
  *at = index;
}

static Error create_matrix(const SolidModel *model, const Incidence *incidence, const Numbering *level,
                           BlockMatrix **matrix) {
  const int rows = level->before[model->first + model->count] - level->before[model->first];
  int *starts = NEW(int, rows + 1);
  int *seen_by = NEW(int, model->mesh->nodes.count); // the last node that had it as a neighbour, plus 1
  int row = 0;
  Integers indices = {0};
  for (int node = 0; node < model->count; node++) {
    if (!is_on(level, model->first + node)) continue;
    for (int k = incidence->starts[node]; k < incidence->starts[node + 1]; k++) {
      const Element *element = &model->mesh->elements.at[incidence->elements[k]];
      for (int a = 0; a < nodes_on(level, element); a++) {
        if (seen_by[element->nodes[a]] != node + 1)
          insert_in_order(&indices, starts[row], level->before[element->nodes[a]]);
        seen_by[element->nodes[a]] = node + 1;
      }
    }
    starts[++row] = indices.count;
  }
  free(seen_by);
  return block_matrix_create(model->comm, rows, rows, starts, indices.at, matrix);
}

// An element's shape functions' gradients and its share of the volume, at each integration point.
typedef struct {
  int points;
  double gradients[MAX_RULE_POINTS][MAX_ELEMENT_NODES][3], volumes[MAX_RULE_POINTS];
} Sampled;

// K[i][j] = the integral of lambda a_i b_j + mu a_j b_i + mu (a . b) if i = j, for the gradients a and b.
static Block pair_stiffness(const Sampled *sampled, int a, int b, Lame lame) {
  double products[3][3] = {{0}};
  for (int q = 0; q < sampled->points; q++)
    for (int i = 0; i < 3; i++)
      add_scaled(products[i], sampled->volumes[q] * sampled->gradients[q][a][i], sampled->gradients[q][b]);
  const double diagonal_sum = products[0][0] + products[1][1] + products[2][2];
  Block block;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      block.at[i][j] =
          lame.lambda * products[i][j] + lame.mu * (products[j][i] + (i == j ? diagonal_sum : 0));
  return block;
}

static void add_free_entries(const SolidModel *model, int row_node, int column_node, const Block *block,
                             Block *sum) {
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) {
      const bool is_held = solid_is_held(model, row_node, i) || solid_is_held(model, column_node, j);
      const bool is_diagonal = row_node == column_node && i == j;
      if (!is_held || is_diagonal) sum->at[i][j] += block->at[i][j];
    }
}

static void add_stiffness(const SolidModel *model, const Element *element, const Sampled *sampled,
                          const Numbering *level, BlockMatrix *matrix) {
  const Lame lame = lame_constants(solid_material(model, element));
  const int *nodes = element->nodes;
  const int count = nodes_on(level, element);
  for (int a = 0; a < count; a++) {
    if (!solid_owns(model, nodes[a])) continue;
    const int row = level->before[nodes[a]] - matrix->first_column;
    for (int b = 0; b < count; b++) {
      const Block block = pair_stiffness(sampled, a, b, lame);
      add_free_entries(model, nodes[a], nodes[b], &block,
                       block_matrix_at(matrix, row, level->before[nodes[b]]));
    }
  }
}

// Of gravity, and of the spin about z.
static void add_body_force(SolidModel *model, const Element *element, const ShapeFunctions *shapes,
                           const double (*points)[3], double volume) {
  const double mass = solid_material(model, element)->density * volume;
  double from_axis[3] = {0};
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
    for (int k = 0; k < 2; k++) from_axis[k] += shapes->values[a] * points[a][k];
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
    if (!solid_owns(model, element->nodes[a])) continue;
    const size_t offset = solid_offset(model, element->nodes[a]);
    add_scaled(model->weights + offset, mass * shapes->values[a], model->body->gravity);
    add_scaled(model->spin_forces + offset, mass * shapes->values[a], from_axis);
  }
}

// A corner's linear function is its own plus half of each middle node's beside it, which makes the corners'
// matrix the exact projection of the whole one.
static void reduce_to_corners(const ElementInfo *info, Sampled *sampled) {
  for (int q = 0; q < sampled->points; q++)
    for (int a = info->corners; a < info->nodes; a++)
      for (int end = 0; end < 2; end++)
        add_scaled(sampled->gradients[q][info->edges[a - info->corners][end]], 0.5, sampled->gradients[q][a]);
}

static void add_elements(SolidModel *model, const Levels *levels, BlockMatrix *corners) {
  Sampled *sampled = NEW(Sampled, 1);
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = solid_element(model, k);
    const ElementInfo *info = &ELEMENTS[element->kind];
    const Rule *rule = &model->rules[element->kind];
    double points[MAX_ELEMENT_NODES][3];
    solid_mesh_points(model->mesh, element->nodes, info->nodes, points);
    sampled->points = rule->count;
    for (int q = 0; q < rule->count; q++) {
      sampled->volumes[q] =
          rule->at[q].weight * element_gradients(&rule->at[q], info->nodes, points, sampled->gradients[q]);
      add_body_force(model, element, &rule->at[q], points, sampled->volumes[q]);
    }
    add_stiffness(model, element, sampled, &levels->all, model->matrix);
    if (!corners) continue;
    reduce_to_corners(info, sampled);
    add_stiffness(model, element, sampled, &levels->coarse, corners);
  }
  free(sampled);
}

// The corners that a node lies between, the lower first; a corner's are itself twice.
static void find_ends(const SolidModel *model, const Incidence *incidence, int node, int ends[2]) {
  const Element *element = &model->mesh->elements.at[incidence->elements[incidence->starts[node]]];
  const ElementInfo *info = &ELEMENTS[element->kind];
  int a = 0;
  while (element->nodes[a] != model->first + node) a++;
  const bool is_corner = a < info->corners;
  const int from = element->nodes[is_corner ? a : info->edges[a - info->corners][0]];
  const int to = element->nodes[is_corner ? a : info->edges[a - info->corners][1]];
  ends[0] = from < to ? from : to;
  ends[1] = from < to ? to : from;
}

static Error create_interpolation(const SolidModel *model, const Incidence *incidence,
                                  const Numbering *corners, int columns, BlockMatrix **matrix) {
  int *starts = NEW(int, model->count + 1);
  int *indices = NEW(int, 2 * model->count);
  int ends[2];
  for (int node = 0; node < model->count; node++) {
    find_ends(model, incidence, node, ends);
    for (int end = 0; end < 2; end++) indices[starts[node] + end] = corners->before[ends[end]];
    starts[node + 1] = starts[node] + (ends[0] == ends[1] ? 1 : 2);
  }
  TRY(block_matrix_create(model->comm, model->count, columns, starts, indices, matrix));
  for (int node = 0; node < model->count; node++) {
    find_ends(model, incidence, node, ends);
    for (int end = 0; end < 2; end++) {
      Block *block = block_matrix_at(*matrix, node, corners->before[ends[end]]);
      for (int i = 0; i < 3; i++)
        if (!solid_is_held(model, model->first + node, i) && !solid_is_held(model, ends[end], i))
          block->at[i][i] += 0.5;
    }
  }
  return SUCCESS;
}

static Error create_matrices(SolidModel *model, const Incidence *incidence, const Levels *levels,
                             MultigridStart *start) {
  TRY(create_matrix(model, incidence, &levels->all, &model->matrix));
  start->matrix = model->matrix;
  if (!levels->coarse.is_corners) return SUCCESS;
  TRY(create_matrix(model, incidence, &levels->coarse, &start->corners));
  return create_interpolation(model, incidence, &levels->coarse, start->corners->rows, &start->from_corners);
}

static Error assemble_levels(SolidModel *model, const Incidence *incidence, const Levels *levels,
                             Vertex *places) {
  MultigridStart start = {.places = places->at};
  const Error error = create_matrices(model, incidence, levels, &start);
  if (failed(error)) {
    block_matrix_destroy(start.corners);
    block_matrix_destroy(start.from_corners);
    return error;
  }
  add_elements(model, levels, start.corners);
  int row = 0;
  for (int node = model->first; node < model->first + model->count; node++)
    if (is_on(&levels->coarse, node)) places[row++] = model->mesh->nodes.at[node];
  return multigrid_create(start, &model->multigrid);
}

Error solid_assemble(SolidModel *model) {
  const SolidMesh *mesh = model->mesh;
  bool wants_corners;
  TRY(multigrid_wants_corners(3.0 * mesh->nodes.count, &wants_corners));
  const bool has_corners = solid_mesh_is_quadratic(mesh) && wants_corners;
  const Incidence incidence = find_incidence(model);
  const Levels levels = {.all = number_nodes(mesh, false), .coarse = number_nodes(mesh, has_corners)};
  list_elements(model, &incidence);

  model->weights = NEW(double, (size_t)3 * model->count);
  model->spin_forces = NEW(double, (size_t)3 * model->count);
  Vertex *places = NEW(Vertex, model->count);
  const Error error = assemble_levels(model, &incidence, &levels, places);
  free(incidence.starts);
  free(incidence.elements);
  free(levels.all.before);
  free(levels.coarse.before);
  free(places);
  return error;
}
