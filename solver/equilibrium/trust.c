#include "solver/equilibrium/trust.h"

enum {
  MAX_HALVINGS = 200, // enough for the huge step that a nearly singular tangent gives
  BISECTIONS = 8,     // after them, which find the share to 0.4 %
};

static double gap_ratio_at(const Equilibrium *equilibrium, const Support *support, const double *x) {
  double q[MAX_COORDINATES];
  scaled_system_coordinates(equilibrium, support, x, q);
  return support_gap_ratio(support, q);
}

double least_gap_ratio(const Equilibrium *equilibrium, const double *x, const Support **which) {
  const Structure *structure = equilibrium->structure;
  double least = INFINITY;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    const double gap_ratio = gap_ratio_at(equilibrium, support, x);
    if (gap_ratio < least && which) *which = support;
    least = fmin(least, gap_ratio);
  }
  return least;
}

const Support *support_adrift(const Equilibrium *equilibrium, const double *x) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    for (int axis = AXIS_X; axis <= AXIS_Z; axis++) {
      const int i = support->first_coordinate + axis;
      const double displacement = x[i] * equilibrium->units[i];
      if (bearing_holds(support->spec, axis) && fabs(displacement) > support->travel) return support;
    }
  }
  return NULL;
}

typedef struct {
  const Equilibrium *equilibrium;
  const double *from, *direction;
  double gap_factor;
} TrialStep;

static bool keeps_gap(const TrialStep *step, const Support *support, double share) {
  double q[MAX_COORDINATES];
  for (int axis = 0; axis < support->axes; axis++) {
    const int i = support->first_coordinate + axis;
    q[axis] = (step->from[i] + share * step->direction[i]) * step->equilibrium->units[i];
  }
  const double before = gap_ratio_at(step->equilibrium, support, step->from);
  const double after = support_gap_ratio(support, q);
  return after >= before / step->gap_factor && after <= before * step->gap_factor;
}

// A rolling bearing with play has no tangent at first, so a step may at most double its movement. A state may
// change by one unit, or by half of itself.
static bool is_moderate(const TrialStep *step, const Support *support, double share) {
  const double *x = step->from + support->first_coordinate;
  const double *direction = step->direction + support->first_coordinate;
  const double max_movement = fmax(support->max_step, largest_magnitude(x, RIGID_AXES));
  for (int axis = 0; axis < RIGID_AXES; axis++)
    if (bearing_holds(support->spec, axis) && share * fabs(direction[axis]) > max_movement) return false;
  for (int axis = support_first_state(support); axis < support->axes; axis++)
    if (share * fabs(direction[axis]) > fmax(1, fabs(x[axis]) / 2)) return false;
  return true;
}

static bool is_trusted(const TrialStep *step, double share) {
  const Structure *structure = step->equilibrium->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!keeps_gap(step, support, share) || !is_moderate(step, support, share)) return false;
  }
  return true;
}

double trusted_share(const Equilibrium *equilibrium, const double *x, const double *step, double gap_factor,
                     double max_share) {
  const TrialStep trial = {
      .equilibrium = equilibrium, .from = x, .direction = step, .gap_factor = gap_factor};
  if (is_trusted(&trial, max_share)) return max_share;
  double high = max_share;
  for (int i = 0; i < MAX_HALVINGS; i++) {
    if (is_trusted(&trial, high / 2)) break;
    high /= 2;
  }
  double low = high / 2;
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (low + high) / 2;
    if (is_trusted(&trial, middle))
      low = middle;
    else
      high = middle;
  }
  return low;
}
