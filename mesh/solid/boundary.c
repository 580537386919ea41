// The boundary and the pieces of solid_mesh.h, from which elements share each face.
#include "mesh/solid/solid_mesh.h"

enum { INNER = -1 };
enum { NO_NODE = INT32_MAX }; // a triangle's fourth corner, which sorts last

// A face is known by its three lowest corners, and filed under the lowest.
typedef struct {
  int second, third;
  int element, face;
  int facet; // its place in the boundary, or INNER
} FiledFace;

typedef struct {
  int *starts; // [node]: where its faces start, and last their count
  FiledFace *faces;
} FaceIndex;

static void sort_corners(int corners[MAX_FACE_CORNERS]) {
  for (int i = 1; i < MAX_FACE_CORNERS; i++)
    for (int k = i; k > 0 && corners[k - 1] > corners[k]; k--) {
      const int lower = corners[k];
      corners[k] = corners[k - 1];
      corners[k - 1] = lower;
    }
}

static void find_sorted_corners(const Element *element, int face, int corners[MAX_FACE_CORNERS]) {
  const int *local = ELEMENTS[element->kind].faces[face];
  for (int c = 0; c < MAX_FACE_CORNERS; c++)
    corners[c] = local[c] == NO_CORNER ? NO_NODE : element->nodes[local[c]];
  sort_corners(corners);
}

static int *find_starts(const SolidMesh *mesh) {
  int *starts = NEW(int, mesh->nodes.count + 1);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int face = 0; face < ELEMENTS[element->kind].face_count; face++) {
      int corners[MAX_FACE_CORNERS];
      find_sorted_corners(element, face, corners);
      starts[corners[0] + 1]++;
    }
  }
  for (int node = 0; node < mesh->nodes.count; node++) starts[node + 1] += starts[node];
  return starts;
}

static FaceIndex face_index_create(const SolidMesh *mesh) {
  FaceIndex index = {.starts = find_starts(mesh)};
  index.faces = NEW(FiledFace, index.starts[mesh->nodes.count]);
  int *filed = NEW(int, mesh->nodes.count);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int face = 0; face < ELEMENTS[element->kind].face_count; face++) {
      int corners[MAX_FACE_CORNERS];
      find_sorted_corners(element, face, corners);
      const int place = index.starts[corners[0]] + filed[corners[0]]++;
      index.faces[place] =
          (FiledFace){.second = corners[1], .third = corners[2], .element = e, .face = face, .facet = INNER};
    }
  }
  free(filed);
  return index;
}

static void face_index_free(FaceIndex *index) {
  free(index->starts);
  free(index->faces);
}

// NULL if there is none.
static const FiledFace *find_face(const FaceIndex *index, int lowest, int second, int third,
                                  const FiledFace *other_than) {
  for (int f = index->starts[lowest]; f < index->starts[lowest + 1]; f++) {
    const FiledFace *face = &index->faces[f];
    if (face->second == second && face->third == third && face != other_than) return face;
  }
  return NULL;
}

// The same face of the neighbouring element, or NULL.
static const FiledFace *find_twin(const FaceIndex *index, int lowest, const FiledFace *face) {
  return find_face(index, lowest, face->second, face->third, face);
}

static ElementKind facet_kind(int corners, bool is_quadratic) {
  if (corners == 3) return is_quadratic ? TRI6 : TRI3;
  return is_quadratic ? QUAD8 : QUAD4;
}

static Facet facet_of(const Element *element, int face) {
  const int *local = ELEMENTS[element->kind].faces[face];
  const int corners = local[3] == NO_CORNER ? 3 : 4;
  const bool is_quadratic = element_is_quadratic(element->kind);
  Facet facet = {.kind = facet_kind(corners, is_quadratic)};
  for (int c = 0; c < corners; c++) {
    facet.nodes[c] = element->nodes[local[c]];
    if (!is_quadratic) continue;
    const int middle = element_middle(element->kind, local[c], local[(c + 1) % corners]);
    facet.nodes[corners + c] = element->nodes[middle];
  }
  return facet;
}

// It sorts the corners. One that no element has is negative.
static int find_facet(const FaceIndex *index, int corners[MAX_FACE_CORNERS]) {
  if (corners[3] == corners[2]) corners[3] = NO_NODE;
  sort_corners(corners);
  if (corners[0] < 0) return INNER;
  const FiledFace *face = find_face(index, corners[0], corners[1], corners[2], NULL);
  return face ? face->facet : INNER;
}

// Replaces a surface's lists of corners by its facets.
static void find_members(const FaceIndex *index, MeshGroup *group) {
  int kept = 0;
  for (int first = 0; first < group->members.count; first += MAX_FACE_CORNERS) {
    const int facet = find_facet(index, group->members.at + first);
    if (facet == INNER)
      group->inner_facets++;
    else
      group->members.at[kept++] = facet;
  }
  group->members.count = kept;
}

void solid_mesh_find_boundary(SolidMesh *mesh) {
  FaceIndex index = face_index_create(mesh);
  for (int node = 0; node < mesh->nodes.count; node++)
    for (int f = index.starts[node]; f < index.starts[node + 1]; f++) {
      FiledFace *face = &index.faces[f];
      if (find_twin(&index, node, face)) continue;
      face->facet = mesh->boundary.count;
      PUSH(mesh->boundary, facet_of(&mesh->elements.at[face->element], face->face));
    }
  for (int g = 0; g < mesh->groups.count; g++)
    if (mesh->groups.at[g].dimension == 2) find_members(&index, &mesh->groups.at[g]);
  face_index_free(&index);
}

// Union-find, with the path halved on the way.
static int root_of(int *parent, int element) {
  while (parent[element] != element) {
    parent[element] = parent[parent[element]];
    element = parent[element];
  }
  return element;
}

int solid_mesh_pieces(const SolidMesh *mesh, int *piece_of) {
  FaceIndex index = face_index_create(mesh);
  int *parent = NEW(int, mesh->elements.count);
  for (int e = 0; e < mesh->elements.count; e++) parent[e] = e;
  for (int node = 0; node < mesh->nodes.count; node++)
    for (int f = index.starts[node]; f < index.starts[node + 1]; f++) {
      const FiledFace *twin = find_twin(&index, node, &index.faces[f]);
      if (!twin) continue;
      const int root = root_of(parent, index.faces[f].element);
      parent[root_of(parent, twin->element)] = root;
    }
  int pieces = 0;
  for (int e = 0; e < mesh->elements.count; e++)
    if (parent[e] == e) piece_of[e] = pieces++;
  for (int e = 0; e < mesh->elements.count; e++) piece_of[e] = piece_of[root_of(parent, e)];
  free(parent);
  face_index_free(&index);
  return pieces;
}
