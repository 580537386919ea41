#include "solver/equilibrium/scaled_system.h"

#include "solver/numerics/petsc.h"
#include "solver/support/film/film_tangent.h"
#include "solver/support/film/rocking.h"

#include <string.h>

// Added to each tangent, in typical units, so that a support without stiffness still points the way.
static const double MIN_TANGENT = 1e-10;
static const double MIN_FORCE = 1e-3; // N: the typical force of a structure without any
// N. A rocking pad is stiffest under the lightest loads, and its rounding must not swamp what is added to it.
static const double MIN_PAD_FORCE = 1e5;
// Rounding in a film's force goes by its gross force, which may be far above the load. This share of it
// counts.
static const double GROSS_FORCE_SHARE = 0.1;

// A misfit is measured in one length throughout, and a tilt by how far it moves the support's own rim.
void scaled_system_set_units(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    for (int axis = 0; axis < support->axes; axis++) {
      const int i = support->first_coordinate + axis;
      const double unit = support->units[axis];
      const bool is_length = !axis_is_tilt(axis) && !support_is_state(support, axis);
      equilibrium->units[i] = unit;
      equilibrium->row_units[i] = is_length ? fmax(unit, USUAL_MOVEMENT) : unit;
    }
  }
  for (int k = 0; k < structure->modes; k++)
    equilibrium->units[structure->count + k] = USUAL_MOVEMENT / structure->mode_arms[k];
}

void scaled_system_reset(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  memset(equilibrium->x, 0, (equilibrium->size + 1) * sizeof(double));
  if (!structure->starts_at_offset) return;
  for (int i = 0; i < structure->count; i++)
    equilibrium->x[i] = structure->permanent.offset[i] / equilibrium->units[i];
}

void scaled_system_fix_t(Equilibrium *equilibrium) {
  const int t = equilibrium->size;
  memset(equilibrium->normal, 0, t * sizeof(double));
  equilibrium->normal[t] = 1;
  equilibrium->anchor[t] = 1;
  equilibrium->x[t] = 1;
}

void scaled_system_coordinates(const Equilibrium *equilibrium, const Support *support, const double *x,
                               double *q) {
  const int first = support->first_coordinate;
  for (int axis = 0; axis < support->axes; axis++)
    q[axis] = x[first + axis] * equilibrium->units[first + axis];
}

static double load_on(const Equilibrium *equilibrium, int mode) {
  const Structure *structure = equilibrium->structure;
  return structure->permanent.load[mode] + equilibrium->applied_share * structure->applied.load[mode];
}

static void set_typical_force(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  double force = MIN_FORCE;
  for (int k = 0; k < structure->modes; k++) force += fabs(load_on(equilibrium, k)) / structure->mode_arms[k];
  for (int s = 0; s < structure->supports.count; s++)
    force += GROSS_FORCE_SHARE * structure->supports.at[s]->gross_force;
  equilibrium->typical_force = force;
  for (int k = 0; k < structure->modes; k++)
    equilibrium->row_units[structure->count + k] = force * structure->mode_arms[k];
}

static void find_residual(const Equilibrium *equilibrium, const double *x, double *residual) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  double *imbalance = residual + n;
  double rigid[RIGID_AXES] = {0};
  for (int k = 0; k < structure->modes; k++) {
    rigid[k] = x[n + k] * equilibrium->units[n + k];
    imbalance[k] = -load_on(equilibrium, k);
  }
  for (int i = 0; i < n; i++) {
    const double *levers = structure->rigid + (size_t)i * RIGID_AXES;
    const double moved = dot(levers, rigid, RIGID_AXES);
    const double bent = dot(structure->compliance + (size_t)i * n, equilibrium->forces, n);
    const double applied = equilibrium->applied_share * structure->applied.offset[i];
    residual[i] = equilibrium->left_sides[i] - moved - bent - structure->permanent.offset[i] - applied;
    for (int k = 0; k < structure->modes; k++) imbalance[k] -= levers[k] * equilibrium->forces[i];
  }
  structure_set_supply_residual(structure, residual);
  for (int i = 0; i < equilibrium->size; i++) residual[i] /= equilibrium->row_units[i];
}

static void gather(Equilibrium *equilibrium, const Support *support) {
  for (int axis = 0; axis < support->axes; axis++) {
    const int i = support->first_coordinate + axis;
    equilibrium->forces[i] = support->force[axis];
    equilibrium->left_sides[i] = support_is_state(support, axis) ? support->errors[axis] : support->q[axis];
  }
}

Error scaled_system_evaluate(Equilibrium *equilibrium, const double *x, double *residual) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    Support *support = structure->supports.at[s];
    double q[MAX_COORDINATES] = {0};
    scaled_system_coordinates(equilibrium, support, x, q);
    const bool has_followed = film_follow_tangent(support, q, equilibrium->reach);
    equilibrium->support_error = has_followed ? SUCCESS : support_evaluate(support, q);
    TRY(equilibrium->support_error);
  }
  for (int s = 0; s < structure->supports.count; s++) {
    support_couple(structure->supports.at[s]);
    gather(equilibrium, structure->supports.at[s]);
  }
  if (equilibrium->typical_force == 0) set_typical_force(equilibrium);
  if (residual) find_residual(equilibrium, x, residual);
  return SUCCESS;
}

static double *jacobian_row(const Equilibrium *equilibrium, int row) {
  return equilibrium->jacobian + (size_t)row * (equilibrium->size + 1);
}

