#include "solver/dynamics/solid_inertia.h"

#include "solver/coupling/members.h"
#include "solver/dynamics/added_interfaces.h"
#include "solver/solid/mass.h"

#include <string.h>

// The share of a deflection that the basis may miss, in the energy norm. Compliances and frequencies are good
// to its square. They are looser than a beam's, since each vector costs a solve of the solid.
static const double INTERFACE_TOLERANCE = 1e-3; // under an added load
static const double MODE_TOLERANCE = 1e-2;      // under a mode's inertia forces
static const double ROUGH_TOLERANCE = 0.1;      // likewise, beyond the bandwidth
static const double CUTOFF_RATIO = 1.5;         // low, for the same reason
static const double PRECISION = 1e-3;           // of an answer, with those

// A slice is a layer of the solid, or a disc.
typedef struct {
  bool is_disc;
  int index;
} SliceSource;

// The work of a unit load on a displacement is the mean movement of the patch that bears it.
typedef struct {
  const State *state;
  const Member *member; // the shaft's
  SolidMass *mass;
  SolidLoad drive[WRENCH];    // unit loads on the drive
  SolidLoad (*discs)[WRENCH]; // and on each disc
  SolidLoad *added_loads;     // of the added interface coordinates
  SliceSource *sources;       // [slice]
} SolidInertia;

static const Shaft *shaft_of(const SolidInertia *self) { return &self->state->spec->shaft; }

static void add_wrench_at(const SolidInertia *self, double z, const double wrench[WRENCH], SolidLoad *load) {
  const Patch patch = patch_of_shaft(solid_mesh(self->member->solid), z);
  patch_add_wrench(&patch, (double[]){0, 0, z}, wrench, &load->forces);
  free(patch.at);
}

static void balance_at_drive(const SolidInertia *self, const double wrench[WRENCH], SolidLoad *load) {
  for (int axis = 0; axis < WRENCH; axis++) solid_load_add(load, -wrench[axis], &self->drive[axis]);
}

// Adds a row for a displacement, on the shapes of these faces.
static void measure(const Inertia *inertia, const Member *member, const double *displacement, Doubles *rows) {
  const SolidInertia *self = inertia->state;
  const int own = state_interface_count(self->state);
  const int first = rows->count;
  for (int interface = 0; interface < inertia->interfaces; interface++) {
    const SolidLoad *load = interface < own ? &member->loads[interface] : &self->added_loads[interface - own];
    PUSH(*rows, solid_work(member->solid, load, displacement));
  }
  for (int f = 0; f < member->faces.count; f++)
    face_measure(&member->faces.at[f], member, displacement, rows->at + first);
}

// Of a vector of the solid's own basis. The static solve has recorded those that it made.
static void add_generalised(Inertia *inertia, int vector) {
  const SolidInertia *self = inertia->state;
  const Member *member = self->member;
  const double *displacement = solid_basis(member->solid, vector);
  const int own = state_interface_count(self->state);
  if (vector >= member->generalised.count / own) {
    measure(inertia, member, displacement, &inertia->generalised);
    return;
  }
  for (int interface = 0; interface < own; interface++)
    PUSH(inertia->generalised, member->generalised.at[vector * own + interface]);
  for (int added = 0; added < inertia->interfaces - own; added++)
    PUSH(inertia->generalised, solid_work(member->solid, &self->added_loads[added], displacement));
}

// The solid's own vectors are held by its pins. A rigid movement is added to each, so that the drive holds
// it.
static void copy_new_vectors(Inertia *inertia) {
  const SolidInertia *self = inertia->state;
  const Solid *solid = self->member->solid;
  for (int k = inertia->basis.count - RIGID_AXES; k < solid_basis_count(solid); k++) {
    double *vector = NEW(double, inertia->size);
    memcpy(vector, solid_basis(solid, k), inertia->size * sizeof(double));
    double rigid[WRENCH];
    for (int axis = 0; axis < WRENCH; axis++) rigid[axis] = -solid_work(solid, &self->drive[axis], vector);
    solid_add_rigid(solid, self->state->bodies->pivot, rigid, vector);
    PUSH(inertia->basis, vector);
    add_generalised(inertia, k);
  }
}

