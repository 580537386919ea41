#include "solver/dynamics/corrector.h"

#include <string.h>

static const double PRESSURE_TOLERANCE = 1e-3; // what may be left of a pocket's pressure, over its scale
// The share by which a least gap may change under one Jacobian, with the faces apart and in contact. A film's
// damping goes as the inverse cube of its gap, and a Jacobian that is too stiff makes every error look small.
static const double MAX_GAP_DRIFT = 0.15, MAX_CONTACT_DRIFT = 0.02;
// The Jacobians are renewed if a correction is more than this share of the last, unless it is negligible
// beside what may be left; and after so many iterations in one step.
static const double SLOW_CONTRACTION = 0.3, NEGLIGIBLE = 1e-4;
enum { SLOW_ITERATIONS = 2 };

Corrector corrector_create(const System *system) {
  const int size = system_size(system);
  const size_t entries = (size_t)size * size;
  return (Corrector){
      .system = system,
      .size = size,
      .by_value = NEW(double, entries),
      .by_rate = NEW(double, entries),
      .min_gaps = NEW(double, system->mounts.count),
      .lu = motion_lu_create(size, system->shaft->count),
      .work = NEW(double, size),
  };
}

void corrector_free(Corrector *corrector) {
  free(corrector->by_value);
  free(corrector->by_rate);
  free(corrector->min_gaps);
  motion_lu_destroy(corrector->lu);
  free(corrector->work);
}

void corrector_restart(Corrector *corrector, const double *values) {
  const System *system = corrector->system;
  corrector->is_stale = true;
  for (int s = 0; s < system->mounts.count; s++)
    corrector->min_gaps[s] = mount_min_gap(&system->mounts.at[s], values);
}

static bool have_gaps_drifted(const Corrector *corrector) {
  for (int s = 0; s < corrector->system->mounts.count; s++) {
    const Mount *mount = &corrector->system->mounts.at[s];
    if (!mount->film) continue;
    const double now = mount->min_gap, then = corrector->min_gaps[s];
    const bool touches = fmin(now, then) < mount_film_spec(mount)->contact_gap;
    if (fabs(now - then) > (touches ? MAX_CONTACT_DRIFT : MAX_GAP_DRIFT) * now) return true;
  }
  return false;
}

void corrector_note_evaluation(Corrector *corrector, bool is_valid) {
  if (!is_valid || have_gaps_drifted(corrector)) corrector->is_stale = true;
}

void corrector_factor(Corrector *corrector, bool has_new_jacobians, double shift) {
  const System *system = corrector->system;
  corrector->is_fresh = has_new_jacobians;
  if (has_new_jacobians) {
    system_jacobians(system, corrector->by_value, corrector->by_rate);
    for (int s = 0; s < system->mounts.count; s++) corrector->min_gaps[s] = system->mounts.at[s].min_gap;
    corrector->is_stale = false;
  }
  if (!has_new_jacobians && shift == corrector->factored_shift) return;
  corrector->factored_shift = shift;
  corrector->is_singular = !motion_lu_factor(corrector->lu, corrector->by_value, corrector->by_rate, shift);
}

// Its size over what may be left of it.
static double relative_size(const System *system, const double *correction, double allowed_error) {
  double controlled = 0;
  for (int i = 0; i < system_size(system); i++)
    if (system_unknown(system, i)->has_error_control) controlled = fmax(controlled, fabs(correction[i]));
  double pressures = 0;
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    for (int k = 0; k < mount->pocket_count; k++)
      pressures = fmax(pressures, fabs(correction[mount->pockets[k].pressure]));
  }
  return fmax(controlled / (NEWTON_SHARE * allowed_error), pressures / PRESSURE_TOLERANCE);
}

// It is zero if the matrix is singular.
static void find_correction(const Corrector *corrector, const double *residuals, double *correction) {
  if (corrector->is_singular) {
    memset(correction, 0, corrector->size * sizeof(double));
    return;
  }
  memcpy(correction, residuals, corrector->size * sizeof(double));
  motion_lu_solve(corrector->lu, 1, correction);
}

void corrector_solve(Corrector *corrector, const double *residuals, double allowed_error,
                     double *correction) {
  find_correction(corrector, residuals, correction);
  corrector->last_correction = relative_size(corrector->system, correction, allowed_error);
}

// The next correction stands for the error, but only while the corrections shrink fast.
CorrectorStatus corrector_test(Corrector *corrector, int iterations, const double *residuals,
                               double allowed_error) {
  if (corrector->is_singular) {
    corrector->is_stale = true;
    return CORRECTOR_SINGULAR;
  }
  find_correction(corrector, residuals, corrector->work);
  const double error = relative_size(corrector->system, corrector->work, allowed_error);
  const bool is_slow = error > fmax(SLOW_CONTRACTION * corrector->last_correction, NEGLIGIBLE);
  if (is_slow && !corrector->is_fresh) corrector->is_stale = true;
  const bool has_converged = error < 1 && !corrector->is_stale;
  if (iterations >= SLOW_ITERATIONS) corrector->is_stale = true;
  return has_converged ? CORRECTOR_CONVERGED : CORRECTOR_ITERATING;
}
