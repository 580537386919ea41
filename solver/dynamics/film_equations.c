// A film in motion. It has no memory: its pressure follows the gap, the gap's rate and the pockets'
// pressures.
#include "solver/dynamics/mount.h"

#include <string.h>

static const double FORCE_INPUT = 1e3, FLOW_INPUT = 1e-6; // typical

void film_mount_create(Mount *mount, Equations *equations) {
  const Support *support = mount->support;
  const FilmSupport *film = mount->film;
  mount->freedoms = equations->unknowns.count;
  for (int axis = film->freedom_axis; axis < film->freedom_axis + film->freedom_count; axis++)
    add_unknown(equations, support->q[axis], support->units[axis], true);
  controller_create(mount, equations);
  feeds_create(mount, equations);
  mount->inputs = equations->unknowns.count;
  for (int i = 0; i < mount_input_count(mount); i++) {
    const double unit = i < mount->count                         ? FORCE_INPUT
                        : i < mount->count + mount->pocket_count ? FLOW_INPUT
                                                                 : 1;
    add_unknown(equations, 0, unit, false);
  }
}

// The dual numbers of the gap's modes, and after them those of their rates: the place, less a floating pad's
// own.
static double *find_modes(const Mount *mount, const Equations *equations) {
  const FilmSupport *film = mount->film;
  double *modes = new_duals(equations, 2 * mount->count);
  for (int j = 0; j < mount->count; j++) {
    double *mode = dual_at(equations, modes, j), *rate = dual_at(equations, modes, mount->count + j);
    add_value(equations, mode, 1, mount->places + j);
    add_rate(equations, rate, 1, mount->places + j);
    for (int i = 0; i < film->freedom_count && mount->axes[j] < RIGID_AXES; i++) {
      add_value(equations, mode, -film->freedoms[i].along[mount->axes[j]], mount->freedoms + i);
      add_rate(equations, rate, -film->freedoms[i].along[mount->axes[j]], mount->freedoms + i);
    }
  }
  return modes;
}

typedef struct {
  const Mount *mount;
  const Equations *equations;
} Given;

// The pockets' pressures are unknowns, so the film takes them as they are.
static Error take_pressures(void *context, const PocketFlows *flows, double *pressures) {
  const Given *given = context;
  const Mount *mount = given->mount;
  for (int k = 0; k < flows->count; k++) pressures[k] = given->equations->values[mount->pockets[k].pressure];
  for (int k = 0; k < flows->count; k++)
    *dual_at(given->equations, mount->outflows, k) =
        flows->outflow[k] + dot(flows->admittance + (size_t)k * flows->count, pressures, flows->count);
  return SUCCESS;
}

// Without the derivatives, which cost a solve for each mode.
static void integrate_pressure(const Film *film, int modes, double *forces) {
  const FilmGrid *grid = film_grid(film);
  for (int slot = REGION_POCKET; slot < film_grid_first_ghost(grid); slot++) {
    const double pressure = film_pressure(film, slot), *weights = grid->weights + (size_t)slot * modes;
    for (int j = 0; j < modes; j++) forces[j] += weights[j] * pressure;
  }
  MPI_Allreduce(MPI_IN_PLACE, forces, modes, MPI_DOUBLE, MPI_SUM, grid->comm);
}

static void add_film_slopes(const Mount *mount, const Equations *equations, double *modes, const double *by_q,
                            const double *by_rate, const double *by_pressure, double *dual) {
  for (int j = 0; j < mount->count; j++) {
    add_slopes(equations, dual, by_q[j], dual_at(equations, modes, j));
    add_slopes(equations, dual, by_rate[j], dual_at(equations, modes, mount->count + j));
  }
  for (int k = 0; k < mount->pocket_count; k++) dual[1 + mount->pockets[k].pressure] += by_pressure[k];
}

