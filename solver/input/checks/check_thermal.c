// Checks the `thermal` block, and says what each side of each bearing exchanges heat with.
#include "solver/input/checks/bodies.h"

#include <string.h>

static const char *const WALL_KEYS[SIDES] = {"moving_wall", "fixed_wall"};

// `owner` is where to point if the material was not written out.
static bool check_properties(const Reader *reader, const Material *material, const Node *owner,
                             bool conducts) {
  const bool stores = reader->spec->thermal.warm_up.source;
  const char *missing = isnan(material->expansion)                  ? "expansion"
                        : conducts && isnan(material->conductivity) ? "conductivity"
                        : stores && isnan(material->heat_capacity)  ? "heat_capacity"
                                                                    : NULL;
  if (missing && material->source)
    return need_key(reader, material->source, missing,
                    "heat needs it; give it, or name a material such as steel");
  return !missing ||
         refuse(reader->fault, owner,
                "needs the `%s` of its material; give it there, or name one such as steel", missing);
}

static bool check_place(const Reader *reader, const HeatedBody *heated, HeatCondition *condition) {
  const Node *group = node_child(condition->source, "group");
  const bool has_face = node_child(condition->source, "face");
  if (condition->from >= condition->to)
    return refuse_key(reader->fault, condition->source, "to", "must be beyond `from`; swap them");
  condition->is_in_volume = !has_face && isnan(condition->convection);
  if (!group) return true;
  if (!heated->body || !heated->body->is_from_file)
    return refuse(reader->fault, group, "needs a mesh from a file; use `face`, `from` and `to` instead");
  const MeshGroup *named = solid_mesh_group(heated->body->mesh, group->text);
  condition->is_in_volume &= named && named->dimension == 3;
  condition->members = find_group(reader, heated->body, group, group->text, condition->is_in_volume ? 3 : 2);
  return condition->members;
}

static bool check_history(const Reader *reader, const HeatCondition *condition) {
  for (int i = 1; i < condition->history.count; i++)
    if (condition->history.at[i].time <= condition->history.at[i - 1].time)
      return refuse_key(reader->fault, condition->history.at[i].source, "time",
                        "is not after the one before it; list the readings in order");
  return !condition->history.count ||
         (forbid_key(reader, condition->source, "temperature", "beside history") &&
          (reader->spec->thermal.warm_up.source ||
           forbid_key(reader, condition->source, "history", "without a warm_up")));
}

static bool check_condition(const Reader *reader, const HeatedBody *heated, HeatCondition *condition) {
  static const char *const NOT_OF_A_SOURCE[] = {"convection", "temperature", "history", "gradient",
                                                "radial_gradient"};
  const Node *map = condition->source;
  for (int i = 0; i < LENGTH(NOT_OF_A_SOURCE) && !isnan(condition->power); i++)
    if (!forbid_key(reader, map, NOT_OF_A_SOURCE[i], "beside power, which needs an entry of its own"))
      return false;
  if (isnan(condition->power) && isnan(condition->convection) && !condition->history.count &&
      !need_key(reader, map, "temperature", "give it, `convection` or `power`"))
    return false;
  const bool turns = !heated->body || heated->body->role == BODY_SHAFT || heated->body->role == BODY_COLLAR;
  if (turns && or_else(hypot(condition->gradient[0], condition->gradient[1]), 0) != 0)
    return refuse_key(reader->fault, map, "gradient", "is across a part that turns; keep it to z");
  return (heated->body ||
          forbid_key(reader, map, "radial_gradient", "by a beam, which has one temperature across")) &&
         check_history(reader, condition) && check_place(reader, heated, condition);
}

static bool find_body(const Reader *reader, HeatedBody *heated) {
  const Case *spec = reader->spec;
  const char *name = heated->name = heated->source->key;
  for (int b = 0; b < spec->bodies.count; b++)
    if (strcmp(spec->bodies.at[b].name, name) == 0) heated->body = &spec->bodies.at[b];
  return heated->body || (spec->shaft.source && strcmp(name, "shaft") == 0) ||
         refuse(reader->fault, heated->source,
                "is no body of this case; name `shaft`, `housing`, or a bearing with `_bush` or `_collar` "
                "after it, "
                "or list it under thermal.walls");
}

// A mesh whose volumes are all named has no use for its own material. `body` is NULL for a beam.
static bool is_used(const Body *body, int material) {
  for (int e = 0; body && e < body->mesh->elements.count; e++)
    if (body->mesh->elements.at[e].material == material) return true;
  return !body;
}

static bool check_body(const Reader *reader, HeatedBody *heated) {
  const Shaft *shaft = &reader->spec->shaft;
  if (!find_body(reader, heated)) return false;
  const int lengths = shaft->sections.count + (shaft->workpiece.source != NULL);
  for (int i = 0; i < (heated->body ? heated->body->materials.count : lengths); i++) {
    const Material *material = heated->body                ? &heated->body->materials.at[i]
                               : i < shaft->sections.count ? &shaft->sections.at[i].material
                                                           : &shaft->workpiece.material;
    if (is_used(heated->body, i) && !check_properties(reader, material, heated->source, true)) return false;
  }
  for (int i = 0; i < heated->conditions.count; i++)
    if (!check_condition(reader, heated, &heated->conditions.at[i])) return false;
  return true;
}

