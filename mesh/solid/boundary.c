// The faces that only one element has. A face is known by its three lowest corners, and filed by the lowest.
#include "mesh/solid/solid_mesh.h"

typedef struct {
  int second, third;
  int owner; // element x 8 + face; then its place in the boundary, or -1
} Filed;

typedef struct {
  int *starts; // by node
  Filed *faces;
} Index;

static void sort_corners(int *corners, int count) {
  for (int i = 1; i < count; i++)
    for (int k = i; k > 0 && corners[k - 1] > corners[k]; k--) {
      const int lower = corners[k];
      corners[k] = corners[k - 1];
      corners[k - 1] = lower;
    }
}

static void sorted_corners(const Element *element, int face, int corners[4]) {
  const int *local = ELEMENTS[element->kind].faces[face];
  for (int c = 0; c < 4; c++) corners[c] = local[c] < 0 ? INT32_MAX : element->nodes[local[c]];
  sort_corners(corners, 4);
}

// The first pass counts each node's faces, and the second files them.
static Index file_faces(const SolidMesh *mesh) {
  Index index = {NEW(int, mesh->nodes.count + 2), NEW(Filed, (size_t)6 * mesh->elements.count)};
  for (int pass = 0; pass < 2; pass++) {
    for (int e = 0; e < mesh->elements.count; e++)
      for (int face = 0, corners[4]; face < ELEMENTS[mesh->elements.at[e].kind].face_count; face++) {
        sorted_corners(&mesh->elements.at[e], face, corners);
        if (pass == 0) index.starts[corners[0] + 2]++;
        if (pass == 1)
          index.faces[index.starts[corners[0] + 1]++] = (Filed){corners[1], corners[2], 8 * e + face};
      }
    for (int node = 0; node < mesh->nodes.count && pass == 0; node++)
      index.starts[node + 2] += index.starts[node + 1];
  }
  return index;
}

static Filed *find_face(const Index *index, int lowest, int second, int third, const Filed *other_than) {
  for (Filed *face = index->faces + index->starts[lowest]; face < index->faces + index->starts[lowest + 1];
       face++)
    if (face->second == second && face->third == third && face != other_than) return face;
  return NULL;
}

static Facet facet_of(const Element *element, int face) {
  const ElementInfo *info = &ELEMENTS[element->kind];
  const int *local = info->faces[face], corners = local[3] < 0 ? 3 : 4;
  const bool is_quadratic = info->nodes > info->corners;
  Facet facet = {(corners == 3 ? TRI3 : QUAD4) + is_quadratic};
  for (int c = 0; c < corners; c++) {
    facet.nodes[c] = element->nodes[local[c]];
    if (is_quadratic)
      facet.nodes[corners + c] =
          element->nodes[element_middle(element->kind, local[c], local[(c + 1) % corners])];
  }
  return facet;
}

static void find_members(const Index *index, MeshGroup *group) {
  const int listed = group->members.count;
  group->members.count = 0;
  for (int *corners = group->members.at; corners < group->members.at + listed; corners += 4) {
    if (corners[3] == corners[2]) corners[3] = INT32_MAX;
    sort_corners(corners, 4);
    const Filed *face = corners[0] < 0 ? NULL : find_face(index, corners[0], corners[1], corners[2], NULL);
    if (face && face->owner >= 0)
      group->members.at[group->members.count++] = face->owner;
    else
      group->inner_facets++;
  }
}

void solid_mesh_find_boundary(SolidMesh *mesh) {
  const Index index = file_faces(mesh);
  for (int node = 0; node < mesh->nodes.count; node++)
    for (Filed *face = index.faces + index.starts[node]; face < index.faces + index.starts[node + 1];
         face++) {
      const bool is_shared = find_face(&index, node, face->second, face->third, face);
      if (!is_shared) PUSH(mesh->boundary, facet_of(&mesh->elements.at[face->owner / 8], face->owner % 8));
      face->owner = is_shared ? -1 : mesh->boundary.count - 1;
    }
  for (int g = 0; g < mesh->groups.count; g++)
    if (mesh->groups.at[g].dimension == 2) find_members(&index, &mesh->groups.at[g]);
  free(index.starts);
  free(index.faces);
}

static int root_of(int *parent, int element) {
  while (parent[element] != element) element = parent[element] = parent[parent[element]];
  return element;
}

int solid_mesh_pieces(const SolidMesh *mesh, int *piece_of) {
  const Index index = file_faces(mesh);
  int *parent = NEW(int, mesh->elements.count), pieces = 0;
  for (int e = 0; e < mesh->elements.count; e++) parent[e] = e;
  for (int node = 0; node < mesh->nodes.count; node++)
    for (int f = index.starts[node]; f < index.starts[node + 1]; f++) {
      const Filed *face = &index.faces[f], *twin = find_face(&index, node, face->second, face->third, face);
      const int root = root_of(parent, face->owner / 8);
      if (twin) parent[root_of(parent, twin->owner / 8)] = root;
    }
  for (int e = 0; e < mesh->elements.count; e++)
    if (parent[e] == e) piece_of[e] = pieces++;
  for (int e = 0; e < mesh->elements.count; e++) piece_of[e] = piece_of[root_of(parent, e)];
  free(parent);
  free(index.starts);
  free(index.faces);
  return pieces;
}
