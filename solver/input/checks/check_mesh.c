#include "solver/input/checks/check_mesh.h"

#include "mesh/solid/gmsh.h"
#include "solver/base/text.h"
#include "solver/input/checks/bodies.h"
#include "solver/input/checks/check_material.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/keys/plausible.h"
#include "solver/input/text/characters.h"
#include "solver/input/text/encoding.h"

#include <string.h>

static const double NOSE_TOLERANCE = 1e-6; // of the shaft's length; a mesh file has few digits

// Of a mesh's longest side, in m. They span less than a thousandfold, so m for mm is always seen.
static const Plausible MESH_SIZE = {.low = 0.015, .high = 12, .most = 30};
static const double LEAST_MESH_SIZE = 0.9e-3;

// Gmsh's own files need no decoding, and the parser names a binary one.
static bool needs_decoding(const char *bytes, size_t size) {
  const bool is_binary = strlen(bytes) != size;
  return *bytes != '$' || (!is_binary && !text_is_ascii(bytes));
}

// The text and `path` are to be freed.
static char *read_mesh_text(const Reader *reader, const MeshFile *file, char **path) {
  size_t size;
  char *bytes = read_named_bytes(reader, node_child(file->source, "file"), LARGEST_MESH, path, &size);
  if (!bytes || !needs_decoding(bytes, size)) return bytes;
  char *text = text_decode(bytes, size, *path, NULL, reader->fault);
  free(bytes);
  return text;
}

static SolidMesh *load_mesh(const Reader *reader, const MeshFile *file) {
  const double unit = units_size_of(reader->units, file->unit, DIM_LENGTH);
  if (isnan(unit)) {
    refuse_key(reader->fault, file->source, "unit", "'%s' is no unit of length; give one such as mm or m",
               file->unit);
    return NULL;
  }
  char *path = NULL;
  char *error = NULL;
  char *text = read_mesh_text(reader, file, &path);
  SolidMesh *mesh = text ? gmsh_parse(text, unit, &error) : NULL;
  if (mesh) reader->spec->mesh_hash = hash_text(reader->spec->mesh_hash, text);
  if (error) refuse_key(reader->fault, file->source, "file", "%s:%s", path, error);
  free(error);
  free(text);
  free(path);
  return mesh;
}

static bool refuse_at_node(const Reader *reader, const Body *body, int node, const char *what,
                           const char *fix) {
  const Shown place = show_point(body->mesh->nodes.at[node].at);
  return refuse_key(reader->fault, body->source, "mesh", "has %s at %s mm; %s", what, place.text, fix);
}

static bool assign_named_material(const Reader *reader, Body *body, Material *material) {
  const MeshGroup *group = find_group(reader, body, material->source, material->source->key, WANT_VOLUME);
  if (!group || !check_material(reader, material, NULL)) return false;
  const int index = body->materials.count;
  for (int i = 0; i < group->members.count; i++) {
    Element *element = &body->mesh->elements.at[group->members.at[i]];
    if (element->material != 0 && element->material != index)
      return refuse(reader->fault, material->source,
                    "shares a volume with an earlier group; give each volume one material");
    element->material = index;
  }
  PUSH(body->materials, *material);
  return true;
}

// Material 0 is the usual one.
static bool assign_materials(const Reader *reader, Body *body, const Material *usual, Materials named) {
  PUSH(body->materials, *usual);
  for (int i = 0; i < named.count; i++)
    if (!assign_named_material(reader, body, &named.at[i])) return false;
  if (usual->source) return true;
  for (int e = 0; e < body->mesh->elements.count; e++)
    if (body->mesh->elements.at[e].material == 0)
      return need_key(reader, body->source, "material",
                      "the volumes that `materials` does not name need one, such as steel");
  return true;
}

static bool check_elements(const Reader *reader, const Body *body) {
  const int inverted = solid_mesh_find_inverted(body->mesh);
  if (inverted < 0) return true;
  return refuse_at_node(reader, body, body->mesh->elements.at[inverted].nodes[0],
                        "an inverted or flat element",
                        "mesh it finer there, or with Mesh.HighOrderOptimize = 1");
}

