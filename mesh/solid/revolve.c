#include "mesh/solid/revolve.h"

#include "solver/base/number.h"
#include "solver/base/vector.h"
#include "solver/numerics/gauss.h"

enum { CORNERS = 4, SECTOR_PLACES = 3 }; // of an element of the section; a sector's start, middle and end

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

static int node_on_ring(const Swept *swept, int node, int half_sector) {
  const int half_sectors = 2 * swept->sectors;
  return swept->rings[node] +
         (int)((int64_t)(half_sector % half_sectors) * ring_size(swept, node) / half_sectors);
}

static void add_elements(Swept *swept, const SolidMesh *section) {
  SweptNode layouts[ELEMENT_KINDS][MAX_ELEMENT_NODES];
  find_layout(HEX20, layouts[HEX20]);
  find_layout(WEDGE15, layouts[WEDGE15]);
  for (int e = 0; e < section->elements.count; e++) {
    const Element *flat = &section->elements.at[e];
    const ElementKind kind = section_radius(section, flat->nodes[0]) == 0 ? WEDGE15 : HEX20;
    for (int sector = 0; sector < swept->sectors; sector++) {
      Element element = {.kind = kind, .material = flat->material};
      for (int a = 0; a < ELEMENTS[kind].nodes; a++) {
        const SweptNode own = layouts[kind][a];
        element.nodes[a] = node_on_ring(swept, flat->nodes[own.node], 2 * sector + own.round);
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

// The force for each radian on a node's ring, along x, y and z. `forces` are [term][node][3].
static void find_line_load(const Vertex *forces, int nodes, int terms, int node, double angle,
                           double load[3]) {
  double sum[3] = {0};
  for (int term = 0; term < terms; term++) {
    const double *force = forces[(size_t)term * nodes + node].at;
    const Phase phase = term_phase(term, angle);
    const double phases[3] = {phase.plain, phase.tangential, phase.plain};
    for (int k = 0; k < 3; k++) sum[k] += force[k] * phases[k] / term_weight(term);
  }
  turn_vector(cos(angle), sin(angle), sum, load);
}

// Its work on the parabolas that are 1 at a sector's start, middle and end.
static void integrate_sector(const Swept *swept, const Vertex *forces, int nodes, int terms, int node,
                             int sector, double works[SECTOR_PLACES][3]) {
  const double width = TURN / swept->sectors;
  memset(works, 0, SECTOR_PLACES * sizeof *works);
  for (int q = 0; q < GAUSS_8.count; q++) {
    const double t = GAUSS_8.places[q];
    const double parabolas[SECTOR_PLACES] = {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
    double load[3];
    find_line_load(forces, nodes, terms, node, width * (sector + t), load);
    for (int k = 0; k < SECTOR_PLACES; k++)
      add_scaled(works[k], width * GAUSS_8.weights[q] * parabolas[k], load);
  }
}

// A face has no node at its centre. It moves there by half of each middle node, less a quarter of each
// corner.
static void add_to_face(const Swept *swept, const Facet *edge, int sector, const double work[3],
                        Vertex *sums) {
  for (int end = 0; end < 2; end++) {
    add_scaled(sums[node_on_ring(swept, edge->nodes[end], 2 * sector + 1)].at, 0.5, work);
    add_scaled(sums[node_on_ring(swept, edge->nodes[2], 2 * (sector + end))].at, 0.5, work);
    for (int side = 0; side < 2; side++)
      add_scaled(sums[node_on_ring(swept, edge->nodes[end], 2 * (sector + side))].at, -0.25, work);
  }
}

// `edge` is the one that the node is the middle of, or NULL.
static void spread_ring(const Swept *swept, const Vertex *forces, int nodes, int terms, int node,
                        const Facet *edge, Vertex *sums) {
  for (int sector = 0; sector < swept->sectors; sector++) {
    double works[SECTOR_PLACES][3];
    integrate_sector(swept, forces, nodes, terms, node, sector, works);
    for (int k = 0; k < SECTOR_PLACES; k++) {
      if (edge && k == 1)
        add_to_face(swept, edge, sector, works[k], sums);
      else
        add_scaled(sums[node_on_ring(swept, node, 2 * sector + k)].at, 1, works[k]);
    }
  }
}

static NodalForces list_forces(const Vertex *sums, int count) {
  NodalForces listed = {0};
  for (int node = 0; node < count; node++) {
    const double *sum = sums[node].at;
    if (dot3(sum, sum) > 0) PUSH(listed, (NodalForce){.node = node, .force = {sum[0], sum[1], sum[2]}});
  }
  return listed;
}

NodalForces swept_forces(const Swept *swept, const SolidMesh *section, const NodalForces *harmonics) {
  const int nodes = section->nodes.count;
  int *terms = NEW(int, nodes); // that each node is loaded in
  int most = 0;
  for (const NodalForce *entry = harmonics->at; entry < harmonics->at + harmonics->count; entry++) {
    const int needed = entry->node / nodes + 1;
    if (needed > terms[entry->node % nodes]) terms[entry->node % nodes] = needed;
    if (needed > most) most = needed;
  }
  Vertex *forces = NEW(Vertex, (size_t)most * nodes);
  for (int i = 0; i < harmonics->count; i++)
    add_scaled(forces[harmonics->at[i].node].at, 1, harmonics->at[i].force);
  const Facet **edges = NEW(const Facet *, nodes);
  for (int f = 0; f < section->boundary.count; f++)
    edges[section->boundary.at[f].nodes[2]] = &section->boundary.at[f];

  Vertex *sums = NEW(Vertex, swept->mesh->nodes.count);
  for (int node = 0; node < nodes; node++)
    if (terms[node]) spread_ring(swept, forces, nodes, terms[node], node, edges[node], sums);
  const NodalForces listed = list_forces(sums, swept->mesh->nodes.count);
  free(sums);
  free(edges);
  free(forces);
  free(terms);
  return listed;
}
