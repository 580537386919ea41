#include "mesh/solid/solid_mesh.h"

#include "solver/base/vector.h"

#include <string.h>

enum { LEAF_NODES = 32 }; // their values lie together in the cache, so their order does not matter
enum { UNUSED = -1 };
// An element is flat if its Jacobian is below this share of the cube of its first edge.
static const double MIN_JACOBIAN = 1e-12;

// Of a direction along z towards -x, which picks one side among the corners of an end face.
static const double SIDEWAYS_BIAS = 0.01;

typedef struct {
  Vertex vertex;
  int node; // its number before
} Placed;

static void find_box(const Placed *nodes, int count, double low[3], double high[3]) {
  for (int k = 0; k < 3; k++) {
    low[k] = INFINITY;
    high[k] = -INFINITY;
  }
  for (int i = 0; i < count; i++)
    for (int k = 0; k < 3; k++) {
      if (nodes[i].vertex.at[k] < low[k]) low[k] = nodes[i].vertex.at[k];
      if (nodes[i].vertex.at[k] > high[k]) high[k] = nodes[i].vertex.at[k];
    }
}

// Moves the nodes that lie below `level` along an axis to the front, and returns their count.
static int partition(Placed *nodes, int count, int axis, double level) {
  int below = 0;
  for (int i = 0; i < count; i++) {
    if (nodes[i].vertex.at[axis] >= level) continue;
    const Placed moved = nodes[i];
    nodes[i] = nodes[below];
    nodes[below++] = moved;
  }
  return below;
}

// Recursive coordinate bisection: halves the nodes' box across its longest side, again and again.
static void order_by_bisection(Placed *nodes, int count) {
  if (count <= LEAF_NODES) return;
  double low[3], high[3];
  find_box(nodes, count, low, high);
  int axis = 0;
  for (int k = 1; k < 3; k++)
    if (high[k] - low[k] > high[axis] - low[axis]) axis = k;
  const int below = partition(nodes, count, axis, (low[axis] + high[axis]) / 2);
  if (below == 0) return; // they all lie at one point
  order_by_bisection(nodes, below);
  order_by_bisection(nodes + below, count - below);
}

// Returns each node's new number, or UNUSED.
static int *order_nodes(SolidMesh *mesh) {
  bool *is_used = NEW(bool, mesh->nodes.count);
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) is_used[element->nodes[a]] = true;
  }
  int *number = NEW(int, mesh->nodes.count);
  Placed *placed = NEW(Placed, mesh->nodes.count);
  int count = 0;
  for (int node = 0; node < mesh->nodes.count; node++) {
    if (is_used[node]) placed[count++] = (Placed){.vertex = mesh->nodes.at[node], .node = node};
    number[node] = UNUSED;
  }
  free(is_used);
  order_by_bisection(placed, count);
  find_box(placed, count, mesh->low, mesh->high);
  mesh->nodes.count = count;
  for (int i = 0; i < count; i++) {
    mesh->nodes.at[i] = placed[i].vertex;
    number[placed[i].node] = i;
  }
  free(placed);
  return number;
}

static void renumber(int *nodes, int count, const int *number) {
  for (int i = 0; i < count; i++) nodes[i] = number[nodes[i]];
}

static void renumber_group(MeshGroup *group, const int *number) {
  if (group->dimension == 2) renumber(group->members.at, group->members.count, number);
  int kept = 0;
  for (int i = 0; i < group->nodes.count; i++) {
    const int node = number[group->nodes.at[i]];
    if (node != UNUSED) group->nodes.at[kept++] = node;
  }
  group->nodes.count = kept;
}

void solid_mesh_finish(SolidMesh *mesh) {
  int *number = order_nodes(mesh);
  for (int e = 0; e < mesh->elements.count; e++) {
    Element *element = &mesh->elements.at[e];
    renumber(element->nodes, ELEMENTS[element->kind].nodes, number);
  }
  for (int g = 0; g < mesh->groups.count; g++) renumber_group(&mesh->groups.at[g], number);
  free(number);
  solid_mesh_find_boundary(mesh);
}