static Error apply_mass(const Inertia *inertia, const double *displacement, double *forces) {
  const SolidInertia *self = inertia->state;
  const Solid *solid = self->member->solid;
  TRY(solid_mass_apply(self->mass, displacement, forces));
  for (int d = 0; d < shaft_of(self)->discs.count; d++) {
    double masses[WRENCH] = {0};
    add_disc_masses(&shaft_of(self)->discs.at[d], masses);
    for (int axis = 0; axis < WRENCH; axis++) {
      const SolidLoad *unit_load = &self->discs[d][axis];
      const double movement = solid_work(solid, unit_load, displacement);
      solid_add_forces(solid, masses[axis] * movement, &unit_load->forces, forces);
    }
  }
  return SUCCESS;
}

static Error enrich(Inertia *inertia, const double *forces, int count, Accuracy accuracy) {
  const SolidInertia *self = inertia->state;
  Solid *solid = self->member->solid;
  SolidLoad *loads = NEW(SolidLoad, count);
  for (int k = 0; k < count; k++) {
    double resultant[WRENCH];
    loads[k].spread = forces + (size_t)k * inertia->size;
    loads[k].spread_nodes = inertia->size / 3;
    solid_spread_resultant(solid, loads[k].spread, self->state->bodies->pivot, resultant);
    balance_at_drive(self, resultant, &loads[k]);
  }
  const double tolerance = accuracy == ACCURACY_ROUGH ? ROUGH_TOLERANCE : MODE_TOLERANCE;
  const Error error = solid_enrich_basis(solid, loads, count, tolerance);
  for (int k = 0; k < count; k++) free(loads[k].forces.at);
  free(loads);
  copy_new_vectors(inertia);
  return error;
}

static void move_slices(const Inertia *inertia, const double *displacement, double *movements) {
  const SolidInertia *self = inertia->state;
  const Solid *solid = self->member->solid;
  double layers[MASS_LAYERS][WRENCH];
  solid_mass_layer_movements(self->mass, displacement, layers);
  for (int s = 0; s < inertia->slices.count; s++) {
    const int index = self->sources[s].index;
    for (int axis = 0; axis < WRENCH; axis++)
      movements[s * WRENCH + axis] = self->sources[s].is_disc
                                         ? solid_work(solid, &self->discs[index][axis], displacement)
                                         : layers[index][axis];
  }
}

static void destroy(Inertia *inertia) {
  SolidInertia *self = inertia->state;
  for (int axis = 0; axis < WRENCH; axis++) {
    free(self->drive[axis].forces.at);
    for (int d = 0; d < shaft_of(self)->discs.count; d++) free(self->discs[d][axis].forces.at);
  }
  const int added_count = inertia->interfaces - state_interface_count(self->state);
  for (int added = 0; added < added_count; added++) free(self->added_loads[added].forces.at);
  solid_mass_destroy(self->mass);
  free(self->discs);
  free(self->added_loads);
  free(self->sources);
  free(self);
}

static const InertiaType SOLID_INERTIA = {
    .apply_mass = apply_mass,
    .enrich = enrich,
    .move_slices = move_slices,
    .destroy = destroy,
};

// Keeps the slices in the order of z, and leaves out one without mass.
static void insert_slice(SolidInertia *self, Slices *slices, const MassLayer *layer, SliceSource source) {
  if (!(layer->masses[AXIS_X] > 0)) return;
  int s = slices->count++;
  while (s > 0 && slices->z[s - 1] > layer->z) {
    slices->z[s] = slices->z[s - 1];
    COPY_INTO(slices->masses[s], slices->masses[s - 1]);
    self->sources[s] = self->sources[s - 1];
    s--;
  }
  slices->z[s] = layer->z;
  COPY_INTO(slices->masses[s], layer->masses);
  self->sources[s] = source;
}

static Slices cut_slices(SolidInertia *self) {
  const Shaft *shaft = shaft_of(self);
  const int capacity = MASS_LAYERS + shaft->discs.count;
  Slices slices = {.z = NEW(double, capacity), .masses = allocate((size_t)capacity, sizeof *slices.masses)};
  self->sources = NEW(SliceSource, capacity);
  for (int index = 0; index < MASS_LAYERS; index++) {
    const MassLayer layer = solid_mass_layer(self->mass, index);
    insert_slice(self, &slices, &layer, (SliceSource){.index = index});
  }
  for (int index = 0; index < shaft->discs.count; index++) {
    MassLayer disc = {.z = shaft->discs.at[index].at};
    add_disc_masses(&shaft->discs.at[index], disc.masses);
    insert_slice(self, &slices, &disc, (SliceSource){.is_disc = true, .index = index});
  }
  return slices;
}

