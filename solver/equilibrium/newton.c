// The residual, its true Jacobian, and Newton's method on them under SNES.
#include "solver/equilibrium/newton.h"

#include <string.h>

static const double TOLERANCE = 1e-7; // of the scaled residual, or of a whole step
static const double GAP_FACTOR = 3;   // by which one step may change a least gap
// Added to each tangent, in typical units, so that a support without stiffness still points the way.
static const double MIN_TANGENT = 1e-10;
enum { MAX_STEPS = 25 };

static double load_on(const Equilibrium *equilibrium, int mode) {
  const Structure *structure = equilibrium->structure;
  return structure->permanent.load[mode] + equilibrium->applied_share * structure->applied.load[mode];
}

// Rounding in a film's force goes by its gross force, which may be far above the load.
static void set_force_scale(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  double force = 1e-3;
  for (int k = 0; k < structure->modes; k++) force += fabs(load_on(equilibrium, k)) / structure->mode_arms[k];
  for (int s = 0; s < structure->supports.count; s++) force += 0.1 * structure->supports.at[s]->gross_force;
  equilibrium->force = force;
  for (int k = 0; k < structure->modes; k++)
    equilibrium->row_units[structure->count + k] = force * structure->mode_arms[k];
}

static void find_residual(const Equilibrium *equilibrium, const double *x, double *residual) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  double rigid[RIGID_AXES] = {0};
  for (int k = 0; k < structure->modes; k++) {
    rigid[k] = x[n + k] * equilibrium->units[n + k];
    residual[n + k] = -load_on(equilibrium, k);
  }
  for (int i = 0; i < n; i++) {
    const double *row = structure->rigid + (size_t)i * RIGID_AXES;
    residual[i] = equilibrium->places[i] - dot(row, rigid, RIGID_AXES) -
                  dot(structure->compliance + (size_t)i * n, equilibrium->forces, n) -
                  structure->permanent.offset[i] - equilibrium->applied_share * structure->applied.offset[i];
    for (int k = 0; k < structure->modes; k++) residual[n + k] -= row[k] * equilibrium->forces[i];
  }
  add_supply_rows(structure, residual, NULL, 0);
  for (int i = 0; i < equilibrium->size; i++) residual[i] /= equilibrium->row_units[i];
}

Error newton_evaluate(Equilibrium *equilibrium, const double *x, double *residual) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    Support *support = structure->supports.at[s];
    double q[MAX_COORDINATES] = {0};
    for (int axis = 0; axis < support->axes; axis++)
      q[axis] = x[first + axis] * equilibrium->units[first + axis];
    equilibrium->support_error = support_evaluate(support, q);
    TRY(equilibrium->support_error);
  }
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    Support *support = structure->supports.at[s];
    support_couple(support);
    memcpy(equilibrium->forces + first, support->force, support->axes * sizeof(double));
    for (int axis = 0; axis < support->axes; axis++)
      equilibrium->places[first + axis] =
          axis < support_first_state(support) ? support->q[axis] : support->errors[axis];
  }
  if (equilibrium->force == 0) set_force_scale(equilibrium);
  if (residual) find_residual(equilibrium, x, residual);
  return SUCCESS;
}

// Adds a support's columns: its places' derivatives and C K to the first rows, and R' K to the last.
static void add_tangent(Equilibrium *equilibrium, const Support *support, int first) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count, stride = equilibrium->size + 1;
  for (int a = 0; a < support->axes; a++) {
    double *own = equilibrium->jacobian + (size_t)(first + a) * stride + first;
    if (a < support_first_state(support)) own[a] += 1;
    for (int b = 0; b < support->axes && a >= support_first_state(support); b++)
      own[b] += support->tangent[a][b];
  }
  for (int a = 0; a < support_first_state(support); a++)
    for (int b = 0; b < support->axes; b++) {
      double tangent = support->tangent[a][b];
      if (a == b && a < RIGID_AXES && bearing_holds(support->spec, a))
        tangent += MIN_TANGENT * equilibrium->force * equilibrium->length /
                   pow(equilibrium->row_units[first + a], 2);
      if (tangent == 0) continue;
      double *column = equilibrium->jacobian + first + b;
      for (int i = 0; i < n; i++)
        column[(size_t)i * stride] += structure->compliance[i * n + first + a] * tangent;
      for (int k = 0; k < structure->modes; k++)
        column[(size_t)(n + k) * stride] += structure->rigid[(first + a) * RIGID_AXES + k] * tangent;
    }
}

static void add_partner_tangent(Equilibrium *equilibrium, const Support *support, int first) {
  double *block = equilibrium->jacobian + (size_t)first * (equilibrium->size + 1);
  for (Support *const *other = equilibrium->structure->supports.at; *other != support->partner; other++)
    block += (*other)->axes;
  for (int a = support_first_state(support); a < support->axes; a++)
    for (int b = 0; b < support->partner->axes; b++)
      block[(size_t)a * (equilibrium->size + 1) + b] += support->partner_tangent[a][b];
}

