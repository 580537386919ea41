#include "mesh/solid/revolve.h"

#include "solver/base/number.h"

enum { CORNERS = 4 }; // of an element of the section

// In the plane of the section, and in half sectors round.
typedef struct {
  int node, round;
} SweptNode;

static int ring_size(const Swept *swept, int node) { return swept->rings[node + 1] - swept->rings[node]; }

static void add_rings(Swept *swept, const SolidMesh *section) {
  int *per_sector = NEW(int, section->nodes.count);
  for (int e = 0; e < section->elements.count; e++)
    for (int a = 0; a < SECTION_NODES; a++)
      per_sector[section->elements.at[e].nodes[a]] = a < CORNERS ? 2 : 1;
  for (int node = 0; node < section->nodes.count; node++) {
    const double radius = section_radius(section, node), z = section_z(section, node);
    const int count = radius == 0 ? 1 : per_sector[node] * swept->sectors;
    for (int k = 0; k < count; k++) {
      const double angle = TURN * k / count;
      PUSH(swept->mesh->nodes, (Vertex){{radius * cos(angle), radius * sin(angle), z}});
    }
    swept->rings[node + 1] = swept->mesh->nodes.count;
  }
  free(per_sector);
}

static int section_node_at(double outwards, double along) {
  for (int a = 0; a < SECTION_NODES; a++) {
    double place[3];
    element_node_place(QUAD8, a, place);
    if (place[0] == outwards && place[1] == along) return a;
  }
  return 0;
}

// A hexahedron's own coordinates run along r, the angle and z. A wedge's first corner is on the axis, and its
// second coordinate runs to the far side of the sector.
static void find_layout(ElementKind kind, SweptNode layout[MAX_ELEMENT_NODES]) {
  for (int a = 0; a < ELEMENTS[kind].nodes; a++) {
    double place[3];
    element_node_place(kind, a, place);
    const double from_axis = 2 * (place[0] + place[1]);
    if (kind == HEX20)
      layout[a] = (SweptNode){.node = section_node_at(place[0], place[2]), .round = (int)place[1] + 1};
    else
      layout[a] = (SweptNode){.node = section_node_at(from_axis - 1, place[2]),
                              .round = (int)(4 * place[1] / fmax(from_axis, 1))};
  }
}

int swept_node(const Swept *swept, int node, int half_sector) {
  const int half_sectors = 2 * swept->sectors;
  return swept->rings[node] +
         (int)((int64_t)(half_sector % half_sectors) * ring_size(swept, node) / half_sectors);
}

static void add_elements(Swept *swept, const SolidMesh *section) {
  SweptNode layouts[ELEMENT_KINDS][MAX_ELEMENT_NODES] = {0};
  find_layout(HEX20, layouts[HEX20]);
  find_layout(WEDGE15, layouts[WEDGE15]);
  for (int e = 0; e < section->elements.count; e++) {
    const Element *flat = &section->elements.at[e];
    const ElementKind kind = section_radius(section, flat->nodes[0]) == 0 ? WEDGE15 : HEX20;
    for (int sector = 0; sector < swept->sectors; sector++) {
      Element element = {.kind = kind, .material = flat->material};
      for (int a = 0; a < ELEMENTS[kind].nodes; a++) {
        const SweptNode own = layouts[kind][a];
        element.nodes[a] = swept_node(swept, flat->nodes[own.node], 2 * sector + own.round);
      }
      PUSH(swept->mesh->elements, element);
    }
  }
}

Swept section_sweep(const SolidMesh *section, int sectors) {
  Swept swept = {.mesh = NEW(SolidMesh, 1), .sectors = sectors, .rings = NEW(int, section->nodes.count + 1)};
  COPY_INTO(swept.mesh->low, section->low);
  COPY_INTO(swept.mesh->high, section->high);
  add_rings(&swept, section);
  add_elements(&swept, section);
  return swept;
}

void swept_free(Swept *swept) {
  solid_mesh_destroy(swept->mesh);
  free(swept->rings);
  *swept = (Swept){0};
}

SolidMesh *revolve(const Profile *profile) {
  SolidMesh *section = section_create(profile, 1);
  const Swept swept = section_sweep(section, profile->sectors);
  solid_mesh_destroy(section);
  free(swept.rings);
  solid_mesh_finish(swept.mesh);
  return swept.mesh;
}

unsigned char *revolved_holds(const Profile *profile, const SolidMesh *mesh) {
  unsigned char *held = NEW(unsigned char, mesh->nodes.count);
  if (!profile->held_faces) solid_mesh_pin(mesh, held);
  for (int node = 0; node < mesh->nodes.count && profile->held_faces; node++)
    if (profile_holds(profile, mesh->nodes.at[node].at)) held[node] = HELD_X | HELD_Y | HELD_Z;
  return held;
}
