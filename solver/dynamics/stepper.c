// The backward differentiation formula of second order (BDF2) suits these equations, which are stiff and
// partly algebraic. TS holds each unknown's change since the interval's start, over its scale, and the time
// since then.
#include "solver/dynamics/stepper.h"

#include "solver/base/number.h"
#include "solver/dynamics/forecasts.h"
#include "solver/dynamics/step_equations.h"

#include <string.h>

static const double NO_TOLERANCE = 1e30;     // for an unknown without error control
static const double MIN_STEP = 1e-11;        // s: a run that needs shorter steps has failed
static const double FIRST_STEP_SHARE = 0.25; // of the last step, since a restart is of first order
enum {
  MAX_REJECTIONS = 40,        // of one step
  MAX_NEWTON_FAILURES = 2000, // in an interval
};

// TS takes the root mean square over all the unknowns, which this turns into the length of the error of those
// under error control.
static Error set_tolerances(const Stepper *stepper) {
  const double tolerance = stepper_allowed_error(stepper) / sqrt(stepper->size);
  PetscScalar *tolerances;
  TRY_PETSC(VecGetArray(stepper->tolerances, &tolerances));
  for (int i = 0; i < stepper->size; i++)
    tolerances[i] = system_unknown(stepper->system, i)->has_error_control ? tolerance : NO_TOLERANCE;
  TRY_PETSC(VecRestoreArray(stepper->tolerances, &tolerances));
  return SUCCESS;
}

static Error record_step(const Stepper *stepper, double length) {
  const System *system = stepper->system;
  Integration *integration = stepper->integration;
  TRY(stepper_unscale(stepper, stepper->changes, stepper->start_values, integration->values));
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

static Error set_up_solver(Stepper *stepper, Mat jacobian) {
  TRY_PETSC(MatCreateVecs(jacobian, &stepper->changes, &stepper->tolerances));
  TRY_PETSC(VecDuplicate(stepper->changes, &stepper->interpolated));
  TRY_PETSC(TSCreate(PETSC_COMM_SELF, &stepper->solver));
  TS solver = stepper->solver;
  TRY_PETSC(TSSetOptionsPrefix(solver, "transient_"));
  TRY_PETSC(TSSetType(solver, TSBDF));
  TRY_PETSC(TSSetEquationType(solver, TS_EQ_IMPLICIT));
  TRY_PETSC(TSSetApplicationContext(solver, stepper));
  TRY(stepper_set_equations(stepper, jacobian));
  TRY_PETSC(TSSetPostStep(solver, after_step));
  TRY_PETSC(TSSetExactFinalTime(solver, TS_EXACTFINALTIME_MATCHSTEP));
  TRY_PETSC(TSSetTolerances(solver, 0, stepper->tolerances, 0, NULL));
  TRY_PETSC(TSSetMaxSNESFailures(solver, MAX_NEWTON_FAILURES));
  TRY_PETSC(TSSetMaxStepRejections(solver, MAX_REJECTIONS));
  TRY_PETSC(TSSetErrorIfStepFails(solver, PETSC_FALSE));
  TSAdapt adapt;
  TRY_PETSC(TSGetAdapt(solver, &adapt));
  TRY_PETSC(TSAdaptSetStepLimits(adapt, MIN_STEP, PETSC_MAX_REAL));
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
  return stepper_unscale(stepper, stepper->interpolated, stepper->start_values, values);
}
