// A solid body's mesh. Every rank has all of it; its matrices and fields are what is shared out.
//
// That of a body of revolution may be of its section alone; see section.h.
#pragma once
#include "mesh/solid/element.h"
#include "solver/base/array.h"

#include <stdint.h>

typedef struct {
  double at[3];
} Vertex;

typedef struct {
  ElementKind kind;
  int material; // for whoever made the mesh to set
  int nodes[MAX_ELEMENT_NODES];
} Element;

// Its normal points out of the body.
typedef struct {
  ElementKind kind;
  int nodes[MAX_FACE_NODES];
} Facet;

// A named part. It lists the nodes of points, curves and surfaces; a surface's facets; a volume's elements.
typedef struct {
  char *name;
  int dimension;
  Integers nodes, members;
  int inner_facets; // of a surface, that lie within the body and so are left out
} MeshGroup;

typedef struct {
  ARRAY(Vertex) nodes;
  ARRAY(Element) elements;
  ARRAY(Facet) boundary;
  ARRAY(MeshGroup) groups;
  double low[3], high[3]; // the body's bounds
  int (*cells)[2];        // of a section, [element]: its row along z and its layer outwards; otherwise NULL
} SolidMesh;

// Drops the nodes that no element has, numbers the rest so that any run of them is a compact piece, and
// finds the boundary. Until then a surface's `members` are MAX_FACE_CORNERS nodes for each facet, a triangle
// repeating its last.
void solid_mesh_finish(SolidMesh *mesh);
void solid_mesh_destroy(SolidMesh *mesh);

// NULL if there is none of that name.
const MeshGroup *solid_mesh_group(const SolidMesh *mesh, const char *name);
// Copies the places of some nodes.
void solid_mesh_points(const SolidMesh *mesh, const int *nodes, int count, double (*points)[3]);
static inline bool solid_mesh_is_quadratic(const SolidMesh *mesh) {
  return element_is_quadratic(mesh->elements.at[0].kind);
}

static inline bool solid_mesh_is_section(const SolidMesh *mesh) { return mesh->cells; }

// The first element that is inside out or flat at one of its integration points, or -1.
int solid_mesh_find_inverted(const SolidMesh *mesh);

// The directions in which a node cannot move: bit k stands for axis k.
enum { HELD_X = 1, HELD_Y = 2, HELD_Z = 4 };
// Holds a floating body at three nodes, in just enough directions.
void solid_mesh_pin(const SolidMesh *mesh, unsigned char *held);

// A place on a facet. The normal's length is the area for a unit area of the facet's own coordinates.
typedef struct {
  double at[3], tangents[2][3], normal[3];
} FacetPoint;
FacetPoint facet_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes);

// boundary.c: fills in `boundary`, and the surfaces' `members`.
void solid_mesh_find_boundary(SolidMesh *mesh);
// Returns how many pieces there are, and gives each element's. Only a shared face joins two elements: an
// edge would be a hinge.
int solid_mesh_pieces(const SolidMesh *mesh, int *piece_of);
