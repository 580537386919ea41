// Pseudo-arclength continuation, for loads that Newton's method does not reach in one go. It passes folds
// and flat stretches, where the load cannot serve as the parameter.
#include "solver/equilibrium/newton.h"

#include <string.h>

enum { MAX_POINTS = 200, MAX_CORRECTIONS = 7 };
static const double GAP_FACTOR = 2, MIN_TRUST_RADIUS = 1e-4, CLOSE = 1e-4;

typedef struct {
  Equilibrium *equilibrium;
  double *from, *tangent, *trial;
  double trust_radius; // the share of a trusted step that is taken
} Path;

static void copy(const Equilibrium *equilibrium, double *to, const double *from) {
  memcpy(to, from, (equilibrium->size + 1) * sizeof(double));
}

// Turns `normal` into the unit tangent at x that continues it.
static bool find_tangent(Equilibrium *equilibrium) {
  const int size = equilibrium->size;
  if (!newton_evaluate(equilibrium, equilibrium->x, NULL) || !newton_factor(equilibrium)) return false;
  memset(equilibrium->normal, 0, size * sizeof(double));
  equilibrium->normal[size] = 1;
  dense_lu_solve(equilibrium->lu, equilibrium->normal);
  const double length = sqrt(dot(equilibrium->normal, equilibrium->normal, size + 1));
  for (int i = 0; i <= size; i++) equilibrium->normal[i] /= length;
  return isfinite(length);
}

// A lone bearing's faces deform fully, and its states settle, under the load that it starts from, so that
// every state on the path is real.
static bool let_faces_settle(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  if (!(structure->adapt || structure_has_states(structure)) || !structure->starts_at_offset ||
      !structure->modes)
    return true;
  memset(equilibrium->origin_residual, 0, structure->count * sizeof(double));
  equilibrium->anchor[equilibrium->size] = 0;
  return newton_correct(equilibrium, 3 * MAX_CORRECTIONS, 0.3);
}

// From the balance under the permanent forcing alone, t is the share of the applied one. If there is no
// such balance, the path starts from rest, under whatever forcing would hold the body there.
static bool start(Equilibrium *equilibrium) {
  newton_reset(equilibrium);
  equilibrium->applied_share = 0;
  equilibrium->is_load_path = !equilibrium->structure->starts_at_offset && newton_solve(equilibrium);
  equilibrium->applied_share = 1;
  if (!equilibrium->is_load_path) newton_reset(equilibrium);
  newton_fix_t(equilibrium);
  equilibrium->x[equilibrium->size] = 0;
  return newton_evaluate(equilibrium, equilibrium->x, equilibrium->origin_residual) &&
         let_faces_settle(equilibrium) && find_tangent(equilibrium);
}

// On a new grid, from where the last one ended.
static bool resume(Equilibrium *equilibrium) {
  copy(equilibrium, equilibrium->x, equilibrium->best);
  copy(equilibrium, equilibrium->anchor, equilibrium->best);
  copy(equilibrium, equilibrium->normal, equilibrium->best_normal);
  return newton_correct(equilibrium, MAX_CORRECTIONS, 0.3) && find_tangent(equilibrium);
}

static void move(const Path *path, double length, double *to) {
  for (int i = 0; i <= path->equilibrium->size; i++) to[i] = path->from[i] + length * path->tangent[i];
}

// The step ends at contact if it would pass it, and is negative if the last one did.
static double step_length(const Path *path) {
  const Equilibrium *equilibrium = path->equilibrium;
  const double rise = path->tangent[equilibrium->size],
               to_end = rise > 0 ? (1 - path->from[equilibrium->size]) / rise : INFINITY;
  const double length = trusted_share(equilibrium, path->from, path->tangent, GAP_FACTOR,
                                      fmin(1.05 * fabs(to_end) + 1e-9, 1e9));
  const double gap_ratio = least_gap_ratio(equilibrium, path->from, NULL);
  move(path, 1e-3 * length, path->trial);
  const double slope = (least_gap_ratio(equilibrium, path->trial, NULL) - gap_ratio) / (1e-3 * length);
  return path->trust_radius * (slope < 0 ? fmin(length, (1 - gap_ratio) / slope) : length);
}

