// The checks that span a whole case, and those on a bearing that stands alone.
#include "solver/input/keys/reader.h"

static const char *const AXIS_NAMES[RIGID_AXES] = {"x", "y", "z", "rx", "ry"};

static bool check_axis(const Reader *reader, Bearing *bearing, int axis) {
  const double *position = bearing->position.along, *load = bearing->load.along;
  const char *name = AXIS_NAMES[axis];
  if (!bearing_holds(bearing, axis)) {
    const Pose *given = or_else(load[axis], 0) != 0 ? &bearing->load : &bearing->position;
    return or_else(given->along[axis], 0) == 0 ||
           refuse_key(reader->fault, given->source, name,
                      "is not used, as this bearing does not act along %s; remove it", name);
  }
  if (!isnan(position[axis]) && !isnan(load[axis]))
    return refuse_key(reader->fault, bearing->load.source, name,
                      "is also fixed by position.%s; give only one of them", name);
  const bool is_loaded =
      axis <= AXIS_Z ? bearing->load.source != NULL : !isnan(load[AXIS_RX]) || !isnan(load[AXIS_RY]);
  bearing->is_free[axis] = is_loaded && isnan(position[axis]);
  return true;
}

static bool check_position_is_clear(const Reader *reader, const Bearing *bearing) {
  const GapModes modes = gap_modes(&bearing->film->layout, bearing->film->clearance, false);
  double q[MAX_AXES];
  for (int j = 0; j < modes.count; j++) q[j] = or_else(bearing->position.along[modes.axis[j]], 0);
  const double least = gap_least(&modes, q, NULL);
  return least > 1e-6 * bearing->film->clearance ||
         refuse(reader->fault, bearing->position.source,
                "is beyond the clearance of %s: the least gap would be %s; move or tilt it less",
                show(bearing->film->clearance, DIM_GAP).text, show(least, DIM_GAP).text);
}

static bool check_alone(const Reader *reader, Bearing *bearing) {
  if (bearing->type == BEARING_PINNED)
    return refuse_key(reader->fault, bearing->source, "type", "is pinned, which needs a shaft; add one");
  for (int axis = 0; axis < RIGID_AXES; axis++)
    if (!check_axis(reader, bearing, axis)) return false;
  return !bearing->film || check_position_is_clear(reader, bearing);
}

static bool check_fluid(const Reader *reader) {
  Case *spec = reader->spec;
  bool has_film = false, turns = spec->shaft.source || spec->carriage.type == CARRIAGE_ROTARY;
  for (int i = 0; i < spec->bearings.count; i++) {
    has_film |= spec->bearings.at[i].film != NULL;
    turns |= spec->bearings.at[i].type != BEARING_PAD;
  }
  if (!turns && spec->speed != 0)
    return forbid_key(reader, spec->source, "speed", "by pads, which slide at their own velocity");
  if (!has_film) return forbid_key(reader, spec->source, "fluid", "without a film bearing");

  return need_key(reader, spec->source, "fluid",
                  "add it, such as 'fluid: {viscosity: 20 mPa s, density: 870 kg/m3}'") &&
         check_oil(reader);
}

static bool check_bearing(const Reader *reader, Bearing *bearing) {
  bearing->name = bearing->source->key;
  if (bearing->film && !check_film(reader, bearing)) return false;
  if (bearing->rolling && !check_rolling(reader, bearing)) return false;
  return case_is_assembly(reader->spec) || check_alone(reader, bearing);
}

static bool read_case(const Reader *reader, const Node *root) {
  if (root->kind != NODE_MAP)
    return refuse(reader->fault, root,
                  "the file holds no keys; a case needs at least 'bearings:' (see the cases folder)");
  Case *spec = reader->spec;
  if (node_child(root, "carriage") && !forbid_key(reader, root, "shaft", "beside carriage")) return false;
  const Context context = WHEN(BY_MOUNT, node_child(root, "shaft")      ? MOUNT_SHAFT
                                         : node_child(root, "carriage") ? MOUNT_CARRIAGE
                                                                        : MOUNT_ALONE);
  if (!read_section(reader, root, &CASE_SECTION, context, spec)) return false;
  set_feed_traits(spec);
  if (!spec->bearings.count && (spec->shaft.source || !spec->housing.source))
    return refuse_key(reader->fault, root, "bearings", "is missing or empty; add at least one");
  spec->bodies.at = reader_allocate(reader, spec->bearings.count + 2, sizeof(Body));
  if (!check_fluid(reader) || !share_paired_feeds(reader)) return false;
  for (int i = 0; i < spec->bearings.count; i++)
    if (!check_bearing(reader, &spec->bearings.at[i])) return false;
  return (!spec->shaft.source || check_shaft(reader)) && (!spec->carriage.source || check_carriage(reader)) &&
         check_partners(reader) && check_oil_supply(reader) && check_bodies(reader) &&
         check_thermal(reader) && check_dynamics(reader);
}

Case *case_read(const Node *root, Units *units, Fault *fault) {
  const Reader reader = {NEW(Case, 1), units, fault};
  if (read_case(&reader, root)) return reader.spec;
  case_destroy(reader.spec);
  return NULL;
}

void case_destroy(Case *spec) {
  if (!spec) return;
  for (int i = 0; i < spec->bearings.count; i++) {
    if (spec->bearings.at[i].film) layout_free(&spec->bearings.at[i].film->layout);
    for (int side = 0; side < SIDES; side++) footprint_destroy(spec->bearings.at[i].mates[side].footprint);
  }
  for (int i = 0; i < spec->bodies.count; i++) body_free(&spec->bodies.at[i]);
  for (int i = 0; i < spec->memory.count; i++) free(spec->memory.at[i]);
  free(spec->memory.at);
  free(spec);
}
