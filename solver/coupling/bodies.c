// The members of a structure, and the load that each interface coordinate puts on each.
#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

static void add_on_patch(Patch patch, double z, const double wrench[WRENCH], SolidLoad *load) {
  patch_add_wrench(&patch, (double[]){0, 0, z}, wrench, &load->forces);
  free(patch.at);
}

void member_add_at_drive(const Bodies *bodies, const Member *member, const double wrench[WRENCH],
                         SolidLoad *load) {
  patch_add_wrench(&member->drive, bodies->pivot, wrench, &load->forces);
}

static Patch patch_at(const SolidMesh *mesh, const MeshGroup *group, double z) {
  return group ? patch_of_facets(mesh, &group->members) : patch_of_shaft(mesh, z);
}

// The axes that a support does not hold still report its position. A film's face has given the others.
static void load_through_patch(Member *member, const Support *support, int first, int side) {
  const Bearing *bearing = support->spec;
  const Patch patch = patch_at(member->body->mesh, bearing->mates[side].group, bearing->at);
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    double wrench[WRENCH] = {0};
    if (member->loads[first + axis].forces.count) continue;
    wrench[axis] = side == MOVING ? 1 : -1;
    patch_add_wrench(&patch, (double[]){0, 0, bearing->at}, wrench, &member->loads[first + axis].forces);
    member->is_gauge[first + axis] = !bearing_holds(bearing, axis);
  }
  free(patch.at);
}

static void load_through_face(Member *member, Support *support, int first, int side) {
  const BodyRole role = member->body->role;
  const Face face = face_create(
      support, first, side, role == BODY_SHAFT || (role == BODY_HOUSING && support->in_case->shaft.source));
  for (int mode = 0; mode < face.rigid && face.splits; mode++)
    face_add_rigid_load(&face, mode, &member->loads[first + film_flex_modes(support)->axis[mode]]);
  if (face.splits) load_through_patch(member, support, first, side);
  PUSH(member->faces, face);
}

// A film that has no face on a solid shaft bears on it through a collar, and so as a spring does.
static void load_supports(const Bodies *bodies, Member *member) {
  const Structure *structure = bodies->structure;
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes)
    for (int side = 0; side < SIDES; side++) {
      Support *support = structure->supports.at[s];
      const Mate *mate = &support->spec->mates[side];
      if (mate->body == member->body && mate->footprint)
        load_through_face(member, support, first, side);
      else if (mate->body == member->body || (side == MOVING && member->body->role == BODY_SHAFT))
        load_through_patch(member, support, first, side);
    }
}

// The shaft floats, so each load is balanced at the drive, as if the shaft were clamped there.
static void load_shaft(const Bodies *bodies, Member *member, Interface *interfaces, double drive_at) {
  const SolidMesh *mesh = member->body->mesh;
  member->drive = patch_of_shaft(mesh, drive_at);
  for (int interface = 0; interface < bodies->interfaces; interface++) {
    const Loading *loading = &interfaces[interface].loading;
    SolidLoad *load = &member->loads[interface];
    double wrench[WRENCH];
    const bool is_bare =
        interface >= bodies->structure->count || !load->forces.count; // a load's, or a sensor's
    for (int i = 0; i < loading->actions.count && is_bare; i++) {
      const Action *action = &loading->actions.at[i];
      add_on_patch(patch_at(mesh, action->group ? solid_mesh_group(mesh, action->group) : NULL, action->at),
                   action->at, action->wrench, load);
    }
    if (!load->forces.count && load->body_share == 0) continue;
    solid_resultant(member->solid, load, bodies->pivot, wrench);
    for (int i = 0; i < WRENCH; i++) {
      if (load->body_share != 0) interfaces[interface].resultant[i] = wrench[i];
      wrench[i] = -wrench[i];
    }
    member_add_at_drive(bodies, member, wrench, load);
  }
}

static void add_member(Bodies *bodies, const Body *body, const SolidModel *model, Interface *interfaces) {
  Member member = {.body = body,

                   .solid = solid_create(model),
                   .loads = NEW(SolidLoad, bodies->interfaces),
                   .is_gauge = NEW(bool, bodies->interfaces)};
  for (int axis = AXIS_RX; axis < WRENCH; axis++)
    member.is_gauge[bodies->structure->count + INTERFACE_NOSE + axis] = true;
  SolidLoad *weight = &member.loads[bodies->structure->count + INTERFACE_WEIGHT];
  solid_load_add(weight, 1,
                 &(SolidLoad){body->loads, body->spin != 0 || largest_magnitude(body->gravity, 3) > 0});
  member.loads[bodies->structure->count + INTERFACE_HEAT].heat_share = 1;
  load_supports(bodies, &member);
  if (body->role == BODY_SHAFT) load_shaft(bodies, &member, interfaces, bodies->spec->shaft.drive_at);
  PUSH(bodies->members, member);
}

Bodies *bodies_create(const Case *spec, SolidModel *const *models, const Structure *structure,
                      Interface *interfaces, double pivot) {
  Bodies *bodies = NEW(Bodies, 1);
  *bodies = (Bodies){.spec = spec,
                     .structure = structure,
                     .interfaces = structure->count + EXTRA_INTERFACES,
                     .pivot = {0, 0, pivot}};
  for (int b = 0; b < spec->bodies.count; b++)
    if (models[b]) add_member(bodies, &spec->bodies.at[b], models[b], interfaces);
  if (bodies->members.count) return bodies;
  free(bodies);
  return NULL;
}

void bodies_destroy(Bodies *bodies) {
  if (!bodies) return;
  for (Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count; member++) {
    solid_destroy(member->solid);

    for (int interface = 0; interface < bodies->interfaces; interface++)
      free(member->loads[interface].forces.at);
    for (int f = 0; f < member->faces.count; f++) face_free(&member->faces.at[f]);
    void *parts[] = {member->loads, member->is_gauge, member->faces.at, member->drive.at,
                     member->generalised.at};
    for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  }
  free(bodies->members.at);
  free(bodies);
}

Error bodies_error(const Bodies *bodies) { return bodies ? bodies->error : SUCCESS; }

Error bodies_keep_error(Bodies *bodies, Error error) {
  const bool is_graver = error_is_fatal(error) && !error_is_fatal(bodies->error);
  if (!failed(bodies->error) || is_graver) bodies->error = error;
  return error_if_fatal(error);
}

void bodies_add_flexibility(const Bodies *bodies, double *flexibility) {
  const size_t interfaces = (size_t)bodies->interfaces;
  for (const Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count;
       member++)
    for (const double *generalised = member->generalised.at;
         generalised < member->generalised.at + member->generalised.count; generalised += interfaces)
      for (size_t i = 0; i < interfaces; i++)
        for (size_t j = 0; j < interfaces && generalised[i] != 0; j++)
          flexibility[i * interfaces + j] += generalised[i] * generalised[j];
}

bool bodies_work(const Bodies *bodies, int index, const double *forces, const double *other_forces,
                 const char **name, double *work) {
  if (!bodies || index == bodies->members.count) return false;
  const Member *member = &bodies->members.at[index];
  *name = member->body->name;
  *work = 0;
  for (const double *generalised = member->generalised.at;
       generalised < member->generalised.at + member->generalised.count; generalised += bodies->interfaces)
    *work +=
        dot(generalised, forces, bodies->interfaces) * dot(generalised, other_forces, bodies->interfaces);
  return true;
}