static void make_unit_loads(SolidInertia *self) {
  const Shaft *shaft = shaft_of(self);
  self->discs = allocate((size_t)shaft->discs.count, sizeof *self->discs);
  for (int axis = 0; axis < WRENCH; axis++) {
    double unit[WRENCH] = {0};
    unit[axis] = 1;
    member_add_at_drive(self->state->bodies, self->member, unit, &self->drive[axis]);
    for (int d = 0; d < shaft->discs.count; d++)
      add_wrench_at(self, shaft->discs.at[d].at, unit, &self->discs[d][axis]);
  }
}

// The tool's section is a beam's alone.
static void make_added_loads(SolidInertia *self, const Interface *added, int count) {
  self->added_loads = NEW(SolidLoad, count);
  for (int k = INTERFACE_CUTS; k < count; k++) {
    const Loading *loading = &added[k].loading;
    if (!loading->actions.count) continue;
    member_add_loading(self->member, loading, &self->added_loads[k]);
    balance_at_drive(self, added[k].resultant, &self->added_loads[k]);
  }
}

static Error enrich_for_added_loads(const SolidInertia *self, int count) {
  ARRAY(SolidLoad) loads = {0};
  for (int k = 0; k < count; k++)
    if (self->added_loads[k].forces.count) PUSH(loads, self->added_loads[k]);
  const Error error = solid_enrich_basis(self->member->solid, loads.at, loads.count, INTERFACE_TOLERANCE);
  free(loads.at);
  return error;
}

static void add_rigid_vectors(Inertia *inertia, const Interface *interfaces) {
  const SolidInertia *self = inertia->state;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    double movement[WRENCH] = {0};
    movement[axis] = 1;
    double *displacement = NEW(double, inertia->size);
    solid_add_rigid(self->member->solid, self->state->bodies->pivot, movement, displacement);
    inertia_add_rigid_vector(inertia, interfaces, axis, displacement);
  }
}

static const Member *shaft_member(const Bodies *bodies) {
  const Member *member = bodies->members.at;
  while (member->body->role != BODY_SHAFT) member++;
  return member;
}

Error solid_inertia(const State *state, const Interface *interfaces, int count, Resolution resolution,
                    Inertia *inertia) {
  SolidInertia *self = NEW(SolidInertia, 1);
  *self = (SolidInertia){.state = state, .member = shaft_member(state->bodies)};
  *inertia = (Inertia){
      .type = &SOLID_INERTIA,
      .state = self,
      .comm = state->solve.comm,
      .interfaces = count,
      .cutoff_ratio = CUTOFF_RATIO,
      .wants_every_mode = resolution.lists_modes,
      .precision = PRECISION,
  };
  Solid *solid = self->member->solid;
  const int own = state_interface_count(state);
  const Interface *added = interfaces + own;
  make_unit_loads(self);
  make_added_loads(self, added, count - own);
  TRY(solid_mass_create(solid, CUTOFF_RATIO * resolution.bandwidth, resolution.min_modes, &self->mass));
  inertia->comm = solid_mass_comm(self->mass);
  solid_mass_run(self->mass, &inertia->first, &inertia->size);
  inertia->slices = cut_slices(self);

  add_rigid_vectors(inertia, interfaces);
  TRY(enrich_for_added_loads(self, count - own));
  copy_new_vectors(inertia);
  return SUCCESS;
}

Error solid_inertia_measure_at(const Inertia *inertia, const State *other, Doubles *generalised) {
  const SolidInertia *self = inertia->state;
  Solid *solid = self->member->solid;
  const int known = solid_basis_count(solid);
  Member guest = *shaft_member(other->bodies);
  const Error error = member_enrich_other(other->bodies, &guest, solid);
  guest.solid = solid;
  *generalised = (Doubles){0};
  for (int k = 0; k < solid_basis_count(solid) && !failed(error); k++)
    measure(inertia, &guest, solid_basis(solid, k), generalised);
  solid_truncate_basis(solid, known);
  return error;
}

void solid_inertia_sample(const Inertia *inertia, const double *displacement, double *sampled) {
  const SolidInertia *self = inertia->state;
  solid_sample(self->member->solid, displacement, inertia->size / 3, 3, sampled);
}

void solid_inertia_forget(const State *state) {
  const Member *member = shaft_member(state->bodies);
  solid_truncate_basis(member->solid, member_vector_count(state->bodies, member));
}