static Error linearise(const Mount *mount, const Equations *equations, bool is_fine, double *modes,
                       double *forces) {
  Film *film = mount->film->film;
  const size_t m = (size_t)mount->count, n = (size_t)mount->pocket_count;
  TRY(film_linearise(film));
  if (is_fine) TRY(film_linearise_finely(film));
  const FilmResponse *response = film_response(film);
  for (size_t i = 0; i < m; i++) {
    double *force = dual_at(equations, forces, (int)i);
    force[0] = response->force[i];
    add_film_slopes(mount, equations, modes, response->force_by_q + i * m, response->force_by_rate + i * m,
                    response->force_by_pressure + i * n, force);
  }
  for (size_t k = 0; k < n; k++)
    add_film_slopes(mount, equations, modes, response->flow_by_q + k * m, response->flow_by_rate + k * m,
                    film_pocket_flows(film)->admittance + k * n, dual_at(equations, mount->outflows, (int)k));
  return SUCCESS;
}

// A floating pad has no mass, so the film's force along each freedom balances its mounting's. That has a
// trace of damping, which decides the pad's place where its film has wholly cavitated.
static void write_forces(const Mount *mount, const Equations *equations, double *forces) {
  const FilmSupport *film = mount->film;
  static const double TRACE =
      1e-8; // s: the time in which the film's gross force would move it by a clearance
  for (int i = 0; i < film->freedom_count; i++) {
    double *row = row_of(equations, mount->freedoms + i);
    row[0] = -film->freedoms[i].force;
    add_rate(equations, row, TRACE * mount->support->gross_force / mount->support->spec->film->clearance,
             mount->freedoms + i);
  }
  for (int j = 0; j < mount->count; j++) {
    add_dual(equations, row_of(equations, mount->forces + j), -1, dual_at(equations, forces, j));
    for (int i = 0; i < film->freedom_count && mount->axes[j] < RIGID_AXES; i++)
      add_dual(equations, row_of(equations, mount->freedoms + i), film->freedoms[i].along[mount->axes[j]],
               dual_at(equations, forces, j));
  }
}

static void add_inputs(const Mount *mount, const Equations *equations, double *forces) {
  for (int i = 0; i < mount_input_count(mount); i++) {
    const int k = i - mount->count;
    double *dual = k < 0                     ? dual_at(equations, forces, i)
                   : k < mount->pocket_count ? dual_at(equations, mount->outflows, k)
                                             : dual_at(equations, mount->signals, k - mount->pocket_count);
    add_value(equations, dual, 1, mount->inputs + i);
    add_value(equations, row_of(equations, mount->inputs + i), 1, mount->inputs + i);
  }
}

static Error solve_film(const Mount *mount, const Equations *equations, const FilmMotion *motion) {
  if (!(mount->gap > 0)) return FAILURE(ERROR_GAP_CLOSED);
  Given given = {.mount = mount, .equations = equations};
  return film_solve(mount->film->film, motion, (PocketBalance){.solve = take_pressures, .context = &given});
}

Error film_mount_evaluate(Mount *mount, const Equations *equations, bool is_fine) {
  FilmSupport *film = mount->film;
  double *modes = find_modes(mount, equations), *forces = new_duals(equations, mount->count);
  FilmMotion motion = {.sliding = film->sliding};
  for (int j = 0; j < mount->count; j++) {
    motion.q[j] = *dual_at(equations, modes, j);
    motion.q_rate[j] = *dual_at(equations, modes, mount->count + j);
  }
  free(mount->outflows), free(mount->signals);
  mount->outflows = new_duals(equations, mount->pocket_count);
  mount->signals = new_duals(equations, mount->pocket_count);
  mount->gap = gap_least(&film->modes, motion.q, NULL);
  Error error = solve_film(mount, equations, &motion);
  if (!failed(error) && has_slopes(equations)) error = linearise(mount, equations, is_fine, modes, forces);
  if (!failed(error)) {
    if (!has_slopes(equations)) integrate_pressure(film->film, mount->count, forces);
    if (mount->gap < mount->support->spec->film->contact_gap)
      add_contact(mount, equations, motion.q, modes, forces);
    add_inputs(mount, equations, forces);
    write_forces(mount, equations, forces);
    controller_evaluate(mount, equations, modes);
  }
  free(modes), free(forces);
  return error_in(error, mount->support->spec->name);
}