void solid_mesh_destroy(SolidMesh *mesh) {
  if (!mesh) return;
  for (int g = 0; g < mesh->groups.count; g++) {
    free(mesh->groups.at[g].name);
    free(mesh->groups.at[g].nodes.at);
    free(mesh->groups.at[g].members.at);
  }
  free(mesh->nodes.at);
  free(mesh->elements.at);
  free(mesh->boundary.at);
  free(mesh->groups.at);
  free(mesh->cells);
  free(mesh);
}

const MeshGroup *solid_mesh_group(const SolidMesh *mesh, const char *name) {
  for (int g = 0; g < mesh->groups.count; g++)
    if (strcmp(mesh->groups.at[g].name, name) == 0) return &mesh->groups.at[g];
  return NULL;
}

void solid_mesh_points(const SolidMesh *mesh, const int *nodes, int count, double (*points)[3]) {
  for (int a = 0; a < count; a++) memcpy(points[a], mesh->nodes.at[nodes[a]].at, sizeof points[a]);
}

static bool is_inverted(const SolidMesh *mesh, const Element *element, const Rule *rule) {
  double points[MAX_ELEMENT_NODES][3] = {{0}};
  double gradients[MAX_ELEMENT_NODES][3];
  double edge[3];
  const int nodes = ELEMENTS[element->kind].nodes;
  solid_mesh_points(mesh, element->nodes, nodes, points);
  subtract3(points[1], points[0], edge);
  const double least = MIN_JACOBIAN * dot3(edge, edge) * norm3(edge);
  for (int q = 0; q < rule->count; q++)
    if (!(element_gradients(&rule->at[q], nodes, points, gradients) > least)) return true;
  return false;
}

int solid_mesh_find_inverted(const SolidMesh *mesh) {
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  int inverted = -1;
  for (int e = 0; e < mesh->elements.count && inverted < 0; e++) {
    const Element *element = &mesh->elements.at[e];
    if (is_inverted(mesh, element, &rules[element->kind])) inverted = e;
  }
  free(rules);
  return inverted;
}

// The corner that lies furthest along a direction; of equals, the first.
static int extreme_corner(const SolidMesh *mesh, const double direction[3]) {
  int best = mesh->elements.at[0].nodes[0];
  for (int e = 0; e < mesh->elements.count; e++) {
    const Element *element = &mesh->elements.at[e];
    for (int a = 0; a < ELEMENTS[element->kind].corners; a++) {
      const int node = element->nodes[a];
      if (dot3(direction, mesh->nodes.at[node].at) > dot3(direction, mesh->nodes.at[best].at)) best = node;
    }
  }
  return best;
}

// Two at the ends on the -x side hold all but the turn about their line, and one on the +x side holds that.
void solid_mesh_pin(const SolidMesh *mesh, unsigned char *held) {
  held[extreme_corner(mesh, (double[]){-SIDEWAYS_BIAS, 0, -1})] |= HELD_X | HELD_Y | HELD_Z;
  held[extreme_corner(mesh, (double[]){-SIDEWAYS_BIAS, 0, 1})] |= HELD_X | HELD_Y;
  held[extreme_corner(mesh, (double[]){1, 0, 0})] |= HELD_Y;
}

// From the half plane y = 0. A ring's second coordinate is the angle.
static void turn_round_axis(double angle, FacetPoint *point) {
  const double cosine = cos(angle), sine = sin(angle);
  const double radius = point->at[0], outwards = point->tangents[0][0];
  point->at[0] = radius * cosine;
  point->at[1] = radius * sine;
  point->tangents[0][0] = outwards * cosine;
  point->tangents[0][1] = outwards * sine;
  point->tangents[1][0] = -radius * sine;
  point->tangents[1][1] = radius * cosine;
}

FacetPoint facet_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes) {
  FacetPoint point = {0};
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++) {
    const double *at = mesh->nodes.at[facet->nodes[a]].at;
    add_scaled(point.at, shapes->values[a], at);
    for (int k = 0; k < 2; k++) add_scaled(point.tangents[k], shapes->slopes[a][k], at);
  }
  if (facet->kind == RING3) turn_round_axis(shapes->angle, &point);
  cross(point.tangents[0], point.tangents[1], point.normal);
  return point;
}
