#include "solver/dynamics/system.h"

#include "solver/coupling/members.h"

#include <string.h>

static const double LENGTH_UNIT = 1e-5, FORCE_UNIT = 1e3, MIN_RATE_UNIT = 1e3;

// Seats, bushes, collars and the housing have no mass.
static void add_mountings(System *system) {
  const State *state = system->state;
  const Bodies *bodies = system->shaft->includes_bodies ? NULL : state->bodies;
  const size_t interfaces = (size_t)system->shaft->interfaces, own = (size_t)state_interface_count(state);
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int axis = 0; axis < RIGID_AXES; axis++)
      system->flexibility[(mount->first_interface + axis) * (interfaces + 1)] +=
          seat_compliance(mount->support->spec, axis);
  for (int b = 0; bodies && b < bodies->members.count; b++) {
    const Member *member = &bodies->members.at[b];
    if (member->body->role == BODY_SHAFT) continue;
    for (const double *generalised = member->generalised.at;
         generalised < member->generalised.at + member->generalised.count; generalised += own)
      for (size_t i = 0; i < own; i++)
        for (size_t j = 0; j < own && generalised[i] != 0; j++)
          system->flexibility[i * interfaces + j] += generalised[i] * generalised[j];
  }
}

static double damping_along(const Bearing *bearing, int axis) {
  return or_else(rate_along(&bearing->damping, axis), 0);
}

static Mount mount_create(Support *support, int first_interface, Equations *equations) {
  Mount mount = {support, support->spec->film ? support->state : NULL, first_interface, .gap = INFINITY};
  for (int axis = 0; axis < SENSED; axis++) mount.loops[axis].reading = mount.loops[axis].output = NO_UNKNOWN;
  for (int j = 0; mount.film && j < mount.film->modes.count; j++)
    mount.axes[mount.count++] = mount.film->modes.axis[j];
  for (int axis = 0; !mount.film && axis < RIGID_AXES; axis++)
    if (bearing_holds(support->spec, axis) || damping_along(support->spec, axis) > 0)
      mount.axes[mount.count++] = axis;
  mount.places = equations->unknowns.count;
  for (int j = 0; j < mount.count; j++)
    add_unknown(equations, support->q[mount.axes[j]], support->units[mount.axes[j]], mount.film);
  mount.forces = equations->unknowns.count;
  for (int j = 0; j < mount.count; j++)
    add_unknown(equations, support->force[mount.axes[j]],
                FORCE_UNIT * (axis_is_tilt(mount.axes[j]) ? LENGTH_UNIT / support->units[AXIS_RX] : 1),
                false);
  if (mount.film) film_mount_create(&mount, equations);
  return mount;
}

System system_create(const State *state, const Reduction *shaft) {
  const Structure *structure = &state->structure;
  const size_t interfaces = (size_t)shaft->interfaces;
  System system = {state, shaft, .drop = NO_UNKNOWN, .flexibility = NEW(double, interfaces *interfaces)};
  Equations *equations = &system.equations;
  for (int k = 0; k < shaft->count; k++) add_unknown(equations, 0, LENGTH_UNIT, true);
  for (int k = 0; k < shaft->count; k++)
    add_unknown(equations, 0, LENGTH_UNIT * fmax(shaft->frequencies[k], MIN_RATE_UNIT), false);
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes)
    PUSH(system.mounts, mount_create(structure->supports.at[s], first, equations));
  for (int i = 0, n = system.mounts.count; i < n * n; i++)
    if (system.mounts.at[i / n].support->partner == system.mounts.at[i % n].support)
      system.mounts.at[i / n].partner = &system.mounts.at[i % n];
  for (int s = 0; s < system.mounts.count; s++)
    system.has_cavity |= system.mounts.at[s].film && system.mounts.at[s].film->measures.has_cavity;
  const SupplyDraw draw = structure_draw(structure);
  if (draw.row) system.drop = add_unknown(equations, draw.drop, state->spec->supply.pressure, false);
  memcpy(system.flexibility, shaft->residual, interfaces * interfaces * sizeof(double));
  add_mountings(&system);
  system.starts = NEW(double, system_size(&system));
  for (int i = 0; i < system_size(&system); i++) system.starts[i] = equations->unknowns.at[i].start;
  equations->rows = NEW(double, (size_t)system_size(&system) * (1 + 2 * system_size(&system)));
  return system;
}

