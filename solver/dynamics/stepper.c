// The backward differentiation formula of second order (BDF2) suits these equations, which are stiff and
// partly algebraic. TS holds each unknown's change since the interval's start, over its scale, and the time
// since then.
#include "solver/dynamics/stepper.h"

#include "solver/base/number.h"
#include "solver/dynamics/corrector.h"
#include "solver/dynamics/forecasts.h"
#include "solver/numerics/petsc.h"

#include <petscts.h>
#include <string.h>

// The tolerance is a share of the movement so far. That counts as at least this, over its scale, since a run
// starts at rest; and as at most so many of the least gap, since a thin film feels a small error.
static const double MIN_MOVEMENT = 1e-5, MAX_MOVEMENT_IN_GAPS = 10;
static const double NO_TOLERANCE = 1e30;     // for an unknown without error control
static const double MIN_STEP = 1e-11;        // s: a run that needs shorter steps has failed
static const double FIRST_STEP_SHARE = 0.25; // of the last step, since a restart is of first order
enum {
  MAX_NEWTON_ITERATIONS = 12, // in a step; a shorter one is then tried
  MAX_REJECTIONS = 40,        // of one step
  MAX_NEWTON_FAILURES = 2000, // in an interval
};

struct Stepper {
  System *system;
  int size;
  Corrector corrector;
  TS solver;
  Vec changes, tolerances, interpolated;
  PetscReal max_step; // s, as the options give it

  // Of the present interval.
  const TimeInterval *interval;
  Integration *integration;
  double *start_values;

  // Of the last evaluation.
  double *values, *rates;
  Error error;
};

// `offsets` is NULL for rates.
static Error unscale(const Stepper *stepper, Vec scaled, const double *offsets, double *values) {
  const PetscScalar *entries;
  TRY_PETSC(VecGetArrayRead(scaled, &entries));
  for (int i = 0; i < stepper->size; i++)
    values[i] = (offsets ? offsets[i] : 0) + entries[i] * system_unknown(stepper->system, i)->scale;
  TRY_PETSC(VecRestoreArrayRead(scaled, &entries));
  return SUCCESS;
}

static Error evaluate(Stepper *stepper, double time, Vec changes, Vec rates, JacobianKind jacobian) {
  const TimeInterval *interval = stepper->interval;
  TRY(unscale(stepper, changes, stepper->start_values, stepper->values));
  TRY(unscale(stepper, rates, NULL, stepper->rates));
  const Excitation excitation = interval->excite(interval->context, interval->start + time);
  stepper->error = system_evaluate(stepper->system, stepper->values, stepper->rates, excitation, jacobian);
  return stepper->error;
}

