#include "solver/input/checks/bodies.h"

#include "mesh/solid/section.h"
#include "solver/base/text.h"
#include "solver/base/vector.h"

enum { SURFACE_DIMENSION = 2 };

// Each bearing may bring a bush or a collar. The two more are the shaft and the housing.
void reserve_bodies(const Reader *reader) {
  Case *spec = reader->spec;
  spec->bodies.at = reader_allocate(reader, spec->bearings.count + 2, sizeof(Body));
}

Body *add_body(const Reader *reader, const Node *source, BodyRole role, char *name, SolidMesh *mesh) {
  Case *spec = reader->spec;
  const bool turns = role == BODY_SHAFT || role == BODY_COLLAR;
  Body *body = &spec->bodies.at[spec->bodies.count++];
  *body = (Body){.source = source,
                 .name = name,
                 .role = role,
                 .mesh = mesh,
                 .held = NEW(unsigned char, mesh->nodes.count),
                 .spin = turns ? spec->speed : 0};
  // Nothing would carry a collar's weight, which belongs among the shaft's discs.
  if (role != BODY_COLLAR)
    for (int i = 0; i < 3; i++) body->gravity[i] = or_else(spec->gravity[i], 0);
  return body;
}

void body_free(Body *body) {
  solid_mesh_destroy(body->mesh);
  free(body->name);
  free(body->materials.at);
  free(body->held);
  free(body->loads.at);
  free(body->mates.at);
  profile_free(&body->profile);
}

// Adds to the body's mass, and to the first moment of that.
static void weigh_element(Body *body, const Element *element, const Rule *rule, double moment[3]) {
  const int nodes = ELEMENTS[element->kind].nodes;
  const double density = body->materials.at[element->material].density;
  double points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  solid_mesh_points(body->mesh, element->nodes, nodes, points);
  for (int q = 0; q < rule->count; q++) {
    const ShapeFunctions *shape = &rule->at[q];
    const double jacobian = element_gradients(shape, nodes, points, gradients);
    const double mass = density * shape->weight * jacobian;
    body->mass += mass;
    for (int a = 0; a < nodes; a++) add_scaled(moment, mass * shape->values[a], points[a]);
  }
}

static void weigh_ring(Body *body, const Element *element, const Rule *rule, double moment[3]) {
  const double density = body->materials.at[element->material].density;
  for (int q = 0; q < rule->count; q++) {
    const SectionPoint point = section_point(body->mesh, element, &rule->at[q]);
    const double mass = density * rule->at[q].weight * point.jacobian * TURN * point.radius;
    body->mass += mass;
    moment[AXIS_Z] += mass * point.z;
  }
}

void weigh_body(Body *body) {
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  double moment[3] = {0};
  for (int e = 0; e < body->mesh->elements.count; e++) {
    const Element *element = &body->mesh->elements.at[e];
    if (solid_mesh_is_section(body->mesh))
      weigh_ring(body, element, &rules[element->kind], moment);
    else
      weigh_element(body, element, &rules[element->kind], moment);
  }
  if (body->mass > 0) add_scaled(body->centre, 1 / body->mass, moment);
  free(rules);
}

static char *list_groups(const SolidMesh *mesh) {
  char *names = copy_text(mesh->groups.count ? "use one of" : "it has no named group at all");
  for (int g = 0; g < mesh->groups.count; g++) {
    char *longer = format_text("%s%s '%s'", names, g ? "," : "", mesh->groups.at[g].name);
    free(names);
    names = longer;
  }
  return names;
}

static bool is_as_wanted(const MeshGroup *group, WantedGroup wanted) {
  if (wanted == WANT_ANY_BUT_VOLUME) return group->dimension != VOLUME_DIMENSION;
  return group->dimension == (wanted == WANT_VOLUME ? VOLUME_DIMENSION : SURFACE_DIMENSION);
}

static bool check_group(const Reader *reader, const Node *where, const char *name, const MeshGroup *group,
                        WantedGroup wanted) {
  static const char *const GMSH_KINDS[] = {"Point", "Curve", "Surface", "Volume"}; // by dimension
  if (!is_as_wanted(group, wanted))
    return refuse(reader->fault, where, "'%s' is a Physical %s; name a Physical %s", name,
                  GMSH_KINDS[(unsigned)group->dimension % LENGTH(GMSH_KINDS)],
                  wanted == WANT_VOLUME ? "Volume" : "Surface");
  if (wanted == WANT_SURFACE && group->inner_facets)
    return refuse(reader->fault, where,
                  "'%s' is not all on the outside of the meshed volumes; leave the other faces out of it",
                  name);
  if (!group->members.count && !group->nodes.count)
    return refuse(reader->fault, where,
                  "'%s' is empty, or does not touch the meshed volumes; check its entities", name);
  return true;
}

const MeshGroup *find_group(const Reader *reader, const Body *body, const Node *where, const char *name,
                            WantedGroup wanted) {
  const MeshGroup *group = solid_mesh_group(body->mesh, name);
  if (group) return check_group(reader, where, name, group, wanted) ? group : NULL;
  char *names = list_groups(body->mesh);
  refuse(reader->fault, where, "the %s's mesh has no group '%s'; %s", body->name, name, names);
  free(names);
  return NULL;
}