double mount_gap(const Mount *mount, const double *values) {
  const Support *support = mount->support;
  if (!mount->film) return INFINITY;
  double q[MAX_COORDINATES] = {0};
  for (int j = 0; j < mount->count; j++) q[mount->axes[j]] = values[mount->places + j];
  for (int i = 0; i < mount->film->freedom_count; i++)
    q[mount->film->freedom_axis + i] = values[mount->freedoms + i];
  return support_gap_ratio(support, q) * support->spec->film->contact_gap;
}

void system_free(System *system) {
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    free(mount->pockets), free(mount->outflows), free(mount->signals);
  }
  void *parts[] = {system->mounts.at, system->equations.unknowns.at, system->equations.rows,
                   system->flexibility, system->starts};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  *system = (System){0};
}

// The unknown that follows one of a support's interface coordinates, and that interface coordinate: its
// places, then what its sensors read. False after the last.
static bool follower(const Mount *mount, int index, int *unknown, int *interface) {
  const int axis = index - mount->count;
  if (axis >= SENSED) return false;
  *unknown = axis < 0 ? mount->places + index : mount->loops[axis].reading;
  *interface = mount->first_interface + (axis < 0 ? mount->axes[index] : mount->support->sensor_axis + axis);
  return true;
}

void system_add_load(const System *system, int interface, double force, double *column, size_t stride) {
  const Reduction *shaft = system->shaft;
  const double *flexibility = system->flexibility + (size_t)interface * shaft->interfaces;
  for (int k = 0; k < shaft->count; k++)
    column[(shaft->count + k) * stride] += force * shaft->generalised[k * shaft->interfaces + interface];
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int j = 0, unknown, followed; follower(mount, j, &unknown, &followed); j++)
      if (unknown != NO_UNKNOWN) column[unknown * stride] += force * flexibility[followed];
}

void system_gauge(const System *system, int interface, double *row) {
  const Reduction *shaft = system->shaft;
  memset(row, 0, system_size(system) * sizeof(double));
  for (int k = 0; k < shaft->count; k++) row[k] = shaft->generalised[k * shaft->interfaces + interface];
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int j = 0; j < mount->count; j++)
      row[mount->forces + j] =
          system->flexibility[interface * shaft->interfaces + mount->first_interface + mount->axes[j]];
}

static void write_shaft(const System *system) {
  const Equations *equations = &system->equations;
  const Reduction *shaft = system->shaft;
  const Case *spec = system->state->spec;
  const int n = shaft->count;
  for (int k = 0; k < n; k++) {
    double *row = row_of(equations, n + k);
    const double frequency = shaft->frequencies[k];
    add_rate(equations, row_of(equations, k), 1, k);
    add_value(equations, row_of(equations, k), -1, n + k);
    add_value(equations, row, shaft->total_mass * frequency * frequency, k);
    add_value(equations, row, 2 * spec->shaft.damping_ratio * shaft->total_mass * frequency, n + k);
    for (int j = 0; j < n; j++) {
      add_rate(equations, row, shaft->mass[k * n + j], n + j);
      add_value(equations, row, system->state->point.speed * shaft->gyroscopic[k * n + j], n + j);
    }
  }
}

