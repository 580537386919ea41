// The backward differences of second order suit these equations, which are stiff and partly algebraic. TS
// holds each unknown's change from the stretch's start, in its unit, and the time since then.
#include "solver/dynamics/stepper.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/petsc.h"

#include <petscts.h>
#include <string.h>

// In units: the movement below which errors no longer count, and the error left in a pocket's pressure.
static const double MIN_MOVEMENT = 1e-5, PRESSURE_TOLERANCE = 1e-3;
static const double NEWTON_SHARE = 0.05, UNWATCHED = 1e30, MIN_STEP = 1e-11;
// By how much of itself a least gap may change under one Jacobian, free and in contact; and the movement, in
// least gaps, beyond which the tolerance grows no more.
static const double GAP_DRIFT = 0.15, CONTACT_DRIFT = 0.02, MAX_GAPS = 10;
static const double SLOW_CONTRACTION = 0.3, NEGLIGIBLE = 1e-4;
enum { MAX_ITERATIONS = 12, MAX_REJECTIONS = 40, MAX_FAILURES = 2000, SLOW_ITERATIONS = 2 };

struct Stepper {
  System *system;
  int size;
  TS solver;
  Vec changes, tolerances, between;
  const Stretch *stretch;
  Progress *progress;
  double *origin, *values, *rates, *work;
  // The Jacobians cost a film's solve for each of its modes, so they are kept while Newton's method is quick.
  double *by_value, *by_rate, *matrix;
  DenseLu *lu;
  double *gaps; // [mount]: where they were found
  double factored_shift, last_error;
  bool is_stale, is_fresh, is_singular;
  Error error; // of the last evaluation
};

static double unit_of(const Stepper *stepper, int i) {
  return stepper->system->equations.unknowns.at[i].unit;
}

// `origin` is NULL for rates.
static Error take(const Stepper *stepper, Vec scaled, const double *origin, double *values) {
  const PetscScalar *entries;
  TRY_PETSC(VecGetArrayRead(scaled, &entries));
  for (int i = 0; i < stepper->size; i++)
    values[i] = (origin ? origin[i] : 0) + entries[i] * unit_of(stepper, i);
  TRY_PETSC(VecRestoreArrayRead(scaled, &entries));
  return SUCCESS;
}

static Error evaluate(Stepper *stepper, double time, Vec changes, Vec rates, Slopes slopes) {
  const Stretch *stretch = stepper->stretch;
  TRY(take(stepper, changes, stepper->origin, stepper->values));
  TRY(take(stepper, rates, NULL, stepper->rates));
  const Excitation excitation = stretch->excite(stretch->context, stretch->start + time);
  stepper->error = system_evaluate(stepper->system, stepper->values, stepper->rates, excitation, slopes);
  return stepper->error;
}

// A film's damping goes as the cube of its gap, and a Jacobian that is too stiff makes every error look
// small.
static bool have_gaps_drifted(const Stepper *stepper) {
  for (int s = 0; s < stepper->system->mounts.count; s++) {
    const Mount *mount = &stepper->system->mounts.at[s];
    if (!mount->film) continue;
    const bool touches = fmin(mount->gap, stepper->gaps[s]) < mount->support->spec->film->contact_gap;
    if (fabs(mount->gap - stepper->gaps[s]) > (touches ? CONTACT_DRIFT : GAP_DRIFT) * mount->gap) return true;
  }
  return false;
}

static PetscErrorCode form_function(TS solver, PetscReal time, Vec changes, Vec rates, Vec result,
                                    void *context) {
  Stepper *stepper = context;
  PetscScalar *residual;
  SNES newton;
  PetscFunctionBeginUser;
  const Error error = evaluate(stepper, time, changes, rates, SLOPES_NONE);
  PetscCall(petsc_code(error));
  bool is_evaluated = !failed(error);
  for (int i = 0; i < stepper->size; i++) is_evaluated &= isfinite(stepper->system->equations.rows[i]) != 0;
  PetscCall(VecGetArray(result, &residual));
  for (int i = 0; i < stepper->size; i++) residual[i] = is_evaluated ? stepper->system->equations.rows[i] : 0;
  PetscCall(VecRestoreArray(result, &residual));
  PetscCall(TSGetSNES(solver, &newton));
  if (!is_evaluated) PetscCall(SNESSetFunctionDomainError(newton));
  stepper->is_stale |= !is_evaluated || have_gaps_drifted(stepper);
  PetscFunctionReturn(0);
}

