#include "solver/dynamics/step_equations.h"

#include "solver/dynamics/forecasts.h"

// The tolerance is a share of the movement so far. That counts as at least this, over its scale, since a run
// starts at rest; and as at most so many of the least gap, since a thin film feels a small error.
static const double MIN_MOVEMENT = 1e-5, MAX_MOVEMENT_IN_GAPS = 10;
enum { MAX_NEWTON_ITERATIONS = 12 }; // in a step; a shorter one is then tried

Error stepper_unscale(const Stepper *stepper, Vec scaled, const double *offsets, double *values) {
  const PetscScalar *entries;
  TRY_PETSC(VecGetArrayRead(scaled, &entries));
  for (int i = 0; i < stepper->size; i++)
    values[i] = (offsets ? offsets[i] : 0) + entries[i] * system_unknown(stepper->system, i)->scale;
  TRY_PETSC(VecRestoreArrayRead(scaled, &entries));
  return SUCCESS;
}

static Error evaluate(Stepper *stepper, double time, Vec changes, Vec rates, JacobianKind jacobian) {
  const TimeInterval *interval = stepper->interval;
  TRY(stepper_unscale(stepper, changes, stepper->start_values, stepper->values));
  TRY(stepper_unscale(stepper, rates, NULL, stepper->rates));
  const Excitation excitation = interval->excite(interval->context, interval->start + time);
  stepper->error = system_evaluate(stepper->system, stepper->values, stepper->rates, excitation, jacobian);
  return stepper->error;
}

double stepper_allowed_error(const Stepper *stepper) {
  const System *system = stepper->system;
  double movement = fmax(stepper->integration->largest_movement, MIN_MOVEMENT);
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (!mount->film) continue;
    const double min_gap = stepper->corrector.min_gaps[s];
    movement = fmin(movement, MAX_MOVEMENT_IN_GAPS * min_gap / mount_film_spec(mount)->clearance);
  }
  return stepper->interval->tolerance * movement;
}

static bool are_finite(const double *values, int count) {
  for (int i = 0; i < count; i++)
    if (!isfinite(values[i])) return false;
  return true;
}

// Where the equations cannot be evaluated, TS is told to try a shorter step.
static PetscErrorCode form_residuals(TS solver, PetscReal time, Vec changes, Vec rates, Vec result,
                                     void *context) {
  Stepper *stepper = context;
  PetscFunctionBeginUser;
  SNES newton;
  PetscInt evaluations;
  PetscCall(TSGetSNES(solver, &newton));
  PetscCall(SNESGetNumberFunctionEvals(newton, &evaluations));
  if (evaluations == 0) forecasts_aim(stepper->system, time, NEWTON_SHARE * stepper_allowed_error(stepper));
  const Error error = evaluate(stepper, time, changes, rates, JACOBIAN_NONE);
  PetscCall(petsc_code(error));
  const double *residuals = stepper->system->equations.residuals;
  const bool is_valid = !failed(error) && are_finite(residuals, stepper->size);
  corrector_note_evaluation(&stepper->corrector, is_valid);

  PetscScalar *entries;
  PetscCall(VecGetArray(result, &entries));
  for (int i = 0; i < stepper->size; i++) entries[i] = is_valid ? residuals[i] : 0;
  PetscCall(VecRestoreArray(result, &entries));
  if (!is_valid) PetscCall(SNESSetFunctionDomainError(newton));
  PetscFunctionReturn(0);
}

// TS's matrix is only a stand-in, on the corrector's own array.
static PetscErrorCode form_jacobian(TS solver, PetscReal time, Vec changes, Vec rates, PetscReal shift,
                                    Mat jacobian, Mat preconditioner, void *context) {
  Stepper *stepper = context;
  (void)solver;
  (void)jacobian;
  (void)preconditioner;
  PetscFunctionBeginUser;
  bool has_new_jacobians = false;
  if (stepper->corrector.is_stale) {
    const Error error = evaluate(stepper, time, changes, rates, JACOBIAN_EXACT);
    PetscCall(petsc_code(error));
    has_new_jacobians = !failed(error);
  }
  corrector_factor(&stepper->corrector, has_new_jacobians, shift);
  PetscFunctionReturn(0);
}

static PetscErrorCode apply_inverse(PC inverse, Vec residuals, Vec correction) {
  Stepper *stepper;
  const PetscScalar *residual_entries;
  PetscScalar *correction_entries;
  PetscFunctionBeginUser;
  PetscCall(PCShellGetContext(inverse, &stepper));
  PetscCall(VecGetArrayRead(residuals, &residual_entries));
  PetscCall(VecGetArray(correction, &correction_entries));
  corrector_solve(&stepper->corrector, residual_entries, stepper_allowed_error(stepper), correction_entries);
  PetscCall(VecRestoreArray(correction, &correction_entries));
  PetscCall(VecRestoreArrayRead(residuals, &residual_entries));
  PetscFunctionReturn(0);
}

static PetscErrorCode test_convergence(SNES newton, PetscInt iterations, PetscReal solution_norm,
                                       PetscReal step_norm, PetscReal residual_norm,
                                       SNESConvergedReason *reason, void *context) {
  static const SNESConvergedReason REASONS[] = {
      [CORRECTOR_ITERATING] = SNES_CONVERGED_ITERATING,
      [CORRECTOR_CONVERGED] = SNES_CONVERGED_SNORM_RELATIVE,
      [CORRECTOR_SINGULAR] = SNES_DIVERGED_LINEAR_SOLVE,
  };
  Stepper *stepper = context;
  (void)solution_norm;
  (void)step_norm;
  (void)residual_norm;
  PetscFunctionBeginUser;
  *reason = SNES_CONVERGED_ITERATING;
  if (iterations == 0) PetscFunctionReturn(0);
  Vec residuals;
  const PetscScalar *entries;
  PetscCall(SNESGetFunction(newton, &residuals, NULL, NULL));
  PetscCall(VecGetArrayRead(residuals, &entries));
  *reason =
      REASONS[corrector_test(&stepper->corrector, (int)iterations, entries, stepper_allowed_error(stepper))];
  PetscCall(VecRestoreArrayRead(residuals, &entries));
  PetscFunctionReturn(0);
}

static Error set_up_newton(Stepper *stepper) {
  SNES newton;
  SNESLineSearch search;
  KSP linear;
  PC inverse;
  TRY_PETSC(TSGetSNES(stepper->solver, &newton));
  TRY_PETSC(SNESSetTolerances(newton, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, MAX_NEWTON_ITERATIONS,
                              PETSC_DEFAULT));
  TRY_PETSC(SNESSetConvergenceTest(newton, test_convergence, stepper, NULL));
  TRY_PETSC(SNESGetLineSearch(newton, &search));
  TRY_PETSC(SNESLineSearchSetType(search, SNESLINESEARCHBASIC));
  TRY_PETSC(SNESGetKSP(newton, &linear));
  TRY_PETSC(KSPSetType(linear, KSPPREONLY));
  TRY_PETSC(KSPGetPC(linear, &inverse));
  TRY_PETSC(PCSetType(inverse, PCSHELL));
  TRY_PETSC(PCShellSetContext(inverse, stepper));
  TRY_PETSC(PCShellSetApply(inverse, apply_inverse));
  return SUCCESS;
}

Error stepper_set_equations(Stepper *stepper, Mat jacobian) {
  TRY_PETSC(TSSetIFunction(stepper->solver, NULL, form_residuals, stepper));
  TRY_PETSC(TSSetIJacobian(stepper->solver, jacobian, jacobian, form_jacobian, stepper));
  return set_up_newton(stepper);
}