// A step over a fold is taken only when it is short enough to show the fold's height.
static bool try_step(Path *path) {
  Equilibrium *equilibrium = path->equilibrium;
  const int t = equilibrium->size;
  const double length = step_length(path);
  move(path, length, equilibrium->x);
  copy(equilibrium, equilibrium->anchor, equilibrium->x);
  copy(equilibrium, equilibrium->normal, path->tangent);
  if (!newton_correct(equilibrium, MAX_CORRECTIONS, 0.3) || !find_tangent(equilibrium)) return false;
  return fabs(length) * fmin(path->tangent[t], -equilibrium->normal[t]) <
         CLOSE * fabs(equilibrium->x[t]) + 1e-9;
}

// From the point between the last two at which t = 1.
static bool finish(const Path *path) {
  Equilibrium *equilibrium = path->equilibrium;
  const int t = equilibrium->size;
  const double share =
      equilibrium->x[t] > path->from[t] ? (1 - path->from[t]) / (equilibrium->x[t] - path->from[t]) : 1;
  for (int i = 0; i < t; i++) equilibrium->x[i] = path->from[i] + share * (equilibrium->x[i] - path->from[i]);
  return newton_solve(equilibrium);
}

static void note_best(Equilibrium *equilibrium, double gap_ratio) {
  const int t = equilibrium->size;
  if (gap_ratio < 1 - CLOSE || (equilibrium->has_best && equilibrium->x[t] < equilibrium->best[t] - 1e-7))
    return;
  copy(equilibrium, equilibrium->best, equilibrium->x);
  copy(equilibrium, equilibrium->best_normal, equilibrium->normal);
  equilibrium->has_best = true;
}

static bool advance(Path *path, bool *is_finished) {
  Equilibrium *equilibrium = path->equilibrium;
  copy(equilibrium, path->from, equilibrium->x);
  copy(equilibrium, path->tangent, equilibrium->normal);
  for (; path->trust_radius >= MIN_TRUST_RADIUS; path->trust_radius /= 3) {
    if (!try_step(path)) {
      if (support_adrift(equilibrium, equilibrium->x)) return false;
      continue;
    }
    const bool has_arrived =
        equilibrium->x[equilibrium->size] >= 1 && least_gap_ratio(equilibrium, equilibrium->x, NULL) >= 1;
    if (has_arrived && !finish(path)) continue;
    *is_finished = has_arrived;
    path->trust_radius = fmin(1, 2 * path->trust_radius);
    return true;
  }
  return false;
}

static Verdict walk(Path *path) {
  Equilibrium *equilibrium = path->equilibrium;
  for (int point = 0; point < MAX_POINTS; point++) {
    const double gap_ratio = least_gap_ratio(equilibrium, equilibrium->x, &equilibrium->touching);
    note_best(equilibrium, gap_ratio);
    if (fabs(gap_ratio - 1) < CLOSE) {
      copy(equilibrium, equilibrium->x, equilibrium->best);
      if (equilibrium->x[equilibrium->size] >= 1)
        return newton_solve(equilibrium) ? VERDICT_BALANCED : VERDICT_FAILED;
      return newton_evaluate(equilibrium, equilibrium->x, NULL) ? VERDICT_CONTACT : VERDICT_FAILED;
    }
    bool is_finished = false;
    if (!advance(path, &is_finished))
      return support_adrift(equilibrium, equilibrium->x) ? VERDICT_ADRIFT : VERDICT_FAILED;
    if (is_finished) return VERDICT_BALANCED;
  }
  return VERDICT_FAILED;
}

Verdict follow_path(Equilibrium *equilibrium) {
  const size_t size = (size_t)equilibrium->size + 1;
  const bool is_resumed = equilibrium->has_best && resume(equilibrium);
  equilibrium->has_best = false;
  if (!is_resumed && !start(equilibrium)) return VERDICT_FAILED;
  if (!is_resumed && least_gap_ratio(equilibrium, equilibrium->x, &equilibrium->touching) < 1)
    return VERDICT_CONTACT;
  double *gap_ratio = NEW(double, 3 * size);
  const Verdict verdict = walk(&(Path){equilibrium, gap_ratio, gap_ratio + size, gap_ratio + 2 * size, 1});
  free(gap_ratio);
  equilibrium->has_best &= verdict == VERDICT_CONTACT;
  return verdict;
}