static PetscErrorCode form_jacobian(TS solver, PetscReal time, Vec changes, Vec rates, PetscReal shift,
                                    Mat jacobian, Mat preconditioner, void *context) {
  Stepper *stepper = context;
  const size_t entries = (size_t)stepper->size * stepper->size;
  (void)solver, (void)jacobian, (void)preconditioner;
  PetscFunctionBeginUser;
  stepper->is_fresh = false;
  if (stepper->is_stale) {
    const Error error = evaluate(stepper, time, changes, rates, SLOPES_EXACT);
    PetscCall(petsc_code(error));
    stepper->is_fresh = !failed(error);
  }
  if (stepper->is_fresh) {
    for (int s = 0; s < stepper->system->mounts.count; s++)
      stepper->gaps[s] = stepper->system->mounts.at[s].gap;
    memset(stepper->by_value, 0, 2 * entries * sizeof(double));
    system_add_jacobian(stepper->system, 1, 0, stepper->by_value);
    system_add_jacobian(stepper->system, 0, 1, stepper->by_rate);
    stepper->is_stale = false, stepper->factored_shift = NAN;
  }
  if (shift != stepper->factored_shift) {
    for (size_t i = 0; i < entries; i++)
      stepper->matrix[i] = stepper->by_value[i] + shift * stepper->by_rate[i];
    stepper->is_singular = !dense_lu_factor(stepper->lu, stepper->matrix);
    stepper->factored_shift = shift;
  }
  PetscFunctionReturn(0);
}

static Error find_correction(const Stepper *stepper, Vec residual, double *correction) {
  const PetscScalar *entries;
  TRY_PETSC(VecGetArrayRead(residual, &entries));
  for (int i = 0; i < stepper->size; i++) correction[i] = stepper->is_singular ? 0 : entries[i];
  TRY_PETSC(VecRestoreArrayRead(residual, &entries));
  if (!stepper->is_singular) dense_lu_solve(stepper->lu, correction);
  return SUCCESS;
}

static double allowed_error(const Stepper *stepper) {
  const System *system = stepper->system;
  double movement = fmax(stepper->progress->largest, MIN_MOVEMENT);
  for (int s = 0; s < system->mounts.count; s++)
    if (system->mounts.at[s].film)
      movement =
          fmin(movement, MAX_GAPS * stepper->gaps[s] / system->mounts.at[s].support->spec->film->clearance);
  return stepper->stretch->tolerance * movement;
}

// Over what may be left of it.
static double measure(const Stepper *stepper, const double *correction) {
  const System *system = stepper->system;
  double watched = 0, pressures = 0;
  for (int i = 0; i < stepper->size; i++)
    if (system->equations.unknowns.at[i].is_watched) watched = fmax(watched, fabs(correction[i]));
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int k = 0; k < mount->pocket_count; k++)
      pressures = fmax(pressures, fabs(correction[mount->pockets[k].pressure]));
  return fmax(watched / (NEWTON_SHARE * allowed_error(stepper)), pressures / PRESSURE_TOLERANCE);
}

static PetscErrorCode apply_inverse(PC preconditioner, Vec residual, Vec step) {
  Stepper *stepper;
  PetscScalar *values;
  PetscFunctionBeginUser;
  PetscCall(PCShellGetContext(preconditioner, &stepper));
  PetscCall(VecGetArray(step, &values));
  PetscCall(petsc_code(find_correction(stepper, residual, values)));
  stepper->last_error = measure(stepper, values);
  PetscCall(VecRestoreArray(step, &values));
  PetscFunctionReturn(0);
}

