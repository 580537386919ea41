#include "solver/equilibrium/newton.h"

#include "solver/equilibrium/pad_steps.h"
#include "solver/equilibrium/soft_faces.h"
#include "solver/equilibrium/trust.h"
#include "solver/numerics/petsc.h"

static const double TOLERANCE = 1e-7; // of the scaled residual, or of a whole step
// Where the steps have shrunk to the tolerance, rounding may hold the residual this many times above it.
static const double STALLED_RESIDUAL = 1e3;
static const double GAP_FACTOR = 3;      // by which one step may change a least gap
static const double MIN_GAP_RATIO = 0.5; // an iterate may pass contact this far, and still come back
enum { MAX_STEPS = 25 };                 // beyond them the load path is the quicker way
enum { MAX_STEPS_ON_PADS = 80 };         // a step may end at each pad that takes up load

static PetscErrorCode form_function(SNES newton, Vec unknowns, Vec result, void *context) {
  Equilibrium *equilibrium = context;
  const int size = equilibrium->size;
  const PetscScalar *x;
  PetscScalar *residual;
  PetscFunctionBeginUser;
  PetscCall(VecGetArrayRead(unknowns, &x));
  PetscCall(VecGetArray(result, &residual));
  const Error error = scaled_system_evaluate(equilibrium, x, residual);
  if (failed(error)) PetscCall(SNESSetFunctionDomainError(newton));
  for (int i = 0; i < size; i++) residual[i] -= (1 - x[size]) * equilibrium->origin_residual[i];
  residual[size] =
      dot(equilibrium->normal, x, size + 1) - dot(equilibrium->normal, equilibrium->anchor, size + 1);
  PetscCall(VecRestoreArray(result, &residual));
  PetscCall(VecRestoreArrayRead(unknowns, &x));
  PetscFunctionReturn(petsc_code(error));
}

// The supports give their tangents with their forces, so this evaluation is only a safeguard.
static Error factor_at(Equilibrium *equilibrium, const double *x, const double *residual) {
  TRY(scaled_system_evaluate(equilibrium, x, NULL));
  const bool is_t_fixed = equilibrium->normal[equilibrium->size] == 1;
  return is_t_fixed ? soft_faces_factor(equilibrium, x, residual) : scaled_system_factor(equilibrium);
}

static PetscErrorCode form_jacobian(SNES newton, Vec unknowns, Mat jacobian, Mat preconditioner,
                                    void *context) {
  Equilibrium *equilibrium = context;
  const PetscScalar *x, *residual;
  Vec function;
  (void)jacobian;
  (void)preconditioner;
  PetscFunctionBeginUser;
  PetscCall(SNESGetFunction(newton, &function, NULL, NULL));
  PetscCall(VecGetArrayRead(unknowns, &x));
  PetscCall(VecGetArrayRead(function, &residual));
  const Error error = factor_at(equilibrium, x, residual);
  equilibrium->is_singular = failed(error);
  PetscCall(VecRestoreArrayRead(function, &residual));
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
  equilibrium->step_share = share;
  equilibrium->was_shortened = share < 1;
  *is_changed = equilibrium->was_shortened;
  equilibrium->steps++;
  PetscFunctionReturn(0);
}

static PetscErrorCode settle_step(SNESLineSearch search, Vec unknowns, Vec step, Vec next,
                                  PetscBool *is_step_changed, PetscBool *is_next_changed, void *context) {
  Equilibrium *equilibrium = context;
  const PetscScalar *from;
  PetscScalar *to;
  bool has_changed = false;
  (void)search;
  (void)step;
  PetscFunctionBeginUser;
  PetscCall(VecGetArrayRead(unknowns, &from));
  PetscCall(VecGetArray(next, &to));
  const Error error = finish_pad_step(equilibrium, from, equilibrium->step_share, to, &has_changed);
  if (failed(error)) equilibrium->support_error = error;
  PetscCall(VecRestoreArray(next, &to));
  PetscCall(VecRestoreArrayRead(unknowns, &from));
  equilibrium->was_shortened |= has_changed;
  *is_step_changed = PETSC_FALSE;
  *is_next_changed = PETSC_TRUE;
  PetscFunctionReturn(petsc_code(error));
}