Error newton_factor(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count, size = equilibrium->size, stride = size + 1;
  double *jacobian = equilibrium->jacobian;
  memset(jacobian, 0, (size_t)stride * stride * sizeof(double));
  for (int i = 0; i < n; i++)
    for (int k = 0; k < structure->modes; k++)
      jacobian[i * stride + n + k] = -structure->rigid[i * RIGID_AXES + k];
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes)
    add_tangent(equilibrium, structure->supports.at[s], first);
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes)
    if (structure->supports.at[s]->partner)
      add_partner_tangent(equilibrium, structure->supports.at[s], first);
  add_supply_rows(structure, NULL, jacobian, (size_t)stride);
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++)
      jacobian[i * stride + j] *= equilibrium->units[j] / equilibrium->row_units[i];
    jacobian[i * stride + size] = equilibrium->origin_residual[i];
  }
  memcpy(jacobian + (size_t)size * stride, equilibrium->normal, stride * sizeof(double));
  return dense_lu_factor(equilibrium->lu, jacobian) ? SUCCESS : FAILURE(ERROR_SINGULAR_TANGENT);
}

static PetscErrorCode form_function(SNES newton, Vec unknowns, Vec result, void *context) {
  Equilibrium *equilibrium = context;
  const int size = equilibrium->size;
  const PetscScalar *x;
  PetscScalar *residual;
  PetscFunctionBeginUser;
  PetscCall(VecGetArrayRead(unknowns, &x));
  PetscCall(VecGetArray(result, &residual));
  const Error error = newton_evaluate(equilibrium, x, residual);
  if (failed(error)) PetscCall(SNESSetFunctionDomainError(newton));
  for (int i = 0; i < size; i++) residual[i] -= (1 - x[size]) * equilibrium->origin_residual[i];
  residual[size] =
      dot(equilibrium->normal, x, size + 1) - dot(equilibrium->normal, equilibrium->anchor, size + 1);
  PetscCall(VecRestoreArray(result, &residual));
  PetscCall(VecRestoreArrayRead(unknowns, &x));
  PetscFunctionReturn(petsc_code(error));
}

// The supports give their tangents with their forces, so this evaluation is only a safeguard.
static PetscErrorCode form_jacobian(SNES newton, Vec unknowns, Mat jacobian, Mat preconditioner,
                                    void *context) {
  Equilibrium *equilibrium = context;
  const PetscScalar *x;
  (void)newton, (void)jacobian, (void)preconditioner;
  PetscFunctionBeginUser;
  PetscCall(VecGetArrayRead(unknowns, &x));
  Error error = newton_evaluate(equilibrium, x, NULL);
  if (!failed(error)) error = newton_factor(equilibrium);
  equilibrium->is_singular = failed(error);
  PetscCall(VecRestoreArrayRead(unknowns, &x));
  PetscFunctionReturn(petsc_code(error));
}

static PetscErrorCode apply_inverse(PC preconditioner, Vec residual, Vec step) {
  Equilibrium *equilibrium;
  PetscScalar *values;
  PetscFunctionBeginUser;
  PetscCall(PCShellGetContext(preconditioner, &equilibrium));
  PetscCall(equilibrium->is_singular ? VecZeroEntries(step) : VecCopy(residual, step));
  PetscCall(VecGetArray(step, &values));
  if (!equilibrium->is_singular) dense_lu_solve(equilibrium->lu, values);
  PetscCall(VecRestoreArray(step, &values));
  PetscFunctionReturn(0);
}

// SNES subtracts its step.
static PetscErrorCode limit_step(SNESLineSearch search, Vec unknowns, Vec step, PetscBool *is_changed,
                                 void *context) {
  Equilibrium *equilibrium = context;
  const PetscScalar *x, *values;
  (void)search;
  PetscFunctionBeginUser;
  PetscCall(VecScale(step, -1));
  PetscCall(VecGetArrayRead(unknowns, &x));
  PetscCall(VecGetArrayRead(step, &values));
  const double share = trusted_share(equilibrium, x, values, GAP_FACTOR, 1);
  PetscCall(VecRestoreArrayRead(step, &values));
  PetscCall(VecRestoreArrayRead(unknowns, &x));
  PetscCall(VecScale(step, -share));
  *is_changed = equilibrium->was_shortened = share < 1;
  equilibrium->steps++;
  PetscFunctionReturn(0);
}