// The next correction stands for the error only while the corrections shrink fast.
static PetscErrorCode judge(SNES newton, PetscInt iteration, PetscReal x_size, PetscReal step_size,
                            PetscReal residual_size, SNESConvergedReason *reason, void *context) {
  Stepper *stepper = context;
  Vec residual;
  (void)x_size, (void)step_size, (void)residual_size;
  PetscFunctionBeginUser;
  *reason = iteration && stepper->is_singular ? SNES_DIVERGED_LINEAR_SOLVE : SNES_CONVERGED_ITERATING;
  if (iteration && !stepper->is_singular) {
    PetscCall(SNESGetFunction(newton, &residual, NULL, NULL));
    PetscCall(petsc_code(find_correction(stepper, residual, stepper->work)));
    const double error = measure(stepper, stepper->work);
    stepper->is_stale |=
        !stepper->is_fresh && error > fmax(SLOW_CONTRACTION * stepper->last_error, NEGLIGIBLE);
    if (error < 1 && !stepper->is_stale) *reason = SNES_CONVERGED_SNORM_RELATIVE;
  }
  stepper->is_stale |= *reason < 0 || iteration >= SLOW_ITERATIONS;
  PetscFunctionReturn(0);
}

// TS takes the root mean square over all the unknowns, which this turns into the length of the watched ones'
// error.
static Error set_tolerances(const Stepper *stepper) {
  PetscScalar *tolerances;
  TRY_PETSC(VecGetArray(stepper->tolerances, &tolerances));
  for (int i = 0; i < stepper->size; i++)
    tolerances[i] = stepper->system->equations.unknowns.at[i].is_watched
                        ? allowed_error(stepper) / sqrt(stepper->size)
                        : UNWATCHED;
  TRY_PETSC(VecRestoreArray(stepper->tolerances, &tolerances));
  return SUCCESS;
}

static PetscErrorCode after_step(TS solver) {
  Stepper *stepper;
  PetscReal time, before;
  PetscFunctionBeginUser;
  PetscCall(TSGetApplicationContext(solver, &stepper));
  PetscCall(TSGetTime(solver, &time));
  PetscCall(TSGetPrevTime(solver, &before));
  Progress *progress = stepper->progress;
  const Stretch *stretch = stepper->stretch;
  PetscCall(petsc_code(take(stepper, stepper->changes, stepper->origin, progress->values)));
  for (int i = 0; i < stepper->size; i++)
    if (stepper->system->equations.unknowns.at[i].is_watched)
      progress->largest = fmax(progress->largest,
                               fabs(progress->values[i] - stepper->system->starts[i]) / unit_of(stepper, i));
  progress->steps++, progress->step = time - before;
  PetscCall(petsc_code(set_tolerances(stepper)));
  bool goes_on = true;
  if (stretch->observe)
    PetscCall(petsc_code(stretch->observe(stretch->context, stepper, stretch->start + time, &goes_on)));
  if (!goes_on) PetscCall(TSSetConvergedReason(solver, TS_CONVERGED_USER));
  PetscFunctionReturn(0);
}

static Error set_up_newton(Stepper *stepper) {
  SNES newton;
  SNESLineSearch search;
  KSP linear;
  PC inverse;
  TRY_PETSC(TSGetSNES(stepper->solver, &newton));
  TRY_PETSC(
      SNESSetTolerances(newton, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, MAX_ITERATIONS, PETSC_DEFAULT));
  TRY_PETSC(SNESSetConvergenceTest(newton, judge, stepper, NULL));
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
  TSAdapt adapt;
  TRY_PETSC(MatCreateVecs(jacobian, &stepper->changes, &stepper->tolerances));
  TRY_PETSC(VecDuplicate(stepper->changes, &stepper->between));
  TRY_PETSC(TSCreate(PETSC_COMM_SELF, &stepper->solver));
  TS solver = stepper->solver;
  TRY_PETSC(TSSetOptionsPrefix(solver, "transient_"));
  TRY_PETSC(TSSetType(solver, TSBDF));
  TRY_PETSC(TSSetEquationType(solver, TS_EQ_IMPLICIT));
  TRY_PETSC(TSSetApplicationContext(solver, stepper));
  TRY_PETSC(TSSetIFunction(solver, NULL, form_function, stepper));
  TRY_PETSC(TSSetIJacobian(solver, jacobian, jacobian, form_jacobian, stepper));
  TRY_PETSC(TSSetPostStep(solver, after_step));
  TRY_PETSC(TSSetExactFinalTime(solver, TS_EXACTFINALTIME_MATCHSTEP));
  TRY_PETSC(TSSetTolerances(solver, 0, stepper->tolerances, 0, NULL));
  TRY_PETSC(TSSetMaxSNESFailures(solver, MAX_FAILURES));
  TRY_PETSC(TSSetMaxStepRejections(solver, MAX_REJECTIONS));
  TRY_PETSC(TSSetErrorIfStepFails(solver, PETSC_FALSE));
  TRY_PETSC(TSGetAdapt(solver, &adapt));
  TRY_PETSC(TSAdaptSetStepLimits(adapt, MIN_STEP, PETSC_MAX_REAL));
  TRY(set_up_newton(stepper));
  TRY_PETSC(TSSetFromOptions(solver));
  return SUCCESS;
}

