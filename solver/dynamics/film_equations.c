#include "solver/dynamics/film_equations.h"

#include "solver/dynamics/contact.h"
#include "solver/dynamics/control_equations.h"
#include "solver/dynamics/feed_equations.h"
#include "solver/numerics/dense.h"

static const double FLOW_SCALE = 1e-6; // m3/s: a typical change of a pocket's outflow
// A floating pad has just enough damping to decide its place where its film has wholly cavitated. This is the
// time, in s, in which the film's gross force would move it by a clearance.
static const double PAD_DAMPING_TIME = 1e-8;
static const double IDLE_RETURN_TIME = 1e-3; // s: in which an unloaded pad returns against that damping

// Dual numbers, by gap mode.
typedef struct {
  double *q, *q_rate, *forces;
} ModeDuals;

static void add_inputs(Equations *equations, int count, double scale) {
  for (int i = 0; i < count; i++) add_unknown(equations, (Unknown){.scale = scale});
}

void film_add_unknowns(Mount *mount, Equations *equations) {
  const Support *support = mount->support;
  mount->first_freedom = equations->unknowns.count;
  for (int i = 0; i < mount->film->freedom_count; i++) {
    const int axis = mount->film->freedom_axis + i;
    add_unknown(
        equations,
        (Unknown){.equilibrium = support->q[axis], .scale = support->units[axis], .has_error_control = true});
  }
  controller_add_unknowns(mount, equations);
  feeds_add_unknowns(mount, equations);
  mount->first_input = equations->unknowns.count;
  if (!mount_input_count(mount)) return;
  add_inputs(equations, mount->count, FORCE_SCALE);
  add_inputs(equations, mount->pocket_count, FLOW_SCALE);
  add_inputs(equations, mount->pocket_count, 1);
}

// The gap feels the shaft's displacement less a floating pad's own.
static void set_gap_modes(const Mount *mount, const Equations *equations, const ModeDuals *modes) {
  const FilmSupport *film = mount->film;
  for (int j = 0; j < mount->count; j++) {
    double *q = dual_at(equations, modes->q, j);
    double *q_rate = dual_at(equations, modes->q_rate, j);
    add_value(equations, q, 1, mount->first_displacement + j);
    add_rate(equations, q_rate, 1, mount->first_displacement + j);
    if (mount->axes[j] >= RIGID_AXES) continue;
    for (int i = 0; i < film->freedom_count; i++) {
      const double along = film->freedoms[i].along[mount->axes[j]];
      add_value(equations, q, -along, mount->first_freedom + i);
      add_rate(equations, q_rate, -along, mount->first_freedom + i);
    }
  }
}

// The pockets' pressures are unknowns, so the film takes them as they are. This also notes their outflows.
static Error impose_pressures(void *context, const PocketFlows *flows, double *pressures) {
  const FilmTrial *trial = context;
  for (int k = 0; k < flows->count; k++) pressures[k] = trial->pocket_pressures[k];
  for (int k = 0; k < flows->count; k++) {
    const double *admittances = flows->admittance + (size_t)k * flows->count;
    trial->outflows[k] = flows->outflow[k] + dot(admittances, pressures, flows->count);
  }
  return SUCCESS;
}

// Of one force or one outflow.
typedef struct {
  const double *by_q, *by_rate; // [gap mode]
  const double *by_pressure;    // [pocket]
} FilmPartials;

static void add_film_partials(const Mount *mount, const Equations *equations, const ModeDuals *modes,
                              FilmPartials partials, double *dual) {
  for (int j = 0; j < mount->count; j++) {
    add_chain(equations, dual, partials.by_q[j], dual_at(equations, modes->q, j));
    add_chain(equations, dual, partials.by_rate[j], dual_at(equations, modes->q_rate, j));
  }
  for (int k = 0; k < mount->pocket_count; k++)
    add_partial(equations, dual, partials.by_pressure[k], mount->pockets[k].pressure);
}

