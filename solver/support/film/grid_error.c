// How far two grids' results differ; docs/theory.md says what is compared with what. It shares film_grids.h.
#include "solver/numerics/dense.h"
#include "solver/support/film/film_grids.h"
#include "solver/support/film/rigid_modes.h"
#include "solver/support/support.h"

// Derivatives and the peak converge more slowly and are needed less exactly: to 5 times the tolerance.
static const double DERIVATIVE_WEIGHT = 0.2;
// A result that all but cancels is measured against this share of its gross size.
static const double MIN_NET = 0.02;
// Likewise a pocket's pressure against this share of the peak, and the net flow against that of the gross.
static const double MIN_PRESSURE = 0.2, MIN_FLOW = 0.2;

static double relative(double difference, double size) { return size > 0 ? fabs(difference) / size : 0; }

// The difference of the forces at one and the same position, and that of the positions.
static double force_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  const int m = modes->count;
  double moved[MAX_COORDINATES] = {0};
  double difference = 0, size = 0, shift = 0;
  for (int j = 0; j < m; j++) moved[j] = fine->q[j] - coarse->q[j];
  for (int i = 0; i < rigid_mode_count(modes); i++) {
    const double change = fine->force[i] - coarse->force[i] + dot(fine->stiffness[i], moved, m);
    difference = hypot(difference, change / fine->arms[i]);
    size = hypot(size, fine->force[i] / fine->arms[i]);
    shift = hypot(shift, moved[i] * fine->arms[i]);
  }
  const double gap = fmax(modes->clearance, gap_least(modes, fine->q, NULL));
  return fmax(relative(difference, fmax(size, MIN_NET * fine->gross_force)), shift / gap);
}

// Of the coefficients among the tilts, or among the displacements, against the largest of those.
static double block_difference(const GapModes *modes, const double *arms,
                               const double (*coarse)[MAX_COORDINATES], const double (*fine)[MAX_COORDINATES],
                               double min_size, bool of_tilts) {
  const int rigid = rigid_mode_count(modes);
  double difference = 0;
  double size = min_size;
  for (int i = 0; i < rigid; i++)
    for (int j = 0; j < rigid; j++) {
      if (axis_is_tilt(modes->axis[i]) != of_tilts || axis_is_tilt(modes->axis[j]) != of_tilts) continue;
      difference = fmax(difference, fabs(fine[i][j] - coarse[i][j]) / (arms[i] * arms[j]));
      size = fmax(size, fabs(fine[i][j]) / (arms[i] * arms[j]));
    }
  return relative(difference, size);
}

static double matrix_difference(const GapModes *modes, const double *arms,
                                const double (*coarse)[MAX_COORDINATES],
                                const double (*fine)[MAX_COORDINATES], double min_size) {
  const double of_displacements = block_difference(modes, arms, coarse, fine, min_size, false);
  const double of_tilts = block_difference(modes, arms, coarse, fine, min_size, true);
  return fmax(of_displacements, of_tilts);
}

static double pressure_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  double largest = 0;
  for (int k = 0; k < modes->layout->pocket_count; k++) {
    const double pressure = fine->pocket_pressures[k];
    largest = fmax(largest, relative(pressure - coarse->pocket_pressures[k],
                                     fmax(fabs(pressure), MIN_PRESSURE * fine->max_pressure)));
  }
  return largest;
}

double measures_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  const double min_stiffness = MIN_NET * fine->gross_force / modes->clearance;
  const double differences[] = {
      force_difference(modes, coarse, fine),
      pressure_difference(modes, coarse, fine),
      relative(fine->flow - coarse->flow, fmax(fabs(fine->flow), MIN_FLOW * fine->gross_flow)),
      relative(fine->friction_power - coarse->friction_power, fabs(fine->friction_power)),
      DERIVATIVE_WEIGHT * relative(fine->max_pressure - coarse->max_pressure, fine->max_pressure),
      DERIVATIVE_WEIGHT *
          matrix_difference(modes, fine->arms, coarse->stiffness, fine->stiffness, min_stiffness),
      DERIVATIVE_WEIGHT * matrix_difference(modes, fine->arms, coarse->damping, fine->damping, 0),
  };
  return largest_magnitude(differences, LENGTH(differences));
}