static PetscErrorCode judge(SNES newton, PetscInt step, PetscReal x_size, PetscReal step_size,
                            PetscReal residual_size, SNESConvergedReason *reason, void *context) {
  const Equilibrium *equilibrium = context;
  const Structure *structure = equilibrium->structure;
  PetscReal tolerance;
  (void)x_size;
  PetscFunctionBeginUser;
  PetscCall(SNESGetTolerances(newton, &tolerance, NULL, NULL, NULL, NULL));
  for (int s = 0; s < structure->supports.count; s++)
    tolerance = fmax(tolerance, structure->supports.at[s]->precision);
  *reason = SNES_CONVERGED_ITERATING;
  if (step > 0 && equilibrium->is_singular)
    *reason = SNES_DIVERGED_LINEAR_SOLVE;
  else if (least_gap_ratio(equilibrium, equilibrium->x, NULL) < equilibrium->min_gap_ratio ||
           support_adrift(equilibrium, equilibrium->x))
    *reason = SNES_DIVERGED_FUNCTION_DOMAIN;
  else if (residual_size < tolerance)
    *reason = SNES_CONVERGED_FNORM_ABS;
  else if (step > 0 && !equilibrium->was_shortened && step_size < tolerance &&
           residual_size < 1e3 * tolerance)
    *reason = SNES_CONVERGED_SNORM_RELATIVE;
  PetscFunctionReturn(0);
}

// PETSc reads the Jacobian, here as its transpose, only to log why a step failed. A shell would abort there.
Error newton_create(Equilibrium *equilibrium) {
  const PetscInt size = equilibrium->size + 1;
  Mat jacobian;
  KSP linear;
  PC inverse;
  SNESLineSearch search;
  TRY_PETSC(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, equilibrium->x, &equilibrium->unknowns));
  TRY_PETSC(SNESCreate(PETSC_COMM_SELF, &equilibrium->newton));
  SNES newton = equilibrium->newton;
  TRY_PETSC(SNESSetOptionsPrefix(newton, "equilibrium_"));
  TRY_PETSC(SNESSetType(newton, SNESNEWTONLS));
  TRY_PETSC(SNESSetFunction(newton, NULL, form_function, equilibrium));
  TRY_PETSC(MatCreateSeqDense(PETSC_COMM_SELF, size, size, equilibrium->jacobian, &jacobian));
  const PetscErrorCode code = SNESSetJacobian(newton, jacobian, jacobian, form_jacobian, equilibrium);
  IGNORE_PETSC(MatDestroy(&jacobian));
  TRY_PETSC(code);
  TRY_PETSC(SNESSetTolerances(newton, TOLERANCE, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  TRY_PETSC(SNESSetConvergenceTest(newton, judge, equilibrium, NULL));
  TRY_PETSC(SNESGetKSP(newton, &linear));
  TRY_PETSC(KSPSetType(linear, KSPPREONLY));
  TRY_PETSC(KSPGetPC(linear, &inverse));
  TRY_PETSC(PCSetType(inverse, PCSHELL));
  TRY_PETSC(PCShellSetContext(inverse, equilibrium));
  TRY_PETSC(PCShellSetApply(inverse, apply_inverse));
  TRY_PETSC(SNESGetLineSearch(newton, &search));
  TRY_PETSC(SNESLineSearchSetType(search, SNESLINESEARCHBASIC));
  TRY_PETSC(SNESLineSearchSetPreCheck(search, limit_step, equilibrium));
  TRY_PETSC(SNESSetFromOptions(newton));
  return SUCCESS;
}

Error newton_correct(Equilibrium *equilibrium, int max_steps, double min_gap_ratio) {
  SNESConvergedReason reason;
  equilibrium->min_gap_ratio = min_gap_ratio;
  // The vector shares x; borrowing its values tells it that they have changed.
  PetscScalar *shared;
  TRY_PETSC(VecGetArray(equilibrium->unknowns, &shared));
  TRY_PETSC(VecRestoreArray(equilibrium->unknowns, &shared));
  TRY_PETSC(SNESSetTolerances(equilibrium->newton, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, max_steps,
                              PETSC_DEFAULT));
  const PetscErrorCode code = SNESSolve(equilibrium->newton, NULL, equilibrium->unknowns);
  TRY(error_if_fatal(equilibrium->support_error));
  TRY_PETSC(code);
  TRY_PETSC(SNESGetConvergedReason(equilibrium->newton, &reason));
  if (reason > 0) return SUCCESS;
  TRY(equilibrium->support_error);
  return FAILURE(reason == SNES_DIVERGED_LINEAR_SOLVE ? ERROR_SINGULAR_TANGENT : ERROR_NEWTON);
}

void newton_fix_t(Equilibrium *equilibrium) {
  const int size = equilibrium->size;
  memset(equilibrium->normal, 0, size * sizeof(double));
  equilibrium->normal[size] = equilibrium->anchor[size] = equilibrium->x[size] = 1;
}

Error newton_solve(Equilibrium *equilibrium) {
  newton_fix_t(equilibrium);
  TRY(newton_correct(equilibrium, MAX_STEPS, 0.5));
  return least_gap_ratio(equilibrium, equilibrium->x, NULL) >= 1 ? SUCCESS : FAILURE(ERROR_GAP_CLOSED);
}

void newton_reset(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  memset(equilibrium->x, 0, (equilibrium->size + 1) * sizeof(double));
  for (int i = 0; i < structure->count && structure->starts_at_offset; i++)
    equilibrium->x[i] = structure->permanent.offset[i] / equilibrium->units[i];
}