// Sets the forces with their derivatives, and adds the outflows' derivatives.
static void differentiate(const Mount *mount, const Equations *equations, const ModeDuals *modes) {
  const FilmPair *film = &mount->film->film;
  const FilmResponse *response = film_pair_response(film);
  const size_t mode_count = (size_t)mount->count, pocket_count = (size_t)mount->pocket_count;
  for (int i = 0; i < mount->count; i++) {
    const FilmPartials partials = {.by_q = response->force_by_q + i * mode_count,
                                   .by_rate = response->force_by_rate + i * mode_count,
                                   .by_pressure = response->force_by_pressure + i * pocket_count};
    double *force = dual_at(equations, modes->forces, i);
    force[0] = response->force[i];
    add_film_partials(mount, equations, modes, partials, force);
  }
  for (int k = 0; k < mount->pocket_count; k++) {
    const FilmPartials partials = {.by_q = response->flow_by_q + k * mode_count,
                                   .by_rate = response->flow_by_rate + k * mode_count,
                                   .by_pressure = film_pair_flows(film)->admittance + k * pocket_count};
    add_film_partials(mount, equations, modes, partials, dual_at(equations, mount->outflows, k));
  }
}

static Error answer_trial(const Mount *mount, JacobianKind jacobian, FilmTrial *trial) {
  FilmPair *film = &mount->film->film;
  bool is_answered = false;
  if (mount->forecast && jacobian == JACOBIAN_NONE)
    TRY(forecast_answer(mount->forecast, trial, mount->film_tolerance, &is_answered));
  if (is_answered) return SUCCESS;
  TRY(film_pair_solve(film, trial->motion, (PocketBalance){.solve = impose_pressures, .context = trial}));
  film_pair_forces(film, trial->forces);
  if (mount->forecast) forecast_note(mount->forecast, trial, jacobian != JACOBIAN_NONE);
  if (jacobian == JACOBIAN_NONE) return SUCCESS;
  return film_pair_linearise(film, jacobian == JACOBIAN_EXACT ? film_linearise : film_linearise_only_finely);
}

static void take_answer(const Mount *mount, const Equations *equations, const FilmTrial *trial,
                        const ModeDuals *modes) {
  for (int k = 0; k < mount->pocket_count; k++) *dual_at(equations, mount->outflows, k) = trial->outflows[k];
  for (int j = 0; j < mount->count; j++) *dual_at(equations, modes->forces, j) = trial->forces[j];
  if (has_derivatives(equations)) differentiate(mount, equations, modes);
}

static Error solve_film(Mount *mount, const Equations *equations, JacobianKind jacobian,
                        const ModeDuals *modes) {
  FilmSupport *film = mount->film;
  FilmMotion motion = {.sliding = film->sliding};
  for (int j = 0; j < mount->count; j++) {
    motion.q[j] = *dual_at(equations, modes->q, j);
    motion.q_rate[j] = *dual_at(equations, modes->q_rate, j);
  }
  mount->min_gap = gap_least(&film->modes, motion.q, NULL);
  if (!(mount->min_gap > 0)) return FAILURE(ERROR_GAP_CLOSED);
  if (jacobian == JACOBIAN_KEPT && film->is_measured) {
    TRY(film->coefficients_error);
    for (int k = 0; k < mount->pocket_count; k++)
      *dual_at(equations, mount->outflows, k) = film->network->flows[k];
    differentiate(mount, equations, modes);
    return SUCCESS;
  }
  double forces[MAX_COORDINATES];
  double *pressures = NEW(double, mount->pocket_count);
  for (int k = 0; k < mount->pocket_count; k++) pressures[k] = equations->values[mount->pockets[k].pressure];
  FilmTrial trial = {.motion = &motion,
                     .pocket_pressures = pressures,
                     .forces = forces,
                     .outflows = NEW(double, mount->pocket_count)};
  const Error error = answer_trial(mount, jacobian, &trial);
  if (!failed(error)) take_answer(mount, equations, &trial, modes);
  free(pressures);
  free(trial.outflows);
  return error;
}

