// The members of a structure, and the load that each interface coordinate puts on each. It also
// shares members.h.
#include "solver/coupling/bodies.h"

#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

void member_add_at_drive(const Bodies *bodies, const Member *member, const double wrench[WRENCH],
                         SolidLoad *load) {
  patch_add_wrench(&member->drive, bodies->pivot, wrench, &load->forces);
}

static Patch patch_at(const SolidMesh *mesh, const MeshGroup *group, double z) {
  return group ? patch_of_facets(mesh, &group->members) : patch_of_shaft(mesh, z);
}

// The axes that a support does not hold still report its position. A film's face has given the others.
static void load_through_patch(Member *member, const Support *support, int side) {
  const Bearing *bearing = support->spec;
  const int first = support->first_coordinate;
  const Patch patch = patch_at(solid_mesh(member->solid), bearing->mates[side].group, bearing->at);
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    double wrench[WRENCH] = {0};
    if (member->loads[first + axis].forces.count) continue;
    wrench[axis] = side == MOVING ? 1 : -1;
    patch_add_wrench(&patch, (double[]){0, 0, bearing->at}, wrench, &member->loads[first + axis].forces);
    member->is_gauge[first + axis] = !bearing_holds(bearing, axis);
  }
  free(patch.at);
}

static void load_through_face(Member *member, Support *support, int side) {
  const BodyRole role = member->body->role;
  const bool splits = role == BODY_SHAFT || (role == BODY_HOUSING && support->in_case->shaft.source);
  const Face face = face_create(support, side, member->solid, splits);
  PUSH(member->faces, face);
  if (!splits) return;
  SolidLoad *loads = member->loads + support->first_coordinate;
  for (int mode = 0; mode < face.rigid; mode++)
    face_add_rigid_load(&face, mode, &loads[film_flex_modes(support)->axis[mode]]);
  load_through_patch(member, support, side);
}

// A film that has no face on a solid shaft bears on it through a collar, and so as a spring does.
static void load_support(Member *member, Support *support) {
  for (int side = 0; side < SIDES; side++) {
    const Mate *mate = &support->spec->mates[side];
    const bool is_mate = mate->body == member->body;
    if (is_mate && mate->footprint)
      load_through_face(member, support, side);
    else if (is_mate || (side == MOVING && member->body->role == BODY_SHAFT))
      load_through_patch(member, support, side);
  }
}

void member_add_loading(const Member *member, const Loading *loading, SolidLoad *load) {
  const SolidMesh *mesh = solid_mesh(member->solid);
  for (int i = 0; i < loading->actions.count; i++) {
    const Action *action = &loading->actions.at[i];
    const MeshGroup *group = action->group ? solid_mesh_group(mesh, action->group) : NULL;
    const Patch patch = patch_at(mesh, group, action->at);
    patch_add_wrench(&patch, (double[]){0, 0, action->at}, action->wrench, &load->forces);
    free(patch.at);
  }
}

// The shaft floats, so each load is balanced at the drive, as if the shaft were clamped there.
static void load_shaft(const Bodies *bodies, Member *member, int interface) {
  SolidLoad *load = &member->loads[interface];
  Interface *of_shaft = &bodies->shaft_interfaces[interface];
  const bool is_from_support = interface < bodies->structure->count && load->forces.count;
  const bool is_weight = interface == extra_interface(bodies, INTERFACE_WEIGHT);
  if (!is_from_support) member_add_loading(member, &of_shaft->loading, load);
  double wrench[WRENCH] = {0};
  const bool is_loaded = load->forces.count || load->body_share != 0;
  if (is_loaded) solid_resultant(member->solid, load, bodies->pivot, wrench);
  if (is_weight) COPY_INTO(of_shaft->resultant, wrench);
  if (!is_loaded) return;
  for (int i = 0; i < WRENCH; i++) wrench[i] = -wrench[i];
  member_add_at_drive(bodies, member, wrench, load);
}

static void load_with_weight(const Bodies *bodies, Member *member) {
  const Body *body = member->body;
  SolidLoad *load = &member->loads[extra_interface(bodies, INTERFACE_WEIGHT)];
  const bool has_body_force = member->spin != 0 || largest_magnitude(body->gravity, 3) > 0;
  free(load->forces.at);
  *load = (SolidLoad){0};
  solid_load_add(load, 1, &(SolidLoad){.forces = body->loads, .body_share = has_body_force ? 1 : 0});
}

