#include "solver/solid/trial_loads.h"

#include "mesh/solid/patch.h"
#include "solver/base/number.h"
#include "solver/base/vector.h"
#include "solver/numerics/dense.h"

static const double LAND_SHARE =
    0.125;                            // of a seat's width, over which its pressure falls to zero at each edge
static const double MIN_FACING = 0.5; // the cosine of the angle by which a face may turn away from its seat
static const double ON_FACE = 1e-6;   // m
static const double MIN_OVERHANG =
    0.25;                            // of the shaft's radius; a nearer support shares the nose's own patch
static const double ROUNDING = 1e-9; // of the largest force; a harmonic with none above it has no load
enum { MAX_SEATS = 24 };             // that are tried; of more, an even choice

typedef struct {
  const MeshPair *meshes;
  const Profile *profile;
  const SolidMesh *mesh;
  Patch surface; // all of it
  Compliance worst;
} Trial;

static double middle_of(const Trial *trial, const Seat *seat) {
  return clamp((seat->low + seat->high) / 2, trial->mesh->low[2], trial->mesh->high[2]);
}

// The nearest seat that is a diameter away, or else the far end.
static double find_reaction(const Trial *trial, double z) {
  const SolidMesh *mesh = trial->mesh;
  double best = z - mesh->low[2] > mesh->high[2] - z ? mesh->low[2] : mesh->high[2];
  for (int i = 0; i < trial->profile->seats.count; i++) {
    const double other = middle_of(trial, &trial->profile->seats.at[i]);
    if (fabs(other - z) >= 2 * mesh->high[0] && fabs(other - z) < fabs(best - z)) best = other;
  }
  return best;
}

static void balance(const Trial *trial, double z, NodalForces *forces) {
  const double origin[3] = {0, 0, z};
  double wrench[6] = {0};
  for (int i = 0; i < forces->count; i++)
    node_add_wrench(trial->mesh, forces->at[i].node, origin, forces->at[i].force, wrench);
  for (int i = 0; i < 6; i++) wrench[i] = -wrench[i];
  const Patch patch = patch_of_shaft(trial->mesh, z);
  patch_add_wrench(&patch, origin, wrench, forces);
  free(patch.at);
}

// Its mean and its first harmonic are tried apart. A shaft is held at `reaction`. It frees the forces.
static Error try_forces(Trial *trial, double reaction, NodalForces *forces) {
  const size_t nodes = (size_t)trial->mesh->nodes.count;
  if (!trial->profile->held_faces && forces->count) balance(trial, reaction, forces);
  Vertex *sums = NEW(Vertex, RIGID_TERMS * nodes);
  for (int i = 0; i < forces->count; i++) add_scaled(sums[forces->at[i].node].at, 1, forces->at[i].force);
  free(forces->at);
  const double largest = largest_magnitude(sums->at, 3 * RIGID_TERMS * (int)nodes);
  Error error = SUCCESS;
  for (int harmonic = 0; harmonic < 2 && !failed(error); harmonic++) {
    if (largest_magnitude(sums[harmonic * nodes].at, 3 * (int)nodes) <= ROUNDING * largest) continue;
    Compliance compliance = {0};
    error = mesh_pair_add_compliance(trial->meshes, harmonic, sums[harmonic * nodes].at, &compliance);
    if (!(compliance.work > 0)) continue;
    trial->worst.error = fmax(trial->worst.error, compliance.error / compliance.work);
    trial->worst.rounding = fmax(trial->worst.rounding, compliance.rounding / compliance.work);
  }
  free(sums);
  return error;
}

// Where a point of the surface lies across a seat, or NAN. A held ring has its round seat in its bore.
static double place_on_seat(const Trial *trial, const Seat *seat, bool is_flat, const PatchPoint *point) {
  const double radius = hypot(point->at[0], point->at[1]);
  if (is_flat) return fabs(point->at[2] - seat->at) < ON_FACE ? radius : NAN;
  const double outwards = (point->normal[0] * point->at[0] + point->normal[1] * point->at[1]) / radius;
  return (trial->profile->held_faces ? -outwards : outwards) > MIN_FACING ? point->at[2] : NAN;
}

