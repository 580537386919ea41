// Makes a case's solid bodies, and says which each bearing bears on.
#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/input/checks/bodies.h"

#include <string.h>

Body *add_body(const Reader *reader, const Node *source, BodyRole role, char *name, SolidMesh *mesh) {
  Case *spec = reader->spec;
  Body *body = &spec->bodies.at[spec->bodies.count++];
  *body = (Body){source, name, role, mesh, .held = NEW(unsigned char, mesh->nodes.count)};
  // Nothing would carry a collar's weight, which belongs among the shaft's discs.
  for (int i = 0; i < 3 && role != BODY_COLLAR; i++) body->gravity[i] = or_else(spec->gravity[i], 0);
  body->spin = role == BODY_SHAFT || role == BODY_COLLAR ? spec->speed : 0;
  return body;
}

void body_free(Body *body) {
  solid_mesh_destroy(body->mesh);
  void *parts[] = {body->name, body->materials.at, body->held, body->loads.at};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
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

const MeshGroup *find_group(const Reader *reader, const Body *body, const Node *where, const char *name,
                            int dimension) {
  static const char *const KINDS[] = {"Point", "Curve", "Surface", "Volume"};
  const MeshGroup *group = solid_mesh_group(body->mesh, name);
  if (!group) {
    char *names = list_groups(body->mesh);
    refuse(reader->fault, where, "the %s's mesh has no group '%s'; %s", body->name, name, names);
    free(names);
  } else if (dimension < 0 ? group->dimension == 3 : group->dimension != dimension) {
    refuse(reader->fault, where, "'%s' is a Physical %s; name a Physical %s", name,
           KINDS[group->dimension & 3], KINDS[abs(dimension) == 3 ? 3 : 2]);
  } else if (dimension == 2 && group->inner_facets) {
    refuse(reader->fault, where,
           "'%s' is not all on the outside of the meshed volumes; leave the other faces out of it", name);
  } else if (!group->members.count && !group->nodes.count) {
    refuse(reader->fault, where, "'%s' is empty, or does not touch the meshed volumes; check its entities",
           name);
  }
  return reader->fault->message ? NULL : group;
}

static void weigh(Body *body) {
  const SolidMesh *mesh = body->mesh;
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  double moment[3] = {0}, points[MAX_ELEMENT_NODES][3], gradients[MAX_ELEMENT_NODES][3];
  for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++) element_rule(kind, &rules[kind]);
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++) {
    const int nodes = ELEMENTS[element->kind].nodes;
    const Rule *rule = &rules[element->kind];
    solid_mesh_points(mesh, element->nodes, nodes, points);
    for (const ShapeFunctions *at = rule->at; at < rule->at + rule->count; at++) {
      const double mass = body->materials.at[element->material].density * at->weight *
                          element_gradients(at, nodes, points, gradients);
      body->mass += mass;
      for (int a = 0; a < nodes; a++) add_scaled(moment, mass * at->values[a], points[a]);
    }
  }
  if (body->mass > 0) add_scaled(body->centre, 1 / body->mass, moment);
  free(rules);
}

static bool name_mate(const Reader *reader, Bearing *bearing, int side, const Body *body, const char *key) {
  const Node *node = node_child(bearing->source, key);
  if (!node) return true;
  if (!body || !body->is_from_file)
    return refuse(reader->fault, node, "needs %s; add it, or remove this key",
                  side == MOVING ? "shaft.mesh" : "a housing");
  if (bearing->mates[side].body)
    return forbid_key(reader, bearing->source, key, side == MOVING ? "beside collar" : "beside bush");
  bearing->mates[side] = (Mate){body, find_group(reader, body, node, node->text, 2)};
  return bearing->mates[side].group;
}

static bool choose_mates(const Reader *reader, Bearing *bearing, const Body *shaft, const Body *housing) {
  if (bearing->film && bearing->film->bush.source && !make_bush(reader, bearing)) return false;
  if (!name_mate(reader, bearing, MOVING, shaft, "shaft_group") ||
      !name_mate(reader, bearing, FIXED, housing, "housing_group"))
    return false;
  if (!bearing->mates[MOVING].body) bearing->mates[MOVING].body = shaft;
  return check_mates(reader, bearing);
}

// Bearings that stand alone are solved one by one, so they cannot share a body.
static bool check_lone_mates(const Reader *reader) {
  const Case *spec = reader->spec;
  const Bearing *housed = NULL;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++) {
    if (!bearing->housing_group) continue;
    if (housed || !bearing->film)
      return refuse_key(reader->fault, bearing->source, "housing_group",
                        "needs a shaft, but for one film alone; add one, which may be rigid");
    housed = bearing;
  }
  return true;
}

static bool check_load_groups(const Reader *reader, const Body *shaft) {
  for (int i = 0; i < reader->spec->loads.count; i++) {
    const Load *load = &reader->spec->loads.at[i];
    const Node *node = node_child(load->source, "group");
    if (!node) continue;
    if (!shaft || !shaft->is_from_file)
      return refuse(reader->fault, node, "needs shaft.mesh; add it, or remove this key");
    const MeshGroup *group = find_group(reader, shaft, node, node->text, 2);
    // A load ahead of the shaft acts through a rigid arm.
    if (!group || !check_group_place(reader, node, shaft, group, fmax(load->at, shaft->mesh->low[2]), false))
      return false;
  }
  return true;
}

bool check_bodies(const Reader *reader) {
  Case *spec = reader->spec;
  const Body *shaft = spec->shaft.body, *housing = NULL;
  if (!shaft && spec->shaft.source && spec->shaft.model == SHAFT_SOLID)
    shaft = spec->shaft.body = make_shaft_body(reader);
  if (spec->housing.source && !reader->fault->message) housing = read_housing(reader);
  for (int i = 0; i < spec->bearings.count && !reader->fault->message; i++)
    if (spec->bearings.at[i].film && spec->bearings.at[i].film->collar.source)
      make_collar(reader, &spec->bearings.at[i]);
  for (int i = 0; i < spec->bearings.count && !reader->fault->message; i++)
    choose_mates(reader, &spec->bearings.at[i], shaft, housing);
  if (reader->fault->message || !check_load_groups(reader, shaft) ||
      (!spec->shaft.source && !check_lone_mates(reader)))
    return false;
  for (int b = 0; b < spec->bodies.count; b++) weigh(&spec->bodies.at[b]);
  return true;
}
