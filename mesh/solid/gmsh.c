#include "mesh/solid/gmsh.h"

#include "solver/base/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_LISTED = 27, MAX_TAG = 1 << 28, MAX_ITEMS = 30000000, MAX_GROUPS = 10000 };

typedef struct {
  int type, dimension, corners, listed;
  ElementKind kind; // of a volume
  const int *order; // for each of our nodes, its place among Gmsh's; NULL if they agree
} GmshType;

static const int TET_ORDER[] = {0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
static const int HEX_ORDER[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15};
// A hexahedron of 27 nodes is read as one of 20.
static const GmshType TYPES[] = {{15, 0, 1, 1},
                                 {1, 1, 2, 2},
                                 {8, 1, 2, 3},
                                 {2, 2, 3, 3},
                                 {9, 2, 3, 6},
                                 {3, 2, 4, 4},
                                 {16, 2, 4, 8},
                                 {10, 2, 4, 9},
                                 {4, 3, 4, 4, TET4},
                                 {11, 3, 4, 10, TET10, TET_ORDER},
                                 {5, 3, 8, 8, HEX8},
                                 {17, 3, 8, 20, HEX20, HEX_ORDER},
                                 {12, 3, 8, 27, HEX20, HEX_ORDER}};

// Ties an entity, or in format 2.2 a physical tag, to a group.
typedef struct {
  int dimension, tag, group;
} Tagging;
typedef ARRAY(Tagging) Taggings;

typedef struct {
  int tag, number; // the node's plus one, so that an empty slot is zero
} Slot;

typedef struct {
  const char *text, *at;
  double unit;
  bool is_old, is_binary;
  SolidMesh *mesh;
  Slot *slots; // a hash table, as tags may lie far apart
  int slot_count, nodes_left;
  Taggings physical, entities;
  char *error;
} Parser;

static bool fail(Parser *parser, const char *what) {
  int line = 1;
  if (parser->error) return false;
  for (const char *at = parser->text; at < parser->at; at++) line += *at == '\n';
  const bool is_cut =
      !parser->is_binary && !strstr(parser->at, "$End") && strncmp(parser->text, "$MeshFormat", 11) == 0;
  parser->error = format_text("%d: %s", line, is_cut ? "the file is cut off; write or copy it again" : what);
  return false;
}

// After an error both give 0, so that every loop ends.
static double read_real(Parser *parser) {
  char *end;
  const double value = strtod(parser->at, &end);
  if (end == parser->at || !isfinite(value)) fail(parser, "a number is missing; write the mesh again");
  parser->at = end;
  return parser->error ? 0 : value;
}

static int read_integer(Parser *parser) {
  char *end;
  const long value = strtol(parser->at, &end, 10);
  if (end == parser->at || value <= -MAX_TAG || value >= MAX_TAG || !isspace((unsigned char)*end))
    fail(parser, "a whole number below 268 million is missing; renumber the mesh, and write it again");
  parser->at = end;
  return parser->error ? 0 : (int)value;
}

static void skip_numbers(Parser *parser, int count) {
  for (int i = 0; i < count && !parser->error; i++) read_real(parser);
}

static bool enter_section(Parser *parser, const char *name) {
  const char *start = parser->error ? NULL : strstr(parser->at, name);
  if (start) parser->at = start + strlen(name);
  return start;
}

static bool read_format(Parser *parser) {
  if (!enter_section(parser, "$MeshFormat"))
    return fail(parser, "this is no Gmsh mesh; write one with gmsh -3");
  const double version = read_real(parser);
  parser->is_old = version == 2.2;
  if (version != 4.1 && !parser->is_old)
    return fail(parser, "its format is neither 4.1 nor 2.2; use -format msh41");
  parser->is_binary = read_integer(parser) != 0;
  return !parser->is_binary || fail(parser, "the mesh is binary; write it as text, without -bin");
}

static void read_names(Parser *parser) {
  const int count = read_integer(parser);
  if (count > MAX_GROUPS)
    fail(parser, "the mesh has more than 10000 groups; name only those that the case uses");
  for (int left = count; left > 0 && !parser->error; left--) {
    const int dimension = read_integer(parser), tag = read_integer(parser);
    const char *start = strchr(parser->at, '"'), *end = start ? strchr(start + 1, '"') : NULL;
    if (!end) {
      fail(parser, "a group has no name in quotes; write the mesh again");
      return;
    }
    PUSH(parser->physical, (Tagging){dimension, tag, parser->mesh->groups.count});
    PUSH(parser->mesh->groups,
         (MeshGroup){format_text("%.*s", (int)(end - start - 1), start + 1), dimension});
    parser->at = end + 1;
  }
}

static void read_entity(Parser *parser, int dimension) {
  const int tag = read_integer(parser);
  skip_numbers(parser, dimension ? 6 : 3);
  for (int left = read_integer(parser); left > 0 && !parser->error; left--) {
    const int physical = abs(read_integer(parser));
    for (int i = 0; i < parser->physical.count; i++)
      if (parser->physical.at[i].dimension == dimension && parser->physical.at[i].tag == physical)
        PUSH(parser->entities, (Tagging){dimension, tag, parser->physical.at[i].group});
  }
  if (dimension) skip_numbers(parser, read_integer(parser));
}

static void read_entities(Parser *parser) {
  int counts[4];
  for (int dimension = 0; dimension < 4; dimension++) counts[dimension] = read_integer(parser);
  for (int dimension = 0; dimension < 4; dimension++)
    for (int i = 0; i < counts[dimension] && !parser->error; i++) read_entity(parser, dimension);
}

// A node takes eight characters or more, so a short file cannot ask for much memory.
static void make_slots(Parser *parser, int nodes) {
  parser->nodes_left = parser->error || nodes < 0 ? 0 : (int)(strnlen(parser->at, 8 * (size_t)nodes) / 8);
  parser->slot_count = 2 * parser->nodes_left + 1;
  parser->slots = NEW(Slot, parser->slot_count);
}

// The tag's, or else an empty one.
static Slot *find_slot(const Parser *parser, int tag) {
  int at = (int)((unsigned)tag * UINT64_C(2654435761) % (unsigned)parser->slot_count);
  while (parser->slots[at].number && parser->slots[at].tag != tag) at = (at + 1) % parser->slot_count;
  return &parser->slots[at];
}

static void read_node_tag(Parser *parser, int node) {
  const int tag = abs(read_integer(parser));
  if (parser->nodes_left-- <= 0) fail(parser, "the section is longer than it says; write the mesh again");
  if (!parser->error) *find_slot(parser, tag) = (Slot){tag, node + 1};
}

static void read_vertex(Parser *parser) {
  Vertex vertex;
  for (int k = 0; k < 3; k++) vertex.at[k] = parser->unit * read_real(parser);
  PUSH(parser->mesh->nodes, vertex);
}

static void read_node_block(Parser *parser) {
  const int dimension = read_integer(parser);
  read_integer(parser);
  const int is_parametric = read_integer(parser), count = read_integer(parser);
  for (int i = 0; i < count && !parser->error; i++) read_node_tag(parser, parser->mesh->nodes.count + i);
  for (int i = 0; i < count && !parser->error; i++) {
    read_vertex(parser);
    skip_numbers(parser, is_parametric ? dimension : 0);
  }
}

static void read_old_node(Parser *parser) {
  read_node_tag(parser, parser->mesh->nodes.count);
  read_vertex(parser);
}

static const GmshType *read_type(Parser *parser) {
  const int type = read_integer(parser);
  for (int i = 0; i < LENGTH(TYPES); i++)
    if (TYPES[i].type == type) return &TYPES[i];
  fail(parser, "these elements are not read; use tetrahedra or hexahedra, of order 1 or 2");
  return TYPES;
}

// Format 2.2 repeats an element for each group that it is in.
static void add_volume(Parser *parser, const GmshType *type, const int *nodes) {
  SolidMesh *mesh = parser->mesh;
  Element element = {type->kind};
  for (int a = 0; a < ELEMENTS[type->kind].nodes; a++)
    element.nodes[a] = nodes[type->order ? type->order[a] : a];
  if (mesh->elements.count &&
      memcmp(&element, &mesh->elements.at[mesh->elements.count - 1], sizeof element) == 0)
    return;
  if (mesh->elements.count && solid_mesh_is_quadratic(mesh) != (type->order != NULL))
    fail(parser, "linear and quadratic elements are mixed; mesh it with one order");
  PUSH(mesh->elements, element);
}

static void add_to_group(MeshGroup *group, const GmshType *type, const int *nodes, int element) {
  if (type->dimension == 3) PUSH(group->members, element);
  for (int a = 0; a < type->listed && type->dimension < 3; a++) PUSH(group->nodes, nodes[a]);
  for (int c = 0; c < 4 && type->dimension == 2; c++) PUSH(group->members, nodes[c < type->corners ? c : 2]);
}

static void read_element_nodes(Parser *parser, const GmshType *type, const Taggings *taggings, int tag) {
  int nodes[MAX_LISTED] = {0};
  for (int a = 0; a < type->listed; a++) {
    const int node_tag = read_integer(parser);
    nodes[a] = find_slot(parser, node_tag)->number - 1;
    if (nodes[a] < 0) fail(parser, "an element has a node that the file lacks; write the mesh again");
  }
  if (parser->error) return;
  if (type->dimension == 3) add_volume(parser, type, nodes);
  for (int i = 0; i < taggings->count; i++)
    if (taggings->at[i].dimension == type->dimension && taggings->at[i].tag == tag)
      add_to_group(&parser->mesh->groups.at[taggings->at[i].group], type, nodes,
                   parser->mesh->elements.count - 1);
}

static void read_element_block(Parser *parser) {
  read_integer(parser);
  const int entity = read_integer(parser);
  const GmshType *type = read_type(parser);
  for (int left = read_integer(parser); left > 0 && !parser->error; left--) {
    read_integer(parser);
    read_element_nodes(parser, type, &parser->entities, entity);
  }
}

static void read_old_element(Parser *parser) {
  read_integer(parser);
  const GmshType *type = read_type(parser);
  const int tags = read_integer(parser), physical = tags > 0 ? read_integer(parser) : 0;
  skip_numbers(parser, tags - 1);
  read_element_nodes(parser, type, &parser->physical, physical);
}

static void read_section(Parser *parser, const char *name, void (*read_entry)(Parser *)) {
  if (!enter_section(parser, name))
    fail(parser, "the file has no nodes or no elements; mesh it with gmsh -3");
  const int count = read_integer(parser), items = parser->is_old ? count : read_integer(parser);
  skip_numbers(parser, parser->is_old ? 0 : 2);
  if (items > MAX_ITEMS) fail(parser, "the mesh has more than 30 million nodes or elements; mesh it coarser");
  if (!parser->slots) make_slots(parser, items);
  for (int i = 0; i < count && !parser->error; i++) read_entry(parser);
  parser->at += strspn(parser->at, " \t\r\n");
  if (strncmp(parser->at, "$End", 4) != 0)
    fail(parser, "the section is longer than it says; write the mesh again");
}

SolidMesh *gmsh_parse(const char *text, double unit, char **error) {
  Parser parser = {text, text, unit, .mesh = NEW(SolidMesh, 1)};
  read_format(&parser);
  if (enter_section(&parser, "$PhysicalNames")) read_names(&parser);
  if (!parser.is_old && enter_section(&parser, "$Entities")) read_entities(&parser);
  if (enter_section(&parser, "$PartitionedEntities"))
    fail(&parser, "the mesh is partitioned; write it whole");
  read_section(&parser, "$Nodes", parser.is_old ? read_old_node : read_node_block);
  read_section(&parser, "$Elements", parser.is_old ? read_old_element : read_element_block);
  if (!parser.mesh->elements.count)
    fail(&parser, "the mesh has no volume elements; use gmsh -3, and put the body in a Physical Volume");
  void *parts[] = {parser.slots, parser.physical.at, parser.entities.at};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  *error = parser.error;
  (parser.error ? solid_mesh_destroy : solid_mesh_finish)(parser.mesh);
  return parser.error ? NULL : parser.mesh;
}