// Adds a run of inputs to some dual numbers. Each input's own equation is that it is zero.
static void write_input_run(const Equations *equations, int first, int count, double *duals) {
  for (int i = 0; i < count; i++) {
    add_value(equations, dual_at(equations, duals, i), 1, first + i);
    add_value(equations, residual_of(equations, first + i), 1, first + i);
  }
}

static void write_inputs(const Mount *mount, const Equations *equations, double *forces) {
  if (!mount_input_count(mount)) return;
  const int first_outflow = mount->first_input + mount->count;
  const int first_signal = first_outflow + mount->pocket_count;
  write_input_run(equations, mount->first_input, mount->count, forces);
  write_input_run(equations, first_outflow, mount->pocket_count, mount->outflows);
  write_input_run(equations, first_signal, mount->pocket_count, mount->signals);
}

// A pad whose film carries nothing has nothing to decide its place, so it is lightly tied to the part.
static void tie_idle_pad(const Mount *mount, const Equations *equations, int index, double *residual) {
  const double *along = mount->film->freedoms[index].along;
  const double damping = PAD_DAMPING_TIME * film_floating_stiffness(mount->support);
  const double stiffness = damping / IDLE_RETURN_TIME;
  add_rate(equations, residual, damping, mount->first_freedom + index);
  add_change(equations, residual, stiffness, mount->first_freedom + index);
  for (int j = 0; j < mount->count && mount->axes[j] < RIGID_AXES; j++) {
    const double share = along[mount->axes[j]] / dot(along, along, RIGID_AXES);
    add_rate(equations, residual, -share * damping, mount->first_displacement + j);
    add_change(equations, residual, -share * stiffness, mount->first_displacement + j);
  }
}

// A floating pad has no mass, so the film's force along each freedom balances its mounting's.
static void write_floating_pad(const Mount *mount, const Equations *equations, double *forces) {
  const double damping = PAD_DAMPING_TIME * mount->support->gross_force / mount_film_spec(mount)->clearance;
  for (int i = 0; i < mount->film->freedom_count; i++) {
    const Freedom *freedom = &mount->film->freedoms[i];
    double *residual = residual_of(equations, mount->first_freedom + i);
    residual[0] = -freedom->force;
    add_rate(equations, residual, damping, mount->first_freedom + i);
    if (mount->film->is_idle) tie_idle_pad(mount, equations, i, residual);
    for (int j = 0; j < mount->count; j++)
      if (mount->axes[j] < RIGID_AXES)
        add_dual(equations, residual, freedom->along[mount->axes[j]], dual_at(equations, forces, j));
  }
}

// Each residual is   f - (the film's force),   of which system.c writes the first term.
static void write_forces(const Mount *mount, const Equations *equations, double *forces) {
  for (int j = 0; j < mount->count; j++)
    add_dual(equations, residual_of(equations, mount->first_force + j), -1, dual_at(equations, forces, j));
}

Error film_write_equations(Mount *mount, const Equations *equations, JacobianKind jacobian) {
  free(mount->outflows);
  free(mount->signals);
  mount->outflows = new_duals(equations, mount->pocket_count);
  mount->signals = new_duals(equations, mount->pocket_count);
  const ModeDuals modes = {.q = new_duals(equations, mount->count),
                           .q_rate = new_duals(equations, mount->count),
                           .forces = new_duals(equations, mount->count)};
  set_gap_modes(mount, equations, &modes);
  const Error error = solve_film(mount, equations, jacobian, &modes);
  if (!failed(error)) {
    contact_add_forces(mount, equations, modes.q, modes.forces);
    write_inputs(mount, equations, modes.forces);
    write_floating_pad(mount, equations, modes.forces);
    write_forces(mount, equations, modes.forces);
    controller_write_equations(mount, equations, modes.q);
  }
  free(modes.q);
  free(modes.q_rate);
  free(modes.forces);
  return error_in(error, mount_name(mount));
}