// "; did you mean mm?", or ""; to be freed.
static char *suggest_unit(Units *units, const MeshFile *file, double size) {
  const double size_in_file = size / units_size_of(units, file->unit, DIM_LENGTH);
  for (const char *const *unit = common_units(DIM_LENGTH); *unit; unit++)
    if (plausible_holds(MESH_SIZE, size_in_file * units_size_of(units, *unit, DIM_LENGTH)))
      return format_text("; did you mean %s?", *unit);
  return copy_text("");
}

static bool check_mesh_unit(const Reader *reader, const MeshFile *file, const SolidMesh *mesh) {
  double size = 0;
  for (int k = AXIS_X; k <= AXIS_Z; k++) size = fmax(size, mesh->high[k] - mesh->low[k]);
  if (plausible_holds(MESH_SIZE, size)) return true;
  const bool is_refused = size > MESH_SIZE.most || size < LEAST_MESH_SIZE;
  const bool is_large = size > MESH_SIZE.high;
  const double shown = is_large ? size : in_usual_unit(size, DIM_LENGTH);
  char *suggestion = suggest_unit(reader->units, file, size);
  char *what = format_text("it makes the body %.4g %s long, so check the mesh's unit%s", shown,
                           is_large ? "m" : "mm", suggestion);
  const Node *node = node_child(file->source, "unit");
  if (is_refused)
    refuse(reader->fault, node, "cannot be %s, as %s", file->unit, what);
  else
    add_doubt(reader, node, WARNING_VALUE_UNUSUAL, file->unit, "%s", what);
  free(what);
  free(suggestion);
  return !is_refused;
}

Body *read_body(const Reader *reader, const Node *source, BodyRole role, const MeshFile *file,
                const Material *usual, Materials named) {
  SolidMesh *mesh = load_mesh(reader, file);
  if (!mesh) return NULL;
  Body *body = add_body(reader, source, role, copy_text(source->key), mesh);
  body->is_from_file = true;
  if (!check_elements(reader, body) || !check_mesh_unit(reader, file, mesh)) return NULL;
  return assign_materials(reader, body, usual, named) ? body : NULL;
}

// A node that the piece shares with another, or -1.
static int find_hinge(const SolidMesh *mesh, const int *piece_of, int piece) {
  enum { IN_PIECE = 1, IN_OTHER = 2 };
  unsigned char *uses = NEW(unsigned char, mesh->nodes.count);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++)
      uses[element->nodes[a]] |= piece_of[e] == piece ? IN_PIECE : IN_OTHER;
  }
  int node = mesh->nodes.count - 1;
  while (node >= 0 && uses[node] != (IN_PIECE | IN_OTHER)) node--;
  free(uses);
  return node;
}

bool refuse_piece(const Reader *reader, const Body *body, const int *piece_of, int piece, const char *what,
                  const char *fix) {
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
  const bool is_whole = solid_mesh_pieces(body->mesh, piece_of) == 1;
  const int loose_piece = piece_of[0] == 0 ? 1 : 0; // any but the first element's
  if (!is_whole)
    refuse_piece(reader, body, piece_of, loose_piece, "a loose piece",
                 "join the volumes with BooleanFragments or Coherence");
  free(piece_of);
  return is_whole;
}

static bool check_shaft_axes(const Reader *reader, const Body *body) {
  const double *low = body->mesh->low, *high = body->mesh->high;
  const bool starts_at_nose = low[AXIS_Z] <= NOSE_TOLERANCE * high[AXIS_Z] && high[AXIS_Z] > 0;
  const bool surrounds_axis = fmax(low[AXIS_X], low[AXIS_Y]) < 0 && fmin(high[AXIS_X], high[AXIS_Y]) > 0;
  if (starts_at_nose && surrounds_axis) return true;
  return refuse_key(reader->fault, body->source, "mesh",
                    "reaches from %s to %s mm; put its axis on z, and its nose at z = 0",
                    show_point(low).text, show_point(high).text);
}

Body *read_shaft_body(const Reader *reader) {
  Shaft *shaft = &reader->spec->shaft;
  Body *body = read_body(reader, shaft->source, BODY_SHAFT, &shaft->mesh, &shaft->material, shaft->materials);
  if (!body || !check_one_piece(reader, body) || !check_shaft_axes(reader, body)) return NULL;
  shaft->front = fmin(body->mesh->low[AXIS_Z], 0);
  shaft->length = body->mesh->high[AXIS_Z];
  solid_mesh_pin(body->mesh, body->held);
  return body;
}