Error stepper_create(System *system, Stepper **created) {
  const size_t n = (size_t)system_size(system);
  Stepper *stepper = *created = NEW(Stepper, 1);
  *stepper = (Stepper){system, (int)n, .origin = NEW(double, 4 * n), .by_value = NEW(double, 3 * n * n),
                       .lu = dense_lu_create((int)n)};
  stepper->values = stepper->origin + n, stepper->rates = stepper->values + n,
  stepper->work = stepper->rates + n;
  stepper->gaps = NEW(double, system->mounts.count);
  stepper->by_rate = stepper->by_value + n * n, stepper->matrix = stepper->by_rate + n * n;
  Mat jacobian;
  TRY_PETSC(MatCreateSeqDense(PETSC_COMM_SELF, (PetscInt)n, (PetscInt)n, stepper->matrix, &jacobian));
  const Error error = set_up_solver(stepper, jacobian);
  IGNORE_PETSC(MatDestroy(&jacobian));
  return error;
}

void stepper_destroy(Stepper *stepper) {
  if (!stepper) return;
  IGNORE_PETSC(TSDestroy(&stepper->solver));
  IGNORE_PETSC(VecDestroy(&stepper->changes));
  IGNORE_PETSC(VecDestroy(&stepper->tolerances));
  IGNORE_PETSC(VecDestroy(&stepper->between));
  dense_lu_destroy(stepper->lu);
  free(stepper->origin), free(stepper->gaps), free(stepper->by_value), free(stepper);
}

Error stepper_advance(Stepper *stepper, const Stretch *stretch, Progress *progress) {
  const double length = stretch->end - stretch->start;
  TSConvergedReason reason;
  stepper->stretch = stretch, stepper->progress = progress, stepper->is_stale = true;
  memcpy(stepper->origin, progress->values, stepper->size * sizeof(double));
  for (int s = 0; s < stepper->system->mounts.count; s++)
    stepper->gaps[s] = mount_gap(&stepper->system->mounts.at[s], progress->values);
  TRY(set_tolerances(stepper));
  TRY_PETSC(VecZeroEntries(stepper->changes));
  TRY_PETSC(TSSetTime(stepper->solver, 0));
  TRY_PETSC(TSSetStepNumber(stepper->solver, 0));
  TRY_PETSC(TSSetMaxTime(stepper->solver, length));
  TRY_PETSC(TSSetTimeStep(stepper->solver, fmin(progress->step, length) / 4));
  TRY_PETSC(TSRestartStep(stepper->solver));
  const PetscErrorCode code = TSSolve(stepper->solver, stepper->changes);
  TRY(error_if_fatal(stepper->error));
  TRY_PETSC(code);
  TRY_PETSC(TSGetConvergedReason(stepper->solver, &reason));
  return reason == TS_CONVERGED_TIME || reason == TS_CONVERGED_USER ? SUCCESS : FAILURE(ERROR_TIME_STEP);
}

Error stepper_interpolate(const Stepper *stepper, double time, double *values) {
  PetscReal now, before;
  TRY_PETSC(TSGetTime(stepper->solver, &now));
  TRY_PETSC(TSGetPrevTime(stepper->solver, &before));
  TRY_PETSC(TSInterpolate(stepper->solver, fmin(fmax(time - stepper->stretch->start, before), now),
                          stepper->between));
  return take(stepper, stepper->between, stepper->origin, values);
}