static Error try_pressure(Trial *trial, const Seat *seat, bool is_flat) {
  NodalForces forces = {0};
  for (const PatchPoint *point = trial->surface.at; point < trial->surface.at + trial->surface.count;
       point++) {
    const double place = place_on_seat(trial, seat, is_flat, point);
    const double from_edge = fmin(place - seat->low, seat->high - place);
    if (!(from_edge > 0)) continue;
    const double across = fmin(1, from_edge / (LAND_SHARE * (seat->high - seat->low)));
    const double round = 1 + point->at[0] / hypot(point->at[0], point->at[1]);
    double force[3] = {0};
    add_scaled(force, -across * round * point->weight, point->normal);
    patch_add_point_force(point, force, &forces);
  }
  return try_forces(trial, find_reaction(trial, is_flat ? seat->at : middle_of(trial, seat)), &forces);
}

static void add_point_force(const Trial *trial, double z, double sideways, double axial,
                            NodalForces *forces) {
  const Patch patch = patch_of_shaft(trial->mesh, z);
  patch_add_wrench(&patch, (double[]){0, 0, z}, (double[]){sideways, 0, axial, 0, 0, 0}, forces);
  free(patch.at);
}

static Error try_force(Trial *trial, double z, double sideways, double reaction) {
  NodalForces forces = {0};
  add_point_force(trial, z, sideways, 1, &forces);
  return try_forces(trial, reaction, &forces);
}

// A force at the nose, on the outermost supports. The front one takes more than that force, in a narrow band.
static Error try_lever(Trial *trial) {
  const Doubles *supports = &trial->profile->supports;
  double front = INFINITY, rear = -INFINITY;
  for (int i = 0; i < supports->count; i++) {
    front = fmin(front, supports->at[i]);
    rear = fmax(rear, supports->at[i]);
  }
  const double least = MIN_OVERHANG * trial->mesh->high[0];
  if (front < least || rear - front < least) return SUCCESS;
  NodalForces forces = {0};
  add_point_force(trial, 0, 1, 0, &forces);
  add_point_force(trial, front, -rear / (rear - front), 0, &forces);
  return try_forces(trial, rear, &forces);
}

// Behind a short overhang, the nose's axial compliance is that of a few corners.
static Error try_short_overhangs(Trial *trial) {
  const Doubles *supports = &trial->profile->supports;
  const double radius = trial->mesh->high[0];
  for (int i = 0; i < supports->count; i++)
    if (supports->at[i] > MIN_OVERHANG * radius && supports->at[i] < 2 * radius)
      TRY(try_force(trial, 0, 0, supports->at[i]));
  return SUCCESS;
}

static Error try_all(Trial *trial) {
  const Profile *profile = trial->profile;
  for (int i = 0; i < profile->seats.count; i += 1 + profile->seats.count / MAX_SEATS) {
    const Seat *seat = &profile->seats.at[i];
    const double z = middle_of(trial, seat);
    TRY(seat->high > seat->low ? try_pressure(trial, seat, false)
                               : try_force(trial, z, 1, find_reaction(trial, z)));
  }
  for (int i = 0; i < profile->flat_seats.count; i++)
    TRY(try_pressure(trial, &profile->flat_seats.at[i], true));
  TRY(try_short_overhangs(trial));
  return try_lever(trial);
}

Error trial_loads_error(const MeshPair *meshes, const Profile *profile, Compliance *worst) {
  const SolidMesh *mesh = mesh_pair_fine(meshes);
  Integers facets = {0};
  for (int f = 0; f < mesh->boundary.count; f++) PUSH(facets, f);
  Trial trial = {
      .meshes = meshes, .profile = profile, .mesh = mesh, .surface = patch_of_facets(mesh, &facets)};
  const Error failure = try_all(&trial);
  *worst = trial.worst;
  free(trial.surface.at);
  free(facets.at);
  return failure;
}
