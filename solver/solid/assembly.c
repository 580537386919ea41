// The stiffness matrix. Each rank makes its own nodes' rows from every element that touches them, so nothing
// is sent. A held direction keeps its diagonal and loses its couplings.
#include "solver/base/vector.h"
#include "solver/solid/state.h"

// The elements at each of this rank's nodes.
typedef struct {
  int *starts, *elements;
} Incidence;

// The nodes of a level: all, or the corners alone.
typedef struct {
  bool is_corners;
  int *before; // [node]: how many of the level's come before it
} Numbering;

static Incidence find_incidence(const SolidModel *model) {
  Incidence incidence = {NEW(int, model->count + 2)};
  for (int pass = 0; pass < 2; pass++) {
    for (int e = 0; e < model->mesh->elements.count; e++) {
      const Element *element = &model->mesh->elements.at[e];
      for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) {
        if (!solid_owns(model, element->nodes[a])) continue;
        int *start = incidence.starts + element->nodes[a] - model->first;
        if (incidence.elements)
          incidence.elements[start[1]++] = e;
        else
          start[2]++;
      }
    }
    if (incidence.elements) break;
    for (int node = 0; node < model->count; node++) incidence.starts[node + 2] += incidence.starts[node + 1];
    incidence.elements = NEW(int, incidence.starts[model->count + 1]);
  }
  return incidence;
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
  const Numbering level = {is_corners, NEW(int, mesh->nodes.count + 1)};
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++)
    for (int a = 0; a < nodes_on(&level, element); a++) level.before[element->nodes[a] + 1] = 1;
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
  int *starts = NEW(int, rows + 1), *seen_by = NEW(int, model->mesh->nodes.count), row = 0;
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
  const double trace = products[0][0] + products[1][1] + products[2][2];
  Block block;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      block.at[i][j] = lame.lambda * products[i][j] + lame.mu * (products[j][i] + (i == j) * trace);
  return block;
}

static void add_stiffness(const SolidModel *model, const Element *element, const Sampled *sampled,
                          const Numbering *level, BlockMatrix *matrix) {
  const Lame lame = lame_constants(&model->body->materials.at[element->material]);
  const int *nodes = element->nodes, count = nodes_on(level, element);
  for (int a = 0; a < count; a++)
    for (int b = 0; b < count && solid_owns(model, nodes[a]); b++) {
      const Block block = pair_stiffness(sampled, a, b, lame);
      Block *sum =
          block_matrix_at(matrix, level->before[nodes[a]] - matrix->first_column, level->before[nodes[b]]);
      const unsigned row_held = model->body->held[nodes[a]], column_held = model->body->held[nodes[b]];
      for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
          if (!((row_held >> i | column_held >> j) & 1) || (a == b && i == j))
            sum->at[i][j] += block.at[i][j];
    }
}

static void add_body_force(SolidModel *model, const Element *element, const ShapeFunctions *shapes,
                           const double (*points)[3], double volume) {
  const Body *body = model->body;
  const double mass = body->materials.at[element->material].density * volume;
  double acceleration[3] = {body->gravity[0], body->gravity[1], body->gravity[2]};
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
    for (int k = 0; k < 2; k++) acceleration[k] += body->spin * body->spin * shapes->values[a] * points[a][k];
  for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
    if (solid_owns(model, element->nodes[a]))
      add_scaled(model->body_forces + (size_t)3 * (element->nodes[a] - model->first),
                 mass * shapes->values[a], acceleration);
}

// A corner's linear function is its own plus half of each middle node's beside it, which makes the corners'
// matrix the exact projection of the whole one.
static void reduce_to_corners(const ElementInfo *info, Sampled *sampled) {
  for (int q = 0; q < sampled->points; q++)
    for (int a = info->corners; a < info->nodes; a++)
      for (int end = 0; end < 2; end++)
        add_scaled(sampled->gradients[q][info->edges[a - info->corners][end]], 0.5, sampled->gradients[q][a]);
}