// Of a step, in the unknowns over their scales.
static double allowed_error(const Stepper *stepper) {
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

// TS takes the root mean square over all the unknowns, which this turns into the length of the error of those
// under error control.
static Error set_tolerances(const Stepper *stepper) {
  const double tolerance = allowed_error(stepper) / sqrt(stepper->size);
  PetscScalar *tolerances;
  TRY_PETSC(VecGetArray(stepper->tolerances, &tolerances));
  for (int i = 0; i < stepper->size; i++)
    tolerances[i] = system_unknown(stepper->system, i)->has_error_control ? tolerance : NO_TOLERANCE;
  TRY_PETSC(VecRestoreArray(stepper->tolerances, &tolerances));
  return SUCCESS;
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
  if (evaluations == 0) forecasts_aim(stepper->system, time, NEWTON_SHARE * allowed_error(stepper));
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
  corrector_solve(&stepper->corrector, residual_entries, allowed_error(stepper), correction_entries);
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
  *reason = REASONS[corrector_test(&stepper->corrector, (int)iterations, entries, allowed_error(stepper))];
  PetscCall(VecRestoreArrayRead(residuals, &entries));
  PetscFunctionReturn(0);
}

static Error record_step(const Stepper *stepper, double length) {
  const System *system = stepper->system;
  Integration *integration = stepper->integration;
  TRY(unscale(stepper, stepper->changes, stepper->start_values, integration->values));
  for (int i = 0; i < stepper->size; i++) {
    const Unknown *unknown = system_unknown(system, i);
    if (!unknown->has_error_control) continue;
    const double movement = fabs(integration->values[i] - unknown->equilibrium) / unknown->scale;
    integration->largest_movement = fmax(integration->largest_movement, movement);
  }
  forecasts_accept(system);
  integration->steps++;
  integration->step = length;
  return set_tolerances(stepper);
}

static PetscErrorCode after_step(TS solver) {
  Stepper *stepper;
  PetscReal time, before;
  PetscFunctionBeginUser;
  PetscCall(TSGetApplicationContext(solver, &stepper));
  PetscCall(TSGetTime(solver, &time));
  PetscCall(TSGetPrevTime(solver, &before));
  PetscCall(petsc_code(record_step(stepper, time - before)));
  const TimeInterval *interval = stepper->interval;
  bool goes_on = true;
  if (interval->observe)
    PetscCall(petsc_code(interval->observe(interval->context, stepper, interval->start + time, &goes_on)));
  if (!goes_on) PetscCall(TSSetConvergedReason(solver, TS_CONVERGED_USER));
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

static Error set_up_solver(Stepper *stepper, Mat jacobian) {
  TRY_PETSC(MatCreateVecs(jacobian, &stepper->changes, &stepper->tolerances));
  TRY_PETSC(VecDuplicate(stepper->changes, &stepper->interpolated));
  TRY_PETSC(TSCreate(PETSC_COMM_SELF, &stepper->solver));
  TS solver = stepper->solver;
  TRY_PETSC(TSSetOptionsPrefix(solver, "transient_"));
  TRY_PETSC(TSSetType(solver, TSBDF));
  TRY_PETSC(TSSetEquationType(solver, TS_EQ_IMPLICIT));
  TRY_PETSC(TSSetApplicationContext(solver, stepper));
  TRY_PETSC(TSSetIFunction(solver, NULL, form_residuals, stepper));
  TRY_PETSC(TSSetIJacobian(solver, jacobian, jacobian, form_jacobian, stepper));
  TRY_PETSC(TSSetPostStep(solver, after_step));
  TRY_PETSC(TSSetExactFinalTime(solver, TS_EXACTFINALTIME_MATCHSTEP));
  TRY_PETSC(TSSetTolerances(solver, 0, stepper->tolerances, 0, NULL));
  TRY_PETSC(TSSetMaxSNESFailures(solver, MAX_NEWTON_FAILURES));
  TRY_PETSC(TSSetMaxStepRejections(solver, MAX_REJECTIONS));
  TRY_PETSC(TSSetErrorIfStepFails(solver, PETSC_FALSE));
  TSAdapt adapt;
  TRY_PETSC(TSGetAdapt(solver, &adapt));
  TRY_PETSC(TSAdaptSetStepLimits(adapt, MIN_STEP, PETSC_MAX_REAL));
  TRY(set_up_newton(stepper));
  TRY_PETSC(TSSetFromOptions(solver));
  TRY_PETSC(TSAdaptGetStepLimits(adapt, NULL, &stepper->max_step));
  return SUCCESS;
}

Error stepper_create(System *system, Stepper **created) {
  const int size = system_size(system);
  Stepper *stepper = *created = NEW(Stepper, 1);
  *stepper = (Stepper){
      .system = system,
      .size = size,
      .corrector = corrector_create(system),
      .start_values = NEW(double, size),
      .values = NEW(double, size),
      .rates = NEW(double, size),
  };
  forecasts_create(system);
  Mat jacobian;
  TRY_PETSC(MatCreateSeqDense(PETSC_COMM_SELF, size, size, stepper->corrector.by_value, &jacobian));
  const Error error = set_up_solver(stepper, jacobian);
  IGNORE_PETSC(MatDestroy(&jacobian));
  return error;
}

void stepper_destroy(Stepper *stepper) {
  if (!stepper) return;
  IGNORE_PETSC(TSDestroy(&stepper->solver));
  IGNORE_PETSC(VecDestroy(&stepper->changes));
  IGNORE_PETSC(VecDestroy(&stepper->tolerances));
  IGNORE_PETSC(VecDestroy(&stepper->interpolated));
  forecasts_destroy(stepper->system);
  corrector_free(&stepper->corrector);
  free(stepper->start_values);
  free(stepper->values);
  free(stepper->rates);
  free(stepper);
}

static Error limit_steps(const Stepper *stepper, double max_step) {
  TSAdapt adapt;
  TRY_PETSC(TSGetAdapt(stepper->solver, &adapt));
  TRY_PETSC(TSAdaptSetStepLimits(adapt, PETSC_DEFAULT, fmin(max_step, stepper->max_step)));
  return SUCCESS;
}

static Error restart(Stepper *stepper, const TimeInterval *interval, Integration *integration) {
  const double length = interval->end - interval->start;
  stepper->interval = interval;
  stepper->integration = integration;
  memcpy(stepper->start_values, integration->values, stepper->size * sizeof(double));
  corrector_restart(&stepper->corrector, integration->values);
  forecasts_restart(stepper->system);
  TRY(set_tolerances(stepper));
  TRY(limit_steps(stepper, interval->max_step > 0 ? interval->max_step : INFINITY));
  TRY_PETSC(VecZeroEntries(stepper->changes));
  TRY_PETSC(TSSetTime(stepper->solver, 0));
  TRY_PETSC(TSSetStepNumber(stepper->solver, 0));
  TRY_PETSC(TSSetMaxTime(stepper->solver, length));
  TRY_PETSC(TSSetTimeStep(stepper->solver, FIRST_STEP_SHARE * fmin(integration->step, length)));
  TRY_PETSC(TSRestartStep(stepper->solver));
  return SUCCESS;
}

Error stepper_advance(Stepper *stepper, const TimeInterval *interval, Integration *integration) {
  TRY(restart(stepper, interval, integration));
  const PetscErrorCode code = TSSolve(stepper->solver, stepper->changes);
  TRY(error_if_fatal(stepper->error));
  TRY_PETSC(code);
  TSConvergedReason reason;
  TRY_PETSC(TSGetConvergedReason(stepper->solver, &reason));
  if (reason == TS_CONVERGED_TIME || reason == TS_CONVERGED_USER) return SUCCESS;
  TRY(stepper->error);
  return FAILURE(stepper->corrector.is_singular ? ERROR_SINGULAR_MOTION : ERROR_TIME_STEP);
}

Error stepper_interpolate(const Stepper *stepper, double time, double *values) {
  PetscReal now, before;
  TRY_PETSC(TSGetTime(stepper->solver, &now));
  TRY_PETSC(TSGetPrevTime(stepper->solver, &before));
  const double within_step = clamp(time - stepper->interval->start, before, now);
  TRY_PETSC(TSInterpolate(stepper->solver, within_step, stepper->interpolated));
  return unscale(stepper, stepper->interpolated, stepper->start_values, values);
}
