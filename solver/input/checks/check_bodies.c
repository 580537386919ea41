#include "solver/input/checks/check_bodies.h"

#include "solver/input/checks/bodies.h"
#include "solver/input/checks/check_housing.h"
#include "solver/input/checks/check_mating.h"
#include "solver/input/checks/check_revolved.h"

// Puts one side of a bearing on the group of a body's mesh that it names, if any. `body` may be NULL.
static bool take_named_group(const Reader *reader, Bearing *bearing, int side, const Body *body) {
  const Node *name = node_child(bearing->source, group_key(side));
  Mate *mate = &bearing->mates[side];
  if (!name) return true;
  if (!body || !body->is_from_file)
    return refuse(reader->fault, name, "needs %s; add it, or remove this key",
                  side == MOVING ? "shaft.mesh" : "a housing");
  if (mate->body)
    return forbid_key(reader, bearing->source, group_key(side),
                      side == MOVING ? "beside collar" : "beside bush");
  *mate = (Mate){.body = body, .group = find_group(reader, body, name, name->text, WANT_SURFACE)};
  return mate->group != NULL;
}

static bool choose_mates(const Reader *reader, Bearing *bearing, const Body *housing) {
  const Body *shaft = reader->spec->shaft.body;
  if (bearing->film && bearing->film->bush.source && !make_bush(reader, bearing)) return false;
  if (!take_named_group(reader, bearing, MOVING, shaft)) return false;
  if (!take_named_group(reader, bearing, FIXED, housing)) return false;
  if (!bearing->mates[MOVING].body) bearing->mates[MOVING].body = shaft;
  return check_mates(reader, bearing);
}

// Bearings that stand alone are solved one by one, so they cannot share a body.
static bool check_housed_alone(const Reader *reader) {
  const Case *spec = reader->spec;
  bool is_taken = false;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    if (!bearing->housing_group) continue;
    if (is_taken || !bearing->film)
      return refuse_key(reader->fault, bearing->source, "housing_group",
                        "needs a shaft, but for one film alone; add one, which may be rigid");
    is_taken = true;
  }
  return true;
}

static bool check_load_group(const Reader *reader, const Load *load) {
  const Body *shaft = reader->spec->shaft.body;
  const Node *name = node_child(load->source, "group");
  if (!name) return true;
  if (!shaft || !shaft->is_from_file)
    return refuse(reader->fault, name, "needs shaft.mesh; add it, or remove this key");
  const MeshGroup *group = find_group(reader, shaft, name, name->text, WANT_SURFACE);
  // A load ahead of the shaft acts through a rigid arm.
  const double z = fmax(load->at, shaft->mesh->low[AXIS_Z]);
  return group && check_group_place(reader, name, shaft, group, z, false);
}

// A collar may serve a film that comes before its own, so all are made before any film is laid on its bodies.
static bool make_collars(const Reader *reader) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    Bearing *bearing = &reader->spec->bearings.at[b];
    if (bearing->film && bearing->film->collar.source && !make_collar(reader, bearing)) return false;
  }
  return true;
}

bool check_bodies(const Reader *reader) {
  Case *spec = reader->spec;
  if (spec->shaft.source && spec->shaft.model == SHAFT_SOLID && !spec->shaft.body) {
    spec->shaft.body = make_shaft_body(reader);
    if (!spec->shaft.body) return false;
  }
  const Body *housing = spec->housing.source ? read_housing(reader) : NULL;
  if (spec->housing.source && !housing) return false;
  if (!make_collars(reader)) return false;
  for (int b = 0; b < spec->bearings.count; b++)
    if (!choose_mates(reader, &spec->bearings.at[b], housing)) return false;
  for (int i = 0; i < spec->loads.count; i++)
    if (!check_load_group(reader, &spec->loads.at[i])) return false;
  if (!spec->shaft.source && !check_housed_alone(reader)) return false;
  for (int b = 0; b < spec->bodies.count; b++) weigh_body(&spec->bodies.at[b]);
  return true;
}
