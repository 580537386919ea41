// A film's force goes as a high power of its least gap, so steps are limited by how they change that gap.
#include "solver/equilibrium/newton.h"

// A support's coordinates at x + share step. `step` may be NULL.
static void place(const Equilibrium *equilibrium, int first, int axes, const double *x, const double *step,
                  double share, double *q) {
  for (int axis = 0, i = first; axis < axes; axis++, i++)
    q[axis] = (x[i] + (step ? share * step[i] : 0)) * equilibrium->units[i];
}

double least_gap_ratio(const Equilibrium *equilibrium, const double *x, const Support **which) {
  const Structure *structure = equilibrium->structure;
  double least = INFINITY, q[MAX_COORDINATES];
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    place(equilibrium, first, support->axes, x, NULL, 0, q);
    const double gap_ratio = support_gap_ratio(support, q);
    if (gap_ratio < least && which) *which = support;
    least = fmin(least, gap_ratio);
  }
  return least;
}

const Support *support_adrift(const Equilibrium *equilibrium, const double *x) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    for (int axis = AXIS_X; axis <= AXIS_Z; axis++)
      if (bearing_holds(support->spec, axis) &&
          fabs(x[first + axis] * equilibrium->units[first + axis]) > support->travel)
        return support;
  }
  return NULL;
}

static bool is_trusted(const Equilibrium *equilibrium, const double *x, const double *step, double share,
                       double factor) {
  const Structure *structure = equilibrium->structure;
  double before[MAX_COORDINATES], after[MAX_COORDINATES];
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    place(equilibrium, first, support->axes, x, NULL, 0, before);
    place(equilibrium, first, support->axes, x, step, share, after);
    const double gap_ratio = support_gap_ratio(support, before), next = support_gap_ratio(support, after);
    if (!(next >= gap_ratio / factor && next <= gap_ratio * factor)) return false;
    // A rolling bearing with play has no tangent at first. Its steps may at most double its movement.
    for (int axis = 0; axis < RIGID_AXES; axis++)
      if (bearing_holds(support->spec, axis) &&
          share * fabs(step[first + axis]) >
              fmax(support->max_step, largest_magnitude(x + first, RIGID_AXES)))
        return false;
    for (int i = first + support_first_state(support); i < first + support->axes; i++)
      if (share * fabs(step[i]) > fmax(1, fabs(x[i]) / 2)) return false;
  }
  return true;
}

double trusted_share(const Equilibrium *equilibrium, const double *x, const double *step, double factor,
                     double most) {
  double high = most;
  if (is_trusted(equilibrium, x, step, high, factor)) return high;
  for (int i = 0; i < 200 && !is_trusted(equilibrium, x, step, high / 2, factor); i++) high /= 2;
  double low = high / 2;
  for (int i = 0; i < 8; i++) {
    const double middle = (low + high) / 2;
    *(is_trusted(equilibrium, x, step, middle, factor) ? &low : &high) = middle;
  }
  return low;
}
