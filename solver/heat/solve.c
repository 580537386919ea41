// One solve of the circuit for the supports' last evaluation, and the estimate of its fields' errors. It
// shares model.h.
#include "solver/heat/model.h"
#include "solver/heat/rolling_heat.h"
#include "solver/numerics/anderson.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/ranks.h"

// A field's faces are corrected until a round changes this share of what the first solve did, or so many K.
static const double CORRECTED_SHARE = 0.03, CORRECTED_CHANGE = 1e-5;
static const double LAST_CHANGE = 0.5; // K: the loosest tolerance of an iteration
enum { MAX_CORRECTIONS = 20 };         // the next solve goes on from there

// Each ring takes half, or all if the other is adiabatic.
static void add_rolling_heat(const HeatModel *model, const ThermalBearing *bearing, double *loads) {
  const Support *support = bearing->support;
  const RollingSpec *spec = support->spec->rolling;
  const WallFace *inner = &bearing->sides[MOVING].seat;
  const WallFace *outer = &bearing->sides[FIXED].seat;
  const int rings = wall_face_exists(inner) + wall_face_exists(outer);
  const double power =
      rolling_friction_torque(spec, support->speed, support->gross_force) * fabs(support->speed);
  if (wall_face_exists(inner)) loads[inner->nodes.local] += power / rings;
  if (wall_face_exists(outer)) loads[outer->nodes.local] += power / rings;
  if (rings == SIDES)
    circuit_join_once(model->circuit, inner->nodes.global, outer->nodes.global,
                      ring_conductance(spec, support->speed));
}

static void assemble(HeatModel *model, Moment moment, double *loads) {
  for (int i = 0; i < model->boundaries.count; i++)
    boundary_load(&model->boundaries.at[i], model->spec->thermal.ambient_temperature, moment, loads);
  for (int s = 0; s < model->bearings.count; s++) {
    ThermalBearing *bearing = &model->bearings.at[s];
    if (bearing->oil.support) oil_cells_assemble(&bearing->oil, model->circuit, loads);
    if (bearing->support->spec->rolling && model->is_first_rank) add_rolling_heat(model, bearing, loads);
  }
}

static bool has_field(const HeatModel *model) {
  for (int s = 0; s < model->bearings.count; s++)
    if (model->bearings.at[s].oil.is_field) return true;
  return false;
}

// Defect correction: the circuit is of first order, and its loads make up the difference.
typedef struct {
  HeatModel *model;
  int count;
  const double *loads;  // without the faces'
  double *all_loads;    // with them
  double *temperatures; // so far
  double *change;       // of the last round
} Correction;

static Error find_change(const Correction *self, CircuitEffort effort) {
  const HeatModel *model = self->model;
  memcpy(self->all_loads, self->loads, self->count * sizeof(double));
  for (int s = 0; s < model->bearings.count; s++) {
    OilCells *oil = &model->bearings.at[s].oil;
    if (oil->is_field) TRY(oil_cells_load_faces(oil, self->temperatures, self->all_loads));
  }
  return circuit_balance(model->circuit, effort, self->all_loads, self->temperatures, self->change);
}

static double size_of_change(const Correction *self) {
  return max_over_ranks(self->model->comm, largest_magnitude(self->change, self->count));
}

static void make_change(const Correction *self) {
  for (int i = 0; i < self->count; i++) self->temperatures[i] += self->change[i];
}

// A change that may be the last ends with a round that is solved well, so that the energy balances.
static Error correct(const Correction *self, Anderson *anderson) {
  TRY(find_change(self, CIRCUIT_ROUGHLY));
  const double first = size_of_change(self);
  const double enough = fmax(CORRECTED_SHARE * first, CORRECTED_CHANGE);
  make_change(self);
  for (int round = 0; round < MAX_CORRECTIONS; round++) {
    TRY(find_change(self, CIRCUIT_ONE_SWEEP));
    const double size = size_of_change(self);
    anderson_step(anderson, self->temperatures, self->change);
    make_change(self);
    if (!(size > enough)) break;
  }
  if (first > LAST_CHANGE) return SUCCESS;
  TRY(find_change(self, CIRCUIT_WELL));
  make_change(self);
  return SUCCESS;
}

// Two digits do, unless the change is so small that it may be the last.
static Error solve_without_faces(const HeatModel *model, const double *loads, const double *temperatures,
                                 double *change) {
  const int count = circuit_count(model->circuit);
  TRY(circuit_balance(model->circuit, CIRCUIT_ROUGHLY, loads, temperatures, change));
  if (max_over_ranks(model->comm, largest_magnitude(change, count)) > LAST_CHANGE) return SUCCESS;
  double *nearer = NEW(double, count);
  for (int i = 0; i < count; i++) nearer[i] = temperatures[i] + change[i];
  const Error error = circuit_balance(model->circuit, CIRCUIT_WELL, loads, nearer, change);
  for (int i = 0; i < count; i++) change[i] += nearer[i] - temperatures[i];
  free(nearer);
  return error;
}

static Error solve_with_faces(HeatModel *model, const double *loads, const double *temperatures,
                              double *change) {
  const int count = circuit_count(model->circuit);
  const Correction self = {.model = model,
                           .count = count,
                           .loads = loads,
                           .all_loads = NEW(double, count),
                           .temperatures = memcpy(NEW(double, count), temperatures, count * sizeof(double)),
                           .change = change};
  Anderson *anderson = anderson_create(model->comm, count, circuit_ownership(model->circuit));
  const Error error = correct(&self, anderson);
  for (int i = 0; i < count; i++) change[i] = self.temperatures[i] - temperatures[i];
  anderson_destroy(anderson);
  free(self.all_loads);
  free(self.temperatures);
  return error;
}

Error heat_model_solve(HeatModel *model, TimeStep step, Moment moment, const double *temperatures,
                       double *change) {
  double *loads = NEW(double, circuit_count(model->circuit));
  assemble(model, moment, loads);
  Error error = circuit_commit(model->circuit, step);
  if (!failed(error))
    error = has_field(model) ? solve_with_faces(model, loads, temperatures, change)
                             : solve_without_faces(model, loads, temperatures, change);
  free(loads);
  return error;
}

static Error estimate(HeatModel *model, const double *temperatures, double *defects, double *errors) {
  for (int s = 0; s < model->bearings.count; s++) {
    const OilCells *oil = &model->bearings.at[s].oil;
    if (oil->is_field) TRY(oil_cells_load_defects(oil, temperatures, defects));
  }
  TRY(circuit_balance(model->circuit, CIRCUIT_ROUGHLY, defects, NULL, errors));
  for (int s = 0; s < model->bearings.count; s++) {
    OilCells *oil = &model->bearings.at[s].oil;
    if (oil->is_field) oil_cells_note_errors(oil, errors);
  }
  return SUCCESS;
}

Error heat_model_estimate_errors(HeatModel *model, const double *temperatures) {
  if (!has_field(model)) return SUCCESS;
  double *defects = NEW(double, circuit_count(model->circuit));
  double *errors = NEW(double, circuit_count(model->circuit));
  const Error error = estimate(model, temperatures, defects, errors);
  free(defects);
  free(errors);
  return error;
}
