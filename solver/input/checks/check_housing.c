#include "solver/input/checks/check_housing.h"

#include "solver/base/vector.h"
#include "solver/input/checks/bodies.h"
#include "solver/input/checks/check_material.h"
#include "solver/input/checks/check_mesh.h"
#include "solver/numerics/dense.h"

enum { RIGID_MOVEMENTS = 6 }; // three shifts, then three turns
// Relative; a smaller pivot is rounding, and leaves a rigid movement free.
static const double MIN_PIVOT = 1e-11;

static const unsigned char HELD_BITS[] = {[HOLD_X] = HELD_X,
                                          [HOLD_Y] = HELD_Y,
                                          [HOLD_Z] = HELD_Z,
                                          [HOLD_XY] = HELD_X | HELD_Y,
                                          [HOLD_XZ] = HELD_X | HELD_Z,
                                          [HOLD_YZ] = HELD_Y | HELD_Z,
                                          [HOLD_XYZ] = HELD_X | HELD_Y | HELD_Z};

// The Gram matrix of a piece's rigid movements, over its held directions. It is singular if one of them is
// free.
typedef double Gram[RIGID_MOVEMENTS][RIGID_MOVEMENTS];

// The turns are scaled by the body's size, to be of the shifts' order.
static void add_held_node(const Body *body, int node, Gram gram) {
  const SolidMesh *mesh = body->mesh;
  double diagonal[3], arm[3];
  subtract3(mesh->high, mesh->low, diagonal);
  subtract3(mesh->nodes.at[node].at, mesh->low, arm);
  for (int axis = 0; axis < 3; axis++) {
    if (!(body->held[node] & (1 << axis))) continue;
    double lever[RIGID_MOVEMENTS] = {0}; // how far each rigid movement moves the node along this axis
    double *by_turn = lever + 3;
    lever[axis] = 1;
    cross(arm, lever, by_turn);
    for (int i = 0; i < 3; i++) by_turn[i] /= norm3(diagonal);
    for (int i = 0; i < RIGID_MOVEMENTS; i++)
      for (int j = 0; j < RIGID_MOVEMENTS; j++) gram[i][j] += lever[i] * lever[j];
  }
}

// By Gaussian elimination, which uses the matrix up.
static bool is_positive_definite(Gram gram) {
  const double min_pivot = MIN_PIVOT * (largest_magnitude(gram[0], RIGID_MOVEMENTS) + 1);
  for (int k = 0; k < RIGID_MOVEMENTS; k++) {
    if (gram[k][k] < min_pivot) return false;
    for (int i = k + 1; i < RIGID_MOVEMENTS; i++)
      for (int j = k + 1; j < RIGID_MOVEMENTS; j++) gram[i][j] -= gram[i][k] * gram[k][j] / gram[k][k];
  }
  return true;
}

static bool check_every_piece_is_held(const Reader *reader, const Body *body) {
  const SolidMesh *mesh = body->mesh;
  int *piece_of = NEW(int, mesh->elements.count);
  const int pieces = solid_mesh_pieces(mesh, piece_of);
  Gram *grams = NEW(Gram, pieces);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
      if (body->held[element->nodes[a]]) add_held_node(body, element->nodes[a], grams[piece_of[e]]);
  }
  bool are_held = true;
  for (int piece = 0; piece < pieces && are_held; piece++)
    if (!is_positive_definite(grams[piece]))
      are_held = refuse_piece(reader, body, piece_of, piece, "a piece that is free to move",
                              "hold it in more directions, or join it to the rest");
  free(grams);
  free(piece_of);
  return are_held;
}

static bool apply_hold(const Reader *reader, const Hold *hold, Body *body) {
  const MeshGroup *group = find_group(reader, body, hold->source, hold->group, WANT_ANY_BUT_VOLUME);
  if (!group) return false;
  for (int i = 0; i < group->nodes.count; i++) body->held[group->nodes.at[i]] |= HELD_BITS[hold->directions];
  return true;
}

static bool apply_load(const Reader *reader, const FaceLoad *load, Body *body) {
  const MeshGroup *group =
      find_group(reader, body, node_child(load->source, "group"), load->group, WANT_SURFACE);
  if (!group) return false;
  const bool needs_force = !is_given(load->pressure) && !is_given(load->moment[0]);
  if (needs_force && !need_key(reader, load->source, "force", "give a force, a moment or a pressure"))
    return false;
  double wrench[RIGID_MOVEMENTS];
  for (int i = 0; i < 3; i++) {
    wrench[i] = or_else(load->force[i], 0);
    wrench[3 + i] = or_else(load->moment[i], 0);
  }
  const Patch patch = patch_of_facets(body->mesh, &group->members);
  double centre[3];
  patch_centre(&patch, centre);
  patch_add_wrench(&patch, centre, wrench, &body->loads);
  patch_add_pressure(&patch, or_else(load->pressure, 0), &body->loads);
  free(patch.at);
  return true;
}

Body *read_housing(const Reader *reader) {
  Housing *housing = &reader->spec->housing;
  if (!check_material(reader, &housing->material, NULL)) return NULL;
  Body *body = read_body(reader, housing->source, BODY_HOUSING, &housing->mesh, &housing->material,
                         housing->materials);
  if (!body) return NULL;
  for (int i = 0; i < housing->held.count; i++)
    if (!apply_hold(reader, &housing->held.at[i], body)) return NULL;
  if (!check_every_piece_is_held(reader, body)) return NULL;
  for (int i = 0; i < housing->loads.count; i++)
    if (!apply_load(reader, &housing->loads.at[i], body)) return NULL;
  return body;
}
