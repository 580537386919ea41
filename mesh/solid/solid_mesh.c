#include "mesh/solid/solid_mesh.h"

#include "solver/base/vector.h"

#include <string.h>

enum { LEAF_NODES = 32 };

typedef struct {
  Vertex vertex;
  int node;
} Placed;

static void find_box(const Placed *nodes, int count, double low[3], double high[3]) {
  for (int k = 0; k < 3; k++) low[k] = INFINITY, high[k] = -INFINITY;
  for (int i = 0; i < count; i++)
    for (int k = 0; k < 3; k++) {
      if (nodes[i].vertex.at[k] < low[k]) low[k] = nodes[i].vertex.at[k];
      if (nodes[i].vertex.at[k] > high[k]) high[k] = nodes[i].vertex.at[k];
    }
}

// Halves the nodes' box across its longest side, again and again.
static void order_by_bisection(Placed *nodes, int count) {
  double low[3], high[3];
  int axis = 0, below = 0;
  if (count <= LEAF_NODES) return;
  find_box(nodes, count, low, high);
  for (int k = 1; k < 3; k++)
    if (high[k] - low[k] > high[axis] - low[axis]) axis = k;
  for (int i = 0; i < count; i++) {
    if (nodes[i].vertex.at[axis] >= (low[axis] + high[axis]) / 2) continue;
    const Placed moved = nodes[i];
    nodes[i] = nodes[below];
    nodes[below++] = moved;
  }
  if (below == 0) return;
  order_by_bisection(nodes, below);
  order_by_bisection(nodes + below, count - below);
}

// Returns each node's new number, or -1.
static int *order_nodes(SolidMesh *mesh) {
  int *number = NEW(int, mesh->nodes.count), count = 0;
  Placed *placed = NEW(Placed, mesh->nodes.count);
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++)
    for (int a = 0; a < ELEMENTS[element->kind].nodes; a++) number[element->nodes[a]] = 1;
  for (int node = 0; node < mesh->nodes.count; node++) {
    if (number[node]) placed[count++] = (Placed){mesh->nodes.at[node], node};
    number[node] = -1;
  }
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

void solid_mesh_finish(SolidMesh *mesh) {
  int *number = order_nodes(mesh);
  for (int e = 0; e < mesh->elements.count; e++)
    renumber(mesh->elements.at[e].nodes, ELEMENTS[mesh->elements.at[e].kind].nodes, number);
  for (int g = 0; g < mesh->groups.count; g++) {
    MeshGroup *group = &mesh->groups.at[g];
    const int listed = group->nodes.count;
    if (group->dimension == 2) renumber(group->members.at, group->members.count, number);
    group->nodes.count = 0;
    for (int i = 0; i < listed; i++)
      if (number[group->nodes.at[i]] >= 0) group->nodes.at[group->nodes.count++] = number[group->nodes.at[i]];
  }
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
  void *parts[] = {mesh->nodes.at, mesh->elements.at, mesh->boundary.at, mesh->groups.at, mesh};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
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
  double points[MAX_ELEMENT_NODES][3] = {{0}}, gradients[MAX_ELEMENT_NODES][3], edge[3];
  const int nodes = ELEMENTS[element->kind].nodes;
  solid_mesh_points(mesh, element->nodes, nodes, points);
  subtract3(points[1], points[0], edge);
  const double least = 1e-12 * dot3(edge, edge) * norm3(edge);
  for (int q = 0; q < rule->count; q++)
    if (!(element_gradients(&rule->at[q], nodes, points, gradients) > least)) return true;
  return false;
}

int solid_mesh_find_inverted(const SolidMesh *mesh) {
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  int e = 0;
  while (e < mesh->elements.count &&
         !is_inverted(mesh, &mesh->elements.at[e], &rules[mesh->elements.at[e].kind]))
    e++;
  free(rules);
  return e < mesh->elements.count ? e : -1;
}

FacetPoint facet_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes) {
  FacetPoint point = {0};
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++) {
    const double *at = mesh->nodes.at[facet->nodes[a]].at;
    add_scaled(point.at, shapes->values[a], at);
    for (int k = 0; k < 2; k++) add_scaled(point.tangents[k], shapes->slopes[a][k], at);
  }
  cross(point.tangents[0], point.tangents[1], point.normal);
  return point;
}
