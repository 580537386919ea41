// The solid elements and their faces: shape functions and quadrature. Nodes are in Abaqus's order, which is
// also VTK's: the corners, then the middle of each edge.
#pragma once
#include <stdbool.h>

// RING3 is a face of a body of revolution: an edge of its section, turned round the axis.
typedef enum {
  TET4,
  TET10,
  HEX8,
  HEX20,
  WEDGE15,
  TRI3,
  TRI6,
  QUAD4,
  QUAD8,
  RING3,
  ELEMENT_KINDS
} ElementKind;
enum { MAX_ELEMENT_NODES = 20, MAX_FACE_CORNERS = 4, MAX_FACE_NODES = 8, MAX_RULE_POINTS = 27 };

enum { NO_CORNER = -1 };

// An element is a simplex in its first `simplex` coordinates, from 0 to 1, and a box from -1 to 1 in the
// rest.
typedef struct {
  int dimension, simplex, corners, nodes, face_count;
  const double (*places)[3];            // of the corners
  const int (*edges)[2];                // their corners, in the order of their middle nodes
  const int (*faces)[MAX_FACE_CORNERS]; // corners, anticlockwise from outside; a triangle ends with NO_CORNER
} ElementInfo;

extern const ElementInfo ELEMENTS[ELEMENT_KINDS];

static inline bool element_is_quadratic(ElementKind kind) {
  return ELEMENTS[kind].nodes > ELEMENTS[kind].corners;
}
static inline bool element_is_face(ElementKind kind) { return ELEMENTS[kind].dimension < 3; }
static inline bool element_is_triangle(ElementKind kind) { return kind == TRI3 || kind == TRI6; }

// In the element's own coordinates.
void element_node_place(ElementKind kind, int node, double place[3]);
// The node between two corners, or -1.
int element_middle(ElementKind kind, int corner, int other);
// The shape functions at a place, and their slopes along the element's own coordinates.
typedef struct {
  double values[MAX_ELEMENT_NODES], slopes[MAX_ELEMENT_NODES][3];
  double weight; // in a rule
  double angle;  // round a ring
} ShapeFunctions;
ShapeFunctions element_shapes(ElementKind kind, const double place[3]);
// The centroid of one of a face's counts[0] x counts[1] equal parts. A triangle's counts must be equal.
ShapeFunctions element_even_sample(ElementKind kind, const int counts[2], int sample);

typedef struct {
  int count;
  ShapeFunctions at[MAX_RULE_POINTS];
} Rule;
// Full integration, with the points that CalculiX and Abaqus use. For faces it is exact to degree 2 at least.
void element_rule(ElementKind kind, Rule *rule);
// Along a ring's edge alone, in up to 9 equal pieces, each point standing for a whole turn.
void element_edge_rule(int pieces, Rule *rule);
// The shape functions at each node, without weights.
void element_node_rule(ElementKind kind, Rule *rule);

// Turns the slopes into gradients in space for nodes at `points`, and returns the Jacobian's determinant.
double element_gradients(const ShapeFunctions *shapes, int nodes, const double (*points)[3],
                         double (*gradients)[3]);