void member_set_spin(const Bodies *bodies, Member *member, double spin) {
  member->spin = spin;
  solid_set_spin(member->solid, spin);
  load_with_weight(bodies, member);
  if (member->body->role == BODY_SHAFT) load_shaft(bodies, member, extra_interface(bodies, INTERFACE_WEIGHT));
}

static void add_member(Bodies *bodies, const Body *body, const SolidModel *model) {
  const Structure *structure = bodies->structure;
  Member member = {.body = body,
                   .solid = solid_create(model),
                   .spin = body->spin,
                   .loads = NEW(SolidLoad, bodies->interfaces),
                   .is_gauge = NEW(bool, bodies->interfaces)};
  for (int axis = AXIS_RX; axis < WRENCH; axis++)
    member.is_gauge[extra_interface(bodies, INTERFACE_NOSE + axis)] = true;
  load_with_weight(bodies, &member);
  member.loads[extra_interface(bodies, INTERFACE_HEAT)].heat_share = 1;
  for (int s = 0; s < structure->supports.count; s++) load_support(&member, structure->supports.at[s]);
  if (body->role == BODY_SHAFT) {
    member.drive = patch_of_shaft(solid_mesh(member.solid), bodies->spec->shaft.drive_at);
    for (int interface = 0; interface < bodies->interfaces; interface++)
      load_shaft(bodies, &member, interface);
  }
  PUSH(bodies->members, member);
}

Bodies *bodies_create(const Case *spec, SolidModel *const *models, const Structure *structure,
                      Interface *interfaces, double pivot) {
  Bodies *bodies = NEW(Bodies, 1);
  *bodies = (Bodies){.spec = spec,
                     .structure = structure,
                     .interfaces = structure->count + EXTRA_INTERFACES,
                     .shaft_interfaces = interfaces,
                     .pivot = {0, 0, pivot},
                     .stage = STAGE_START};
  for (int b = 0; b < spec->bodies.count; b++)
    if (models[b]) add_member(bodies, &spec->bodies.at[b], models[b]);
  if (bodies->members.count) return bodies;
  free(bodies);
  return NULL;
}

static void member_free(Member *member, int interfaces) {
  solid_destroy(member->solid);
  for (int interface = 0; interface < interfaces; interface++) free(member->loads[interface].forces.at);
  for (int f = 0; f < member->faces.count; f++) face_free(&member->faces.at[f]);
  free(member->loads);
  free(member->is_gauge);
  free(member->faces.at);
  free(member->drive.at);
  free(member->generalised.at);
}

void bodies_destroy(Bodies *bodies) {
  if (!bodies) return;
  for (int m = 0; m < bodies->members.count; m++) member_free(&bodies->members.at[m], bodies->interfaces);
  free(bodies->members.at);
  free(bodies);
}

Error bodies_error(const Bodies *bodies) { return bodies ? bodies->error : SUCCESS; }

Error bodies_keep_error(Bodies *bodies, Error error) {
  const bool is_graver = error_is_fatal(error) && !error_is_fatal(bodies->error);
  if (!failed(bodies->error) || is_graver) bodies->error = error;
  return error_if_fatal(error);
}

static void add_outer_product(const double *vector, size_t size, double *matrix) {
  for (size_t i = 0; i < size; i++) {
    if (vector[i] == 0) continue;
    for (size_t j = 0; j < size; j++) matrix[i * size + j] += vector[i] * vector[j];
  }
}

// A basis is orthonormal in energy, so each of its vectors adds its own outer product.
void bodies_add_flexibility(const Bodies *bodies, double *flexibility) {
  for (int m = 0; m < bodies->members.count; m++) {
    const Member *member = &bodies->members.at[m];
    for (int k = 0; k < member_vector_count(bodies, member); k++)
      add_outer_product(member_generalised(bodies, member, k), (size_t)bodies->interfaces, flexibility);
  }
}

bool bodies_work(const Bodies *bodies, int index, const double *forces, const double *other_forces,
                 const char **name, double *work) {
  if (!bodies || index == bodies->members.count) return false;
  const Member *member = &bodies->members.at[index];
  *name = member->body->name;
  *work = 0;
  for (int k = 0; k < member_vector_count(bodies, member); k++) {
    const double *generalised = member_generalised(bodies, member, k);
    *work +=
        dot(generalised, forces, bodies->interfaces) * dot(generalised, other_forces, bodies->interfaces);
  }
  return true;
}