// Its places follow the shaft, and its forces load it.
static void write_joint(const System *system, const Mount *mount) {
  const Equations *equations = &system->equations;
  const Reduction *shaft = system->shaft;
  for (int j = 0, unknown, interface; follower(mount, j, &unknown, &interface); j++) {
    if (unknown == NO_UNKNOWN) continue;
    double *row = row_of(equations, unknown);
    add_change(equations, row, 1, unknown);
    for (int k = 0; k < shaft->count; k++)
      add_value(equations, row, -shaft->generalised[k * shaft->interfaces + interface], k);
    if (j >= mount->count) continue;
    const int force = mount->forces + j;
    add_value(equations, row_of(equations, force), 1, force);
    system_add_load(system, interface, system->starts[force] - equations->values[force], equations->rows,
                    equations->width);
    if (has_slopes(equations))
      system_add_load(system, interface, -1, equations->rows + 1 + force, equations->width);
  }
}

// A spring or a rolling bearing, with a damper beside it.
static Error write_elastic(const Mount *mount, const Equations *equations) {
  Support *support = mount->support;
  double q[MAX_COORDINATES];
  memcpy(q, support->q, sizeof q);
  for (int j = 0; j < mount->count; j++) q[mount->axes[j]] = equations->values[mount->places + j];
  TRY(support_evaluate(support, q));
  for (int i = 0; i < mount->count; i++) {
    double *row = row_of(equations, mount->forces + i);
    row[0] -= support->force[mount->axes[i]];
    add_rate(equations, row, damping_along(support->spec, mount->axes[i]), mount->places + i);
    for (int j = 0; j < mount->count && has_slopes(equations); j++)
      row[1 + mount->places + j] += support->tangent[mount->axes[i]][mount->axes[j]];
  }
  return SUCCESS;
}

// A failing supply loses its set pressure and its flow alike, and its balance is homogeneous in those.
static void write_feeds(const System *system, double share) {
  static const double MIN_SHARE = 1e-9;
  const Equations *equations = &system->equations;
  const Supply supply = {fmax(share, MIN_SHARE), system->drop, new_duals(equations, 1)};
  for (int s = 0; s < system->mounts.count; s++) feeds_evaluate(&system->mounts.at[s], equations, &supply);
  if (supply.drop != NO_UNKNOWN) {
    double *row = row_of(equations, supply.drop);
    const SupplyBalance balance = supply_balance(
        system->state->spec, equations->values[supply.drop] / supply.share, supply.flow[0] / supply.share);
    add_value(equations, row, balance.by_drop, supply.drop);
    add_slopes(equations, row, balance.by_flow, supply.flow);
    row[0] = supply.share * balance.error;
  }
  free(supply.flow);
}

Error system_evaluate(System *system, const double *values, const double *rates, Excitation excitation,
                      Slopes slopes) {
  Equations *equations = &system->equations;
  equations->values = values, equations->rates = rates;
  equations->width = slopes == SLOPES_NONE ? 1 : 1 + 2 * system_size(system);
  memset(equations->rows, 0, (size_t)system_size(system) * equations->width * sizeof(double));
  for (Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    TRY(mount->film ? film_mount_evaluate(mount, equations, slopes == SLOPES_FINE)
                    : write_elastic(mount, equations));
  write_feeds(system, excitation.supply_share);
  write_shaft(system);
  for (int s = 0; s < system->mounts.count; s++) write_joint(system, &system->mounts.at[s]);
  for (int interface = 0; interface < system->shaft->interfaces && excitation.forces; interface++)
    if (excitation.forces[interface] != 0)
      system_add_load(system, interface, -excitation.forces[interface], equations->rows, equations->width);
  return SUCCESS;
}

void system_add_jacobian(const System *system, double by_value, double by_rate, double *matrix) {
  const Equations *equations = &system->equations;
  const int n = system_size(system);
  for (int i = 0; i < n; i++) {
    const double *slopes = row_of(equations, i) + 1;
    for (int j = 0; j < n; j++)
      matrix[(size_t)i * n + j] +=
          (by_value * slopes[j] + by_rate * slopes[n + j]) * equations->unknowns.at[j].unit;
  }
}