// No balance is finer than the coarsest support's force.
static double attainable_tolerance(const Structure *structure, double tolerance) {
  for (int s = 0; s < structure->supports.count; s++)
    tolerance = fmax(tolerance, structure->supports.at[s]->precision);
  return tolerance;
}

static bool is_out_of_range(const Equilibrium *equilibrium) {
  return least_gap_ratio(equilibrium, equilibrium->x, NULL) < equilibrium->min_gap_ratio ||
         support_adrift(equilibrium, equilibrium->x);
}

static PetscErrorCode test_convergence(SNES newton, PetscInt step, PetscReal x_size, PetscReal step_size,
                                       PetscReal residual_size, SNESConvergedReason *reason, void *context) {
  const Equilibrium *equilibrium = context;
  PetscReal asked;
  (void)x_size;
  PetscFunctionBeginUser;
  PetscCall(SNESGetTolerances(newton, &asked, NULL, NULL, NULL, NULL));
  const double tolerance = attainable_tolerance(equilibrium->structure, asked);
  const bool has_stalled = step > 0 && !equilibrium->was_shortened && step_size < tolerance;
  if (step > 0 && equilibrium->is_singular)
    *reason = SNES_DIVERGED_LINEAR_SOLVE;
  else if (is_out_of_range(equilibrium))
    *reason = SNES_DIVERGED_FUNCTION_DOMAIN;
  else if (residual_size < tolerance)
    *reason = SNES_CONVERGED_FNORM_ABS;
  else if (has_stalled && residual_size < STALLED_RESIDUAL * tolerance)
    *reason = SNES_CONVERGED_SNORM_RELATIVE;
  else
    *reason = SNES_CONVERGED_ITERATING;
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
  TRY_PETSC(SNESSetConvergenceTest(newton, test_convergence, equilibrium, NULL));
  TRY_PETSC(SNESGetKSP(newton, &linear));
  TRY_PETSC(KSPSetType(linear, KSPPREONLY));
  TRY_PETSC(KSPGetPC(linear, &inverse));
  TRY_PETSC(PCSetType(inverse, PCSHELL));
  TRY_PETSC(PCShellSetContext(inverse, equilibrium));
  TRY_PETSC(PCShellSetApply(inverse, apply_inverse));
  TRY_PETSC(SNESGetLineSearch(newton, &search));
  TRY_PETSC(SNESLineSearchSetType(search, SNESLINESEARCHBASIC));
  TRY_PETSC(SNESLineSearchSetPreCheck(search, limit_step, equilibrium));
  if (has_rocking_pads(equilibrium->structure))
    TRY_PETSC(SNESLineSearchSetPostCheck(search, settle_step, equilibrium));
  TRY_PETSC(SNESSetFromOptions(newton));
  return SUCCESS;
}

Error newton_correct(Equilibrium *equilibrium, int max_steps, double min_gap_ratio) {
  SNESConvergedReason reason;
  equilibrium->min_gap_ratio = min_gap_ratio;
  TRY(settle_pads(equilibrium, equilibrium->x));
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

Error newton_solve(Equilibrium *equilibrium) {
  scaled_system_fix_t(equilibrium);
  const int max_steps = has_rocking_pads(equilibrium->structure) ? MAX_STEPS_ON_PADS : MAX_STEPS;
  TRY(newton_correct(equilibrium, max_steps, MIN_GAP_RATIO));
  return least_gap_ratio(equilibrium, equilibrium->x, NULL) >= 1 ? SUCCESS : FAILURE(ERROR_GAP_CLOSED);
}
