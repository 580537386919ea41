// A solid shaft's mass: the consistent matrix of its elements, with its discs as rigid bodies on the bands
// that bear their weight. Its basis is the static solve's, which goes on growing.
#include "solver/base/vector.h"
#include "solver/coupling/members.h"
#include "solver/dynamics/inertia.h"
#include "solver/numerics/dense.h"
#include "solver/solid/mass.h"

#include <string.h>

// In the energy norm, so that frequencies and compliances are good to the square of each.
static const double MODE_TOLERANCE = 1e-2, ROUGH_TOLERANCE = 0.1, INTERFACE_TOLERANCE = 1e-3, REACH = 1.5;

typedef struct {
  const State *state;
  const Member *member;
  SolidMass *mass;
  SolidLoad drive[WRENCH], (*discs)[WRENCH]; // unit loads, whose works are movements
  SolidLoad *loads;                          // of the interface coordinates beyond the spindle's own
  int *order;                                // [slice]: a layer of the mass, or the layers' count plus a disc
} SolidInertia;

static const Shaft *shaft_of(const SolidInertia *self) { return &self->state->spec->shaft; }

static void add_at(const SolidInertia *self, double z, const double wrench[WRENCH], SolidLoad *load) {
  const Patch patch = patch_of_shaft(self->member->body->mesh, z);
  patch_add_wrench(&patch, (double[]){0, 0, z}, wrench, &load->forces);
  free(patch.at);
}

static void balance_at_drive(const SolidInertia *self, const double wrench[WRENCH], SolidLoad *load) {
  for (int i = 0; i < WRENCH; i++) solid_load_add(load, -wrench[i], &self->drive[i]);
}

static void add_generalised(Inertia *inertia, int vector) {
  const SolidInertia *self = inertia->state;
  const Member *member = self->member;
  const int own = state_interface_count(self->state), first = inertia->generalised.count;
  const bool is_recorded = vector < member->generalised.count / own;
  const double *displacement = solid_basis(member->solid, vector);
  for (int interface = 0; interface < inertia->interfaces; interface++)
    PUSH(inertia->generalised,
         interface < own && is_recorded
             ? member->generalised.at[vector * own + interface]
             : solid_work(member->solid,
                          interface < own ? &member->loads[interface] : &self->loads[interface - own],
                          displacement));
  for (int f = 0; f < member->faces.count && !is_recorded; f++)
    face_measure(&member->faces.at[f], member, displacement, inertia->generalised.at + first);
}

// The solid's own vectors are held by its pins, and these by its drive.
static void take_new_vectors(Inertia *inertia) {
  const SolidInertia *self = inertia->state;
  const Solid *solid = self->member->solid;
  for (int k = inertia->vectors.count - RIGID_AXES; k < solid_basis_count(solid); k++) {
    double *vector =
        memcpy(NEW(double, inertia->size), solid_basis(solid, k), inertia->size * sizeof(double));
    double movement[WRENCH];
    for (int i = 0; i < WRENCH; i++) movement[i] = -solid_work(solid, &self->drive[i], vector);
    solid_add_rigid(solid, self->state->bodies->pivot, movement, vector);
    PUSH(inertia->vectors, vector);
    add_generalised(inertia, k);
  }
}

static Error weigh(const Inertia *inertia, const double *displacement, double *forces) {
  const SolidInertia *self = inertia->state;
  const Solid *solid = self->member->solid;
  TRY(solid_mass_apply(self->mass, displacement, forces));
  for (int d = 0; d < shaft_of(self)->discs.count; d++) {
    double masses[WRENCH] = {0};
    add_disc_masses(&shaft_of(self)->discs.at[d], masses);
    for (int i = 0; i < WRENCH; i++)
      solid_add_forces(solid, masses[i] * solid_work(solid, &self->discs[d][i], displacement),
                       &self->discs[d][i].forces, forces);
  }
  return SUCCESS;
}

static Error learn(Inertia *inertia, const double *forces, int count, bool is_rough) {
  const SolidInertia *self = inertia->state;
  SolidLoad *loads = NEW(SolidLoad, count);
  for (int k = 0; k < count; k++) {
    double wrench[WRENCH];
    loads[k].spread = forces + (size_t)k * inertia->size;
    solid_spread_resultant(self->member->solid, loads[k].spread, self->state->bodies->pivot, wrench);
    balance_at_drive(self, wrench, &loads[k]);
  }
  const Error error =
      solid_enrich_basis(self->member->solid, loads, count, is_rough ? ROUGH_TOLERANCE : MODE_TOLERANCE);
  for (int k = 0; k < count; k++) free(loads[k].forces.at);
  free(loads);
  take_new_vectors(inertia);
  return error;
}

