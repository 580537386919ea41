// Format 4.1 lists nodes and elements in blocks, one for each geometric entity, and its entities belong to
// the physical groups. Format 2.2 has a line for each node and element, and its elements name their group.
#include "mesh/solid/gmsh.h"

#include "mesh/solid/gmsh_scanner.h"
#include "solver/base/text.h"

#include <string.h>

enum { MAX_ITEMS = 30000000, MAX_GROUPS = 10000 }; // as the messages say
enum { MAX_LISTED_NODES = 27 };
enum { MIN_NODE_CHARACTERS = 8 }; // a tag and three coordinates, each with a space

typedef struct {
  int number; // Gmsh's
  int dimension, corners;
  int listed;       // its nodes in the file
  ElementKind kind; // of a volume
  const int *order; // for each of our nodes, its place among Gmsh's; NULL if they agree
} GmshType;

static const int TET_ORDER[] = {0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
static const int HEX_ORDER[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15};
// A hexahedron of 27 nodes is read as one of 20.
static const GmshType TYPES[] = {
    {.number = 15, .dimension = 0, .corners = 1, .listed = 1},
    {.number = 1, .dimension = 1, .corners = 2, .listed = 2},
    {.number = 8, .dimension = 1, .corners = 2, .listed = 3},
    {.number = 2, .dimension = 2, .corners = 3, .listed = 3},
    {.number = 9, .dimension = 2, .corners = 3, .listed = 6},
    {.number = 3, .dimension = 2, .corners = 4, .listed = 4},
    {.number = 16, .dimension = 2, .corners = 4, .listed = 8},
    {.number = 10, .dimension = 2, .corners = 4, .listed = 9},
    {.number = 4, .dimension = 3, .corners = 4, .listed = 4, .kind = TET4},
    {.number = 11, .dimension = 3, .corners = 4, .listed = 10, .kind = TET10, .order = TET_ORDER},
    {.number = 5, .dimension = 3, .corners = 8, .listed = 8, .kind = HEX8},
    {.number = 17, .dimension = 3, .corners = 8, .listed = 20, .kind = HEX20, .order = HEX_ORDER},
    {.number = 12, .dimension = 3, .corners = 8, .listed = 27, .kind = HEX20, .order = HEX_ORDER},
};

// Says that what has this tag, an entity or a physical group of the file, is in one of the mesh's groups.
typedef struct {
  int dimension, tag, group;
} Membership;
typedef ARRAY(Membership) Memberships;

typedef struct {
  int tag;
  int node; // plus one, so that an empty bucket is zero
} Bucket;

typedef struct {
  Scanner *in;
  double unit;
  bool is_version_2;
  SolidMesh *mesh;
  Bucket *buckets; // a hash table of the nodes, as their tags may lie far apart
  int bucket_count, nodes_left;
  Memberships physical, entities;
} Parser;

static const char *const OVERLONG = "the section is longer than it says; write the mesh again";

static void read_format(Parser *parser) {
  Scanner *in = parser->in;
  if (!scan_to_section(in, "$MeshFormat")) scan_fail(in, "this is no Gmsh mesh; write one with gmsh -3");
  const double version = scan_real(in);
  parser->is_version_2 = version == 2.2;
  if (version != 4.1 && version != 2.2) scan_fail(in, "its format is neither 4.1 nor 2.2; use -format msh41");
  in->is_binary = scan_integer(in) != 0;
  if (in->is_binary) scan_fail(in, "the mesh is binary; write it as text, without -bin");
}

static void read_name(Parser *parser) {
  Scanner *in = parser->in;
  const int dimension = scan_integer(in);
  const int tag = scan_integer(in);
  const char *opening = strchr(in->at, '"');
  const char *closing = opening ? strchr(opening + 1, '"') : NULL;
  if (!closing) {
    scan_fail(in, "a group has no name in quotes; write the mesh again");
    return;
  }
  char *name = format_text("%.*s", (int)(closing - opening - 1), opening + 1);
  PUSH(parser->physical,
       (Membership){.dimension = dimension, .tag = tag, .group = parser->mesh->groups.count});
  PUSH(parser->mesh->groups, (MeshGroup){.name = name, .dimension = dimension});
  in->at = closing + 1;
}

static void read_names(Parser *parser) {
  Scanner *in = parser->in;
  const int count = scan_integer(in);
  if (count > MAX_GROUPS)
    scan_fail(in, "the mesh has more than 10000 groups; name only those that the case uses");
  for (int i = 0; i < count && !in->error; i++) read_name(parser);
}

static void read_entity(Parser *parser, int dimension) {
  Scanner *in = parser->in;
  const int tag = scan_integer(in);
  scan_skip(in, dimension == 0 ? 3 : 6); // its place, or its bounds
  const int groups = scan_integer(in);
  for (int g = 0; g < groups && !in->error; g++) {
    const int physical_tag = abs(scan_integer(in));
    for (int i = 0; i < parser->physical.count; i++) {
      const Membership *physical = &parser->physical.at[i];
      if (physical->dimension == dimension && physical->tag == physical_tag)
        PUSH(parser->entities, (Membership){.dimension = dimension, .tag = tag, .group = physical->group});
    }
  }
  if (dimension > 0) scan_skip(in, scan_integer(in)); // the entities that bound it
}

static void read_entities(Parser *parser) {
  int counts[4];
  for (int dimension = 0; dimension <= 3; dimension++) counts[dimension] = scan_integer(parser->in);
  for (int dimension = 0; dimension <= 3; dimension++)
    for (int i = 0; i < counts[dimension] && !parser->in->error; i++) read_entity(parser, dimension);
}

// It believes in no more nodes than the text could hold, so a short file cannot ask for much memory.
static void create_node_table(Parser *parser, int nodes) {
  if (parser->in->error || nodes < 0) nodes = 0;
  const size_t characters = strnlen(parser->in->at, (size_t)nodes * MIN_NODE_CHARACTERS);
  parser->nodes_left = (int)(characters / MIN_NODE_CHARACTERS);
  parser->bucket_count = 2 * parser->nodes_left + 1;
  parser->buckets = NEW(Bucket, parser->bucket_count);
}

// The tag's, or else an empty one. Knuth's multiplicative hash, with linear probing.
static Bucket *find_bucket(const Parser *parser, int tag) {
  int at = (int)((unsigned)tag * UINT64_C(2654435761) % (unsigned)parser->bucket_count);
  while (parser->buckets[at].node && parser->buckets[at].tag != tag) at = (at + 1) % parser->bucket_count;
  return &parser->buckets[at];
}

static void read_node_tag(Parser *parser, int node) {
  const int tag = abs(scan_integer(parser->in));
  if (parser->nodes_left <= 0) scan_fail(parser->in, OVERLONG);
  if (parser->in->error) return;
  parser->nodes_left--;
  *find_bucket(parser, tag) = (Bucket){.tag = tag, .node = node + 1};
}

static void read_vertex(Parser *parser) {
  Vertex vertex;
  for (int k = 0; k < 3; k++) vertex.at[k] = parser->unit * scan_real(parser->in);
  PUSH(parser->mesh->nodes, vertex);
}

static void read_node_block(Parser *parser) {
  Scanner *in = parser->in;
  const int dimension = scan_integer(in);
  scan_integer(in); // the entity's tag
  const bool is_parametric = scan_integer(in) != 0;
  const int count = scan_integer(in);
  for (int i = 0; i < count && !in->error; i++) read_node_tag(parser, parser->mesh->nodes.count + i);
  for (int i = 0; i < count && !in->error; i++) {
    read_vertex(parser);
    if (is_parametric) scan_skip(in, dimension);
  }
}

static void read_node_line(Parser *parser) {
  read_node_tag(parser, parser->mesh->nodes.count);
  read_vertex(parser);
}

static const GmshType *read_type(Scanner *in) {
  const int number = scan_integer(in);
  for (int i = 0; i < LENGTH(TYPES); i++)
    if (TYPES[i].number == number) return &TYPES[i];
  scan_fail(in, "these elements are not read; use tetrahedra or hexahedra, of order 1 or 2");
  return &TYPES[0];
}

static void add_volume(Parser *parser, const GmshType *type, const int *nodes) {
  SolidMesh *mesh = parser->mesh;
  Element element = {.kind = type->kind};
  for (int a = 0; a < ELEMENTS[type->kind].nodes; a++)
    element.nodes[a] = nodes[type->order ? type->order[a] : a];
  if (mesh->elements.count > 0) {
    // Format 2.2 repeats an element for each group that it is in.
    if (memcmp(&element, &mesh->elements.at[mesh->elements.count - 1], sizeof element) == 0) return;
    if (solid_mesh_is_quadratic(mesh) != element_is_quadratic(type->kind))
      scan_fail(parser->in, "linear and quadratic elements are mixed; mesh it with one order");
  }
  PUSH(mesh->elements, element);
}

// A volume is the mesh's last element.
static void add_to_group(const SolidMesh *mesh, MeshGroup *group, const GmshType *type, const int *nodes) {
  if (type->dimension == 3) {
    PUSH(group->members, mesh->elements.count - 1);
    return;
  }
  for (int a = 0; a < type->listed; a++) PUSH(group->nodes, nodes[a]);
  if (type->dimension < 2) return;
  for (int c = 0; c < MAX_FACE_CORNERS; c++) PUSH(group->members, nodes[c < type->corners ? c : c - 1]);
}

// `tag` is looked up in the memberships.
static void read_element_nodes(Parser *parser, const GmshType *type, const Memberships *memberships,
                               int tag) {
  Scanner *in = parser->in;
  SolidMesh *mesh = parser->mesh;
  int nodes[MAX_LISTED_NODES] = {0};
  for (int a = 0; a < type->listed; a++) {
    nodes[a] = find_bucket(parser, scan_integer(in))->node - 1;
    if (nodes[a] < 0) scan_fail(in, "an element has a node that the file lacks; write the mesh again");
  }
  if (in->error) return;
  if (type->dimension == 3) add_volume(parser, type, nodes);
  for (int i = 0; i < memberships->count; i++) {
    const Membership *membership = &memberships->at[i];
    if (membership->dimension == type->dimension && membership->tag == tag)
      add_to_group(mesh, &mesh->groups.at[membership->group], type, nodes);
  }
}

static void read_element_block(Parser *parser) {
  Scanner *in = parser->in;
  scan_integer(in); // the entity's dimension
  const int entity = scan_integer(in);
  const GmshType *type = read_type(in);
  const int count = scan_integer(in);
  for (int i = 0; i < count && !in->error; i++) {
    scan_integer(in); // the element's tag
    read_element_nodes(parser, type, &parser->entities, entity);
  }
}

static void read_element_line(Parser *parser) {
  Scanner *in = parser->in;
  scan_integer(in); // the element's tag
  const GmshType *type = read_type(in);
  const int tags = scan_integer(in);
  const int physical_tag = tags > 0 ? scan_integer(in) : 0;
  scan_skip(in, tags - 1);
  read_element_nodes(parser, type, &parser->physical, physical_tag);
}

// An entry is a line or a block. The nodes' section comes first.
static void read_section(Parser *parser, const char *heading, void (*read_entry)(Parser *)) {
  Scanner *in = parser->in;
  if (!scan_to_section(in, heading))
    scan_fail(in, "the file has no nodes or no elements; mesh it with gmsh -3");
  const int entries = scan_integer(in);
  int items = entries;
  if (!parser->is_version_2) {
    items = scan_integer(in);
    scan_skip(in, 2); // the range of the tags
  }
  if (items > MAX_ITEMS)
    scan_fail(in, "the mesh has more than 30 million nodes or elements; mesh it coarser");
  if (!parser->buckets) create_node_table(parser, items);
  for (int i = 0; i < entries && !in->error; i++) read_entry(parser);
  if (!scan_is_at_end(in)) scan_fail(in, OVERLONG);
}

SolidMesh *gmsh_parse(const char *text, double unit, char **error) {
  Scanner in = {.text = text, .at = text};
  SolidMesh *mesh = NEW(SolidMesh, 1);
  Parser parser = {.in = &in, .unit = unit, .mesh = mesh};
  read_format(&parser);
  if (scan_to_section(&in, "$PhysicalNames")) read_names(&parser);
  if (!parser.is_version_2 && scan_to_section(&in, "$Entities")) read_entities(&parser);
  if (scan_to_section(&in, "$PartitionedEntities")) scan_fail(&in, "the mesh is partitioned; write it whole");
  read_section(&parser, "$Nodes", parser.is_version_2 ? read_node_line : read_node_block);
  read_section(&parser, "$Elements", parser.is_version_2 ? read_element_line : read_element_block);
  if (mesh->elements.count == 0)
    scan_fail(&in, "the mesh has no volume elements; use gmsh -3, and put the body in a Physical Volume");
  free(parser.buckets);
  free(parser.physical.at);
  free(parser.entities.at);
  *error = in.error;
  if (in.error) {
    solid_mesh_destroy(mesh);
    return NULL;
  }
  solid_mesh_finish(mesh);
  return mesh;
}
