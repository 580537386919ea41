// Bodies from Gmsh files: their materials, how they are held, and their own loads.
#include "mesh/solid/gmsh.h"
#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/input/checks/bodies.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/text/characters.h"
#include "solver/input/text/encoding.h"
#include "solver/numerics/dense.h"

#include <string.h>

static bool read_unit(const Reader *reader, const MeshFile *file, double *unit) {
  char *one = format_text("1 %s", file->unit), *wrong = units_read(reader->units, one, DIM_LENGTH, unit);
  if (wrong)
    refuse_key(reader->fault, file->source, "unit", "'%s' is no unit of length; give one such as mm or m",
               file->unit);
  free(one);
  free(wrong);
  return !reader->fault->message;
}

static SolidMesh *load_mesh(const Reader *reader, const MeshFile *file) {
  double unit;
  if (!read_unit(reader, file, &unit)) return NULL;
  size_t size;
  char *path, *bytes = read_named_bytes(reader, node_child(file->source, "file"), LARGEST_MESH, &path, &size);
  char *text = bytes, *error = NULL;
  // Gmsh's own files need no decoding, and the parser names a binary one.
  if (bytes && (*bytes != '$' || (strlen(bytes) == size && !text_is_ascii(bytes)))) {
    text = text_decode(bytes, size, path, NULL, reader->fault);
    free(bytes);
  }
  SolidMesh *mesh = text ? gmsh_parse(text, unit, &error) : NULL;
  if (mesh) reader->spec->mesh_hash = hash_text(reader->spec->mesh_hash, text);
  if (error) refuse_key(reader->fault, file->source, "file", "%s:%s", path, error);
  void *parts[] = {path, text, error};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return mesh;
}

static bool refuse_at_node(const Reader *reader, const Body *body, int node, const char *what,
                           const char *fix) {
  const double *at = body->mesh->nodes.at[node].at;
  return refuse_key(reader->fault, body->source, "mesh", "has %s at (%.4g, %.4g, %.4g) mm; %s", what,
                    1e3 * at[0], 1e3 * at[1], 1e3 * at[2], fix);
}

// Material 0 is the body's own, for the volumes that `materials` does not name.
static bool assign_materials(const Reader *reader, Body *body, const Material *usual, Materials named) {
  PUSH(body->materials, *usual);
  for (Material *material = named.at; material < named.at + named.count; material++) {
    const MeshGroup *group = find_group(reader, body, material->source, material->source->key, 3);
    if (!group || !check_material(reader, material, NULL)) return false;
    for (int i = 0; i < group->members.count; i++) {
      int *own = &body->mesh->elements.at[group->members.at[i]].material;
      if (*own && *own != body->materials.count)
        return refuse(reader->fault, material->source,
                      "shares a volume with an earlier group; give each volume one material");
      *own = body->materials.count;
    }
    PUSH(body->materials, *material);
  }
  for (int e = 0; e < body->mesh->elements.count && !usual->source; e++)
    if (!body->mesh->elements.at[e].material)
      return need_key(reader, body->source, "material",
                      "the volumes that `materials` does not name need one, such as steel");
  return true;
}

static Body *read_body(const Reader *reader, const Node *source, BodyRole role, const MeshFile *file,
                       const Material *usual, Materials named) {
  SolidMesh *mesh = load_mesh(reader, file);
  if (!mesh) return NULL;
  Body *body = add_body(reader, source, role, copy_text(source->key), mesh);
  body->is_from_file = true;
  const int inverted = solid_mesh_find_inverted(mesh);
  if (inverted >= 0)
    refuse_at_node(reader, body, mesh->elements.at[inverted].nodes[0], "an inverted or flat element",
                   "mesh it finer there, or with Mesh.HighOrderOptimize = 1");
  return inverted < 0 && assign_materials(reader, body, usual, named) ? body : NULL;
}

// The corner that is highest by a measure; of equals, the first.
static int extreme_corner(const SolidMesh *mesh, const double direction[3]) {
  int best = mesh->elements.at->nodes[0];
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++)
    for (int a = 0; a < ELEMENTS[element->kind].corners; a++)
      if (dot3(direction, mesh->nodes.at[element->nodes[a]].at) > dot3(direction, mesh->nodes.at[best].at))
        best = element->nodes[a];
  return best;
}

// Two at the ends on the -x side hold all but the turn about their line, and one on the +x side holds that.
void pin_body(Body *body) {
  body->held[extreme_corner(body->mesh, (double[]){-0.01, 0, -1})] |= HELD_X | HELD_Y | HELD_Z;
  body->held[extreme_corner(body->mesh, (double[]){-0.01, 0, 1})] |= HELD_X | HELD_Y;
  body->held[extreme_corner(body->mesh, (double[]){1, 0, 0})] |= HELD_Y;
}

// A node that the piece shares with another, or -1.
static int find_hinge(const SolidMesh *mesh, const int *piece_of, int piece) {
  unsigned char *sides = NEW(unsigned char, mesh->nodes.count);
  for (int e = 0; e < mesh->elements.count; e++)
    for (int a = 0; a < ELEMENTS[mesh->elements.at[e].kind].nodes; a++)
      sides[mesh->elements.at[e].nodes[a]] |= piece_of[e] == piece ? 1 : 2;
  int node = mesh->nodes.count - 1;
  while (node >= 0 && sides[node] != 3) node--;
  free(sides);
  return node;
}