static bool check_wall(const Reader *reader, Wall *wall) {
  const Case *spec = reader->spec;
  double at = 0, users = 0;
  wall->name = wall->source->key;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int side = 0; side < SIDES; side++)
      if (bearing->heat[side].wall == wall) at += or_else(bearing->at, 0), users++;
  if (users == 0)
    return refuse(reader->fault, wall->source, "is not used; give a bearing 'fixed_wall: %s', or remove it",
                  wall->source->key);
  const bool is_held = isnan(wall->conductance) && !isnan(wall->temperature);
  if (users > 1 && !is_held && !case_is_assembly(spec))
    return refuse(reader->fault, wall->source, "is shared by bearings that stand alone; give each its own");
  for (int k = 0; k < 3; k++) wall->anchor[k] = or_else(wall->anchor[k], k == AXIS_Z ? at / users : 0);
  if (spec->thermal.warm_up.source && !is_held &&
      !(need_key(reader, wall->source, "mass", "a warm-up needs it") &&
        need_key(reader, wall->source, "material", "a warm-up needs it; name one, such as cast_iron")))
    return false;
  return !wall->material.source || (check_material(reader, &wall->material, NULL) &&
                                    check_properties(reader, &wall->material, NULL, false));
}

// `body` is NULL for a beam.
static const HeatedBody *described(const ThermalSpec *thermal, const Body *body) {
  for (int i = 0; i < thermal->bodies.count; i++)
    if (thermal->bodies.at[i].body == body) return &thermal->bodies.at[i];
  return NULL;
}

static bool name_wall(const Reader *reader, Bearing *bearing, int side) {
  const Case *spec = reader->spec;
  HeatMate *mate = &bearing->heat[side];
  if (!mate->wall_name) return true;
  if (side == MOVING && spec->shaft.source)
    return forbid_key(reader, bearing->source, WALL_KEYS[side],
                      "on a shaft, which is described in thermal.bodies");
  if (side == FIXED && bearing->housing_group)
    return forbid_key(reader, bearing->source, WALL_KEYS[side],
                      "in a housing, which is described in thermal.bodies");
  for (int i = 0; i < spec->thermal.walls.count; i++)
    if (strcmp(spec->thermal.walls.at[i].source->key, mate->wall_name) == 0)
      mate->wall = &spec->thermal.walls.at[i];
  return mate->wall || refuse_key(reader->fault, bearing->source, WALL_KEYS[side],
                                  "'%s' is not in thermal.walls; add it there", mate->wall_name);
}

static bool choose_mate(const Reader *reader, Bearing *bearing, int side) {
  const Case *spec = reader->spec;
  const Mate *mate = &bearing->mates[side];
  HeatMate *heat = &bearing->heat[side];
  const HeatedBody *own = mate->body ? described(&spec->thermal, mate->body) : NULL;
  *(mate->footprint ? &heat->face : &heat->seat) = own;
  const bool is_on_shaft =
      side == MOVING && spec->shaft.source && (!mate->body || mate->body->role == BODY_COLLAR);
  if (is_on_shaft) heat->seat = described(&spec->thermal, spec->shaft.body);
  if (side == MOVING && bearing->at < spec->shaft.front) heat->seat = NULL; // a pad under a faceplate's rim
  if (!name_wall(reader, bearing, side)) return false;
  return !bearing->film || !(heat->face || heat->seat || heat->wall) || !isnan(spec->fluid.conductivity) ||
         need_key(reader, spec->fluid.source, "conductivity",
                  "the films' walls need it; add it, such as '0.13 W/(m K)'");
}

static bool forbid_heat_keys(const Reader *reader, const Bearing *bearing) {
  static const char *const KEYS[] = {"moving_wall",        "fixed_wall",           "lubricant_viscosity",
                                     "lubrication_factor", "friction_coefficient", "ring_conductance"};
  for (int i = 0; i < LENGTH(KEYS); i++)
    if (!forbid_key(reader, bearing->source, KEYS[i], "without a thermal block")) return false;
  return true;
}

static bool check_warm_up(const Reader *reader) {
  const Case *spec = reader->spec;
  const ThermalSpec *thermal = &spec->thermal;
  if (!thermal->warm_up.source) return true;
  if (!thermal->bodies.count && !thermal->walls.count)
    return forbid_key(reader, thermal->source, "warm_up",
                      "without `bodies` or `walls`, as the oil settles at once");
  if (!case_is_assembly(spec) && spec->bearings.count > 1)
    return refuse_key(reader->fault, thermal->source, "warm_up",
                      "is for one machine, but these bearings stand alone; add a shaft, or keep one of them");
  bool turns = spec->shaft.source || spec->carriage.type == CARRIAGE_ROTARY;
  for (int i = 0; i < spec->bearings.count; i++) turns |= spec->bearings.at[i].type != BEARING_PAD;
  for (int i = 0; i < thermal->warm_up.schedule.count && !turns; i++)
    if (!forbid_key(reader, thermal->warm_up.schedule.at[i].source, "speed", "where nothing turns"))
      return false;
  return true;
}

bool check_thermal(const Reader *reader) {
  Case *spec = reader->spec;
  ThermalSpec *thermal = &spec->thermal;
  for (int i = 0; i < spec->bearings.count && !thermal->source; i++)
    if (!forbid_heat_keys(reader, &spec->bearings.at[i])) return false;
  if (!thermal->source) return true;
  if (!spec->fluid.source &&
      !forbid_key(reader, thermal->source, "supply_temperature", "without a film bearing"))
    return false;
  for (int i = 0; i < thermal->bodies.count; i++)
    if (!check_body(reader, &thermal->bodies.at[i])) return false;
  for (Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count; bearing++) {
    if (bearing->film && bearing->film->grid.method != METHOD_FLUX)
      return forbid_key(reader, bearing->film->grid.source, "method",
                        "with heat, which needs flows that balance");
    if (!choose_mate(reader, bearing, MOVING) || !choose_mate(reader, bearing, FIXED)) return false;
  }
  for (int i = 0; i < thermal->walls.count; i++)
    if (!check_wall(reader, &thermal->walls.at[i])) return false;
  return check_warm_up(reader);
}
