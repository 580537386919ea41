// How far two grids' results differ; docs/theory.md says what is compared with what.
#include "solver/numerics/dense.h"
#include "solver/support/film/film_grids.h"
#include "solver/support/support.h"

// Derivatives and the peak converge more slowly and are needed less exactly: to 5 times the tolerance.
static const double DERIVATIVE_WEIGHT = 0.2;
// A result that all but cancels is judged against this share of its gross size.
static const double MIN_NET = 0.02;

static double relative(double difference, double size) { return size > 0 ? fabs(difference) / size : 0; }

// The difference of the forces at one and the same position, and that of the positions.
static double force_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  const int m = modes->count;
  double moved[MAX_COORDINATES], difference = 0, size = 0, shift = 0;
  for (int j = 0; j < m; j++) moved[j] = fine->q[j] - coarse->q[j];
  for (int i = 0; i < m && modes->axis[i] < RIGID_AXES; i++) {
    const double change = fine->force[i] - coarse->force[i] + dot(fine->stiffness[i], moved, m);
    difference = hypot(difference, change / fine->arms[i]);
    size = hypot(size, fine->force[i] / fine->arms[i]);
    shift = hypot(shift, moved[i] * fine->arms[i]);
  }
  const double gap = fmax(modes->clearance, gap_least(modes, fine->q, NULL));
  return fmax(relative(difference, fmax(size, MIN_NET * fine->gross_force)), shift / gap);
}

// Displacements and tilts are judged apart, each against its largest coefficient.
static double matrix_difference(const GapModes *modes, const double *arms,
                                const double (*coarse)[MAX_COORDINATES],
                                const double (*fine)[MAX_COORDINATES], double least) {
  double difference[2] = {0, 0}, size[2] = {least, least};
  for (int i = 0; i < modes->count && modes->axis[i] < RIGID_AXES; i++)
    for (int j = 0; j < modes->count && modes->axis[j] < RIGID_AXES; j++) {
      const int kind = axis_is_tilt(modes->axis[i]);
      if (kind != axis_is_tilt(modes->axis[j])) continue;
      difference[kind] = fmax(difference[kind], fabs(fine[i][j] - coarse[i][j]) / (arms[i] * arms[j]));
      size[kind] = fmax(size[kind], fabs(fine[i][j]) / (arms[i] * arms[j]));
    }
  return fmax(relative(difference[0], size[0]), relative(difference[1], size[1]));
}

static double pressure_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  double largest = 0;
  for (int k = 0; k < modes->layout->pocket_count; k++) {
    const double pressure = fine->pocket_pressures[k];
    largest = fmax(largest, relative(pressure - coarse->pocket_pressures[k],
                                     fmax(fabs(pressure), 0.2 * fine->max_pressure)));
  }
  return largest;
}

double measures_difference(const GapModes *modes, const Measures *coarse, const Measures *fine) {
  const double least_stiffness = MIN_NET * fine->gross_force / modes->clearance;
  const double differences[] = {
      force_difference(modes, coarse, fine),
      pressure_difference(modes, coarse, fine),
      relative(fine->flow - coarse->flow, fmax(fabs(fine->flow), 0.2 * fine->gross_flow)),
      relative(fine->friction_power - coarse->friction_power, fabs(fine->friction_power)),
      DERIVATIVE_WEIGHT * relative(fine->max_pressure - coarse->max_pressure, fine->max_pressure),
      DERIVATIVE_WEIGHT *
          matrix_difference(modes, fine->arms, coarse->stiffness, fine->stiffness, least_stiffness),
      DERIVATIVE_WEIGHT * matrix_difference(modes, fine->arms, coarse->damping, fine->damping, 0),
  };
  return largest_magnitude(differences, LENGTH(differences));
}