static bool refuse_piece(const Reader *reader, const Body *body, const int *piece_of, int piece,
                         const char *what, const char *fix) {
  const int hinge = find_hinge(body->mesh, piece_of, piece);
  if (hinge >= 0)
    return refuse_at_node(reader, body, hinge, "volumes that share only an edge or a point",
                          "they would turn as on a hinge, so let them share a face");
  int element = 0;
  while (piece_of[element] != piece) element++;
  return refuse_at_node(reader, body, body->mesh->elements.at[element].nodes[0], what, fix);
}

static bool check_one_piece(const Reader *reader, const Body *body) {
  int *piece_of = NEW(int, body->mesh->elements.count);
  const bool is_whole = solid_mesh_pieces(body->mesh, piece_of) == 1 ||
                        refuse_piece(reader, body, piece_of, !piece_of[0], "a loose piece",
                                     "join the volumes with BooleanFragments or Coherence");
  free(piece_of);
  return is_whole;
}

Body *read_shaft_body(const Reader *reader) {
  Shaft *shaft = &reader->spec->shaft;
  Body *body = read_body(reader, shaft->source, BODY_SHAFT, &shaft->mesh, &shaft->material, shaft->materials);
  if (!body || !check_one_piece(reader, body)) return NULL;
  const double *low = body->mesh->low, *high = body->mesh->high;
  shaft->front = fmin(low[2], 0);
  shaft->length = high[2];
  if (low[2] > 1e-6 * high[2] || high[2] <= 0 || fmax(low[0], low[1]) >= 0 || fmin(high[0], high[1]) <= 0)
    refuse_key(
        reader->fault, shaft->source, "mesh",
        "reaches from (%.4g, %.4g, %.4g) to (%.4g, %.4g, %.4g) mm; put its axis on z, and its nose at z = 0",
        1e3 * low[0], 1e3 * low[1], 1e3 * low[2], 1e3 * high[0], 1e3 * high[1], 1e3 * high[2]);
  pin_body(body);
  return reader->fault->message ? NULL : body;
}

// The Gram matrix of the rigid movements, as a piece's held directions see them.
typedef double Gram[6][6];

static void add_holds(const Body *body, int node, Gram gram) {
  const SolidMesh *mesh = body->mesh;
  double size[3], arm[3];
  subtract3(mesh->high, mesh->low, size);
  subtract3(mesh->nodes.at[node].at, mesh->low, arm);
  for (int k = 0; k < 3; k++) {
    double seen[6] = {0};
    seen[k] = body->held[node] >> k & 1;
    cross(arm, seen, seen + 3);
    for (int i = 3; i < 6; i++) seen[i] /= norm3(size);
    for (int i = 0; i < 36; i++) gram[i / 6][i % 6] += seen[i / 6] * seen[i % 6];
  }
}

// Whether they are independent. The matrix is used up.
static bool is_held_fast(Gram gram) {
  const double least = 1e-11 * largest_magnitude(gram[0], 6) + 1e-11;
  for (int k = 0; k < 6; k++) {
    if (gram[k][k] < least) return false;
    for (int i = 6 * (k + 1); i < 36; i++)
      if (i % 6 > k) gram[i / 6][i % 6] -= gram[i / 6][k] * gram[k][i % 6] / gram[k][k];
  }
  return true;
}

static bool hold_housing(const Reader *reader, const Housing *housing, Body *body) {
  for (const Hold *hold = housing->held.at; hold < housing->held.at + housing->held.count; hold++) {
    const MeshGroup *group = find_group(reader, body, hold->source, hold->group, -1);
    if (!group) return false;
    for (int i = 0; i < group->nodes.count; i++) body->held[group->nodes.at[i]] |= hold->directions + 1;
  }
  const SolidMesh *mesh = body->mesh;
  int *piece_of = NEW(int, mesh->elements.count), piece = 0;
  const int pieces = solid_mesh_pieces(mesh, piece_of);
  Gram *grams = NEW(Gram, pieces);
  for (int e = 0; e < mesh->elements.count; e++)
    for (int a = 0; a < ELEMENTS[mesh->elements.at[e].kind].nodes; a++)
      if (body->held[mesh->elements.at[e].nodes[a]])
        add_holds(body, mesh->elements.at[e].nodes[a], grams[piece_of[e]]);
  while (piece < pieces && is_held_fast(grams[piece])) piece++;
  if (piece < pieces)
    refuse_piece(reader, body, piece_of, piece, "a piece that is free to move",
                 "hold it in more directions, or join it to the rest");
  free(grams);
  free(piece_of);
  return piece == pieces;
}

static bool load_housing(const Reader *reader, const FaceLoad *load, Body *body) {
  const MeshGroup *group = find_group(reader, body, node_child(load->source, "group"), load->group, 2);
  if (!group) return false;
  if (isnan(load->pressure) && isnan(load->moment[0]) &&
      !need_key(reader, load->source, "force", "give a force, a moment or a pressure"))
    return false;
  const Patch patch = patch_of_facets(body->mesh, &group->members);
  double centre[3], wrench[6];
  for (int i = 0; i < 3; i++)
    wrench[i] = or_else(load->force[i], 0), wrench[3 + i] = or_else(load->moment[i], 0);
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
  if (!body || !hold_housing(reader, housing, body)) return NULL;
  for (int i = 0; i < housing->loads.count; i++)
    if (!load_housing(reader, &housing->loads.at[i], body)) return NULL;
  return body;
}