static void add_elements(SolidModel *model, const Numbering levels[2], BlockMatrix *corners) {
  Sampled *sampled = NEW(Sampled, 1);
  for (int k = 0; k < model->elements.count; k++) {
    const Element *element = &model->mesh->elements.at[model->elements.at[k]];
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
    add_stiffness(model, element, sampled, &levels[0], model->matrix);
    if (!corners) continue;
    reduce_to_corners(info, sampled);
    add_stiffness(model, element, sampled, &levels[1], corners);
  }
  free(sampled);
}

// The corners that a node lies between, the lower first; a corner's are itself twice.
static void find_ends(const SolidModel *model, const Incidence *incidence, int node, int ends[2]) {
  const Element *element = &model->mesh->elements.at[incidence->elements[incidence->starts[node]]];
  const ElementInfo *info = &ELEMENTS[element->kind];
  int a = 0;
  while (element->nodes[a] != model->first + node) a++;
  for (int end = 0; end < 2; end++)
    ends[end] = element->nodes[a < info->corners ? a : info->edges[a - info->corners][end]];
  if (ends[0] > ends[1]) memcpy(ends, (int[]){ends[1], ends[0]}, 2 * sizeof(int));
}

static Error create_interpolation(const SolidModel *model, const Incidence *incidence,
                                  const Numbering *corners, int columns, BlockMatrix **matrix) {
  int *starts = NEW(int, model->count + 1), *indices = NEW(int, 2 * model->count), ends[2];
  for (int node = 0; node < model->count; node++) {
    find_ends(model, incidence, node, ends);
    for (int end = 0; end < 2; end++) indices[starts[node] + end] = corners->before[ends[end]];
    starts[node + 1] = starts[node] + 1 + (ends[0] != ends[1]);
  }
  TRY(block_matrix_create(model->comm, model->count, columns, starts, indices, matrix));
  for (int node = 0; node < model->count; node++) {
    find_ends(model, incidence, node, ends);
    for (int end = 0; end < 2; end++) {
      const unsigned held = model->body->held[model->first + node] | model->body->held[ends[end]];
      for (int i = 0; i < 3; i++)
        block_matrix_at(*matrix, node, corners->before[ends[end]])->at[i][i] += held >> i & 1 ? 0 : 0.5;
    }
  }
  return SUCCESS;
}

static Error create_matrices(SolidModel *model, const Incidence *incidence, const Numbering levels[2],
                             MultigridStart *start) {
  TRY(create_matrix(model, incidence, &levels[0], &model->matrix));
  start->matrix = model->matrix;
  if (!levels[1].is_corners) return SUCCESS;
  TRY(create_matrix(model, incidence, &levels[1], &start->corners));
  return create_interpolation(model, incidence, &levels[1], start->corners->rows, &start->from_corners);
}

static Error assemble_levels(SolidModel *model, const Incidence *incidence, const Numbering levels[2],
                             Vertex *places) {
  MultigridStart start = {.places = places->at};
  const Error error = create_matrices(model, incidence, levels, &start);
  if (failed(error)) {
    block_matrix_destroy(start.corners);
    block_matrix_destroy(start.from_corners);
    return error;
  }
  add_elements(model, levels, start.corners);
  for (int node = model->first, row = 0; node < model->first + model->count; node++)
    if (is_on(&levels[1], node)) places[row++] = model->mesh->nodes.at[node];
  return multigrid_create(start, &model->multigrid);
}

Error solid_assemble(SolidModel *model) {
  const SolidMesh *mesh = model->mesh;
  bool wants_corners;
  TRY(multigrid_wants_corners(3.0 * mesh->nodes.count, &wants_corners));
  const bool has_two = solid_mesh_is_quadratic(mesh) && wants_corners;
  const Incidence incidence = find_incidence(model);
  const Numbering levels[2] = {number_nodes(mesh, false), number_nodes(mesh, has_two)};
  list_elements(model, &incidence);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &model->rules[kind]);
  model->body_forces = NEW(double, (size_t)3 * model->count);
  Vertex *places = NEW(Vertex, model->count);
  const Error error = assemble_levels(model, &incidence, levels, places);
  void *parts[] = {incidence.starts, incidence.elements, levels[0].before, levels[1].before, places};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return error;
}