static void slice(const Inertia *inertia, const double *displacement, double *movements) {
  const SolidInertia *self = inertia->state;
  double layers[MASS_LAYERS][WRENCH];
  solid_mass_layer_movements(self->mass, displacement, layers);
  for (int s = 0; s < inertia->slices.count; s++)
    for (int i = 0, index = self->order[s]; i < WRENCH; i++)
      movements[s * WRENCH + i] =
          index < MASS_LAYERS
              ? layers[index][i]
              : solid_work(self->member->solid, &self->discs[index - MASS_LAYERS][i], displacement);
}

static Slices cut_slices(SolidInertia *self) {
  const Shaft *shaft = shaft_of(self);
  const int most = MASS_LAYERS + shaft->discs.count;
  Slices slices = {0, NEW(double, most), allocate((size_t)most, sizeof *slices.masses)};
  self->order = NEW(int, most);
  for (int index = 0; index < most; index++) {
    const Disc *disc = index < MASS_LAYERS ? NULL : &shaft->discs.at[index - MASS_LAYERS];
    MassLayer layer = disc ? (MassLayer){disc->at} : solid_mass_layer(self->mass, index);
    if (disc) add_disc_masses(disc, layer.masses);
    if (!(layer.masses[AXIS_X] > 0)) continue;
    int s = slices.count++;
    for (; s > 0 && slices.z[s - 1] > layer.z; s--) {
      slices.z[s] = slices.z[s - 1], self->order[s] = self->order[s - 1];
      memcpy(slices.masses[s], slices.masses[s - 1], sizeof layer.masses);
    }
    slices.z[s] = layer.z, self->order[s] = index;
    memcpy(slices.masses[s], layer.masses, sizeof layer.masses);
  }
  return slices;
}

static void destroy(Inertia *inertia) {
  SolidInertia *self = inertia->state;
  for (int i = 0; i < WRENCH; i++) {
    free(self->drive[i].forces.at);
    for (int d = 0; d < shaft_of(self)->discs.count; d++) free(self->discs[d][i].forces.at);
  }
  for (int interface = 0; interface < inertia->interfaces - state_interface_count(self->state); interface++)
    free(self->loads[interface].forces.at);
  solid_mass_destroy(self->mass);
  free(self->discs), free(self->loads), free(self->order);
}

static void make_loads(SolidInertia *self, const Interface *interfaces, int count) {
  const Shaft *shaft = shaft_of(self);
  self->discs = allocate((size_t)shaft->discs.count, sizeof *self->discs);
  for (int i = 0; i < WRENCH; i++) {
    double unit[WRENCH] = {0};
    unit[i] = 1;
    member_add_at_drive(self->state->bodies, self->member, unit, &self->drive[i]);
    for (int d = 0; d < shaft->discs.count; d++)
      add_at(self, shaft->discs.at[d].at, unit, &self->discs[d][i]);
  }
  self->loads = NEW(SolidLoad, count);
  for (int interface = INTERFACE_UNBALANCE; interface < count; interface++) {
    const Loading *loading = &interfaces[interface].loading;
    for (int i = 0; i < loading->actions.count; i++)
      add_at(self, loading->actions.at[i].at, loading->actions.at[i].wrench, &self->loads[interface]);
    balance_at_drive(self, interfaces[interface].resultant, &self->loads[interface]);
  }
}

Error solid_inertia(const State *state, const Interface *interfaces, int count, MPI_Comm comm,
                    Inertia *inertia) {
  SolidInertia *self = NEW(SolidInertia, 1);
  const int own = state_interface_count(state);
  *self = (SolidInertia){state, state->bodies->members.at};
  while (self->member->body->role != BODY_SHAFT) self->member++;
  Solid *solid = self->member->solid;
  *inertia = (Inertia){comm,           .interfaces = count, .reach = REACH,     .weigh = weigh,
                       .learn = learn, .slice = slice,      .destroy = destroy, .state = self};
  inertia->wants_every_mode = state->spec->dynamics.modes.source;
  make_loads(self, interfaces + own, count - own);
  TRY(solid_mass_create(solid, &self->mass));
  solid_mass_run(self->mass, &inertia->first, &inertia->size);
  inertia->slices = cut_slices(self);
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    double movement[WRENCH] = {0};
    movement[axis] = 1;
    PUSH(inertia->vectors, NEW(double, inertia->size));
    solid_add_rigid(solid, state->bodies->pivot, movement, inertia->vectors.at[axis]);
    for (int interface = 0; interface < count; interface++)
      PUSH(inertia->generalised, interfaces[interface].resultant[axis]);
  }
  if (interfaces[own + INTERFACE_UNBALANCE].loading.actions.count)
    TRY(solid_enrich_basis(solid, self->loads + INTERFACE_UNBALANCE, 2, INTERFACE_TOLERANCE));
  take_new_vectors(inertia);
  return SUCCESS;
}