// The derivatives of a support's left sides by its own coordinates.
static void add_left_sides(Equilibrium *equilibrium, const Support *support) {
  const int first = support->first_coordinate;
  for (int a = 0; a < support_first_state(support); a++) jacobian_row(equilibrium, first + a)[first + a] += 1;
  for (int a = support_first_state(support); a < support->axes; a++)
    for (int b = 0; b < support->axes; b++)
      jacobian_row(equilibrium, first + a)[first + b] += support->tangent[a][b];
}

double scaled_system_tangent(const Equilibrium *equilibrium, const Support *support, int a, int b) {
  const bool is_held_diagonal = a == b && a < RIGID_AXES && bearing_holds(support->spec, a);
  if (!is_held_diagonal) return support->tangent[a][b];
  const double unit = equilibrium->row_units[support->first_coordinate + a];
  const double force = fmax(equilibrium->typical_force, support_rocks(support) ? MIN_PAD_FORCE : 0);
  return support->tangent[a][b] + MIN_TANGENT * force * USUAL_MOVEMENT / pow(unit, 2);
}

// An entry of a support's tangent that is not zero.
typedef struct {
  int force, movement;
  double value;
} TangentEntry;
typedef ARRAY(TangentEntry) TangentEntries;

// The first of a support's rows that are dense: those of its faces' shapes, if it has any.
static int first_dense_row(const Support *support) {
  return PetscMin(support->analytic_axes, support_first_state(support));
}

static void list_tangent(const Equilibrium *equilibrium, const Support *support, TangentEntries *entries) {
  const int first = support->first_coordinate;
  for (int a = 0; a < first_dense_row(support); a++)
    for (int b = 0; b < support->axes; b++) {
      const TangentEntry entry = {.force = first + a,
                                  .movement = first + b,
                                  .value = scaled_system_tangent(equilibrium, support, a, b)};
      if (entry.value != 0) PUSH(*entries, entry);
    }
}

// C K for those rows. No rigid movement has a lever on them.
static void add_shapes_stiffness(Equilibrium *equilibrium, const Support *support) {
  const Structure *structure = equilibrium->structure;
  const int first = support->first_coordinate;
  for (int i = 0; i < structure->count && first_dense_row(support) < support_first_state(support); i++) {
    const double *levers = structure->compliance + (size_t)i * structure->count + first;
    for (int a = first_dense_row(support); a < support_first_state(support); a++)
      if (levers[a] != 0)
        add_multiple(jacobian_row(equilibrium, i) + first, levers[a], support->tangent[a], support->axes);
  }
}

// With K the supports' tangent, C K goes to the rows of the fit, and R' K to those of the balance.
static void add_stiffness(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  TangentEntries entries = {0};
  for (int s = 0; s < structure->supports.count; s++)
    list_tangent(equilibrium, structure->supports.at[s], &entries);
  for (int i = 0; i < equilibrium->size; i++) {
    const double *levers = i < n ? structure->compliance + (size_t)i * n : structure->rigid + (i - n);
    const size_t stride = i < n ? 1 : RIGID_AXES;
    double *row = jacobian_row(equilibrium, i);
    for (int e = 0; e < entries.count; e++)
      row[entries.at[e].movement] += levers[entries.at[e].force * stride] * entries.at[e].value;
  }
  free(entries.at);
  for (int s = 0; s < structure->supports.count; s++)
    add_shapes_stiffness(equilibrium, structure->supports.at[s]);
}

static void add_partner_tangent(Equilibrium *equilibrium, const Support *support) {
  const Support *partner = support->partner;
  if (!partner) return;
  for (int a = support_first_state(support); a < support->axes; a++) {
    double *by_partner = jacobian_row(equilibrium, support->first_coordinate + a) + partner->first_coordinate;
    for (int b = 0; b < partner->axes; b++) by_partner[b] += support->partner_tangent[a][b];
  }
}

static void scale_and_border(Equilibrium *equilibrium) {
  const int size = equilibrium->size;
  for (int i = 0; i < size; i++) {
    double *row = jacobian_row(equilibrium, i);
    for (int j = 0; j < size; j++) row[j] *= equilibrium->units[j] / equilibrium->row_units[i];
    row[size] = equilibrium->origin_residual[i];
  }
  memcpy(jacobian_row(equilibrium, size), equilibrium->normal, (size + 1) * sizeof(double));
}

Error scaled_system_factor(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  const size_t stride = (size_t)equilibrium->size + 1;
  memset(equilibrium->jacobian, 0, stride * stride * sizeof(double));
  for (int i = 0; i < n; i++)
    for (int k = 0; k < structure->modes; k++)
      jacobian_row(equilibrium, i)[n + k] = -structure->rigid[i * RIGID_AXES + k];
  for (int s = 0; s < structure->supports.count; s++) add_left_sides(equilibrium, structure->supports.at[s]);
  add_stiffness(equilibrium);
  for (int s = 0; s < structure->supports.count; s++)
    add_partner_tangent(equilibrium, structure->supports.at[s]);
  structure_set_supply_jacobian(structure, equilibrium->jacobian, stride);
  scale_and_border(equilibrium);
  return dense_lu_factor(equilibrium->lu, equilibrium->jacobian) ? SUCCESS : FAILURE(ERROR_SINGULAR_TANGENT);
}
