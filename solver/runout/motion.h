// What the files of the run-out share. A quantity of order k goes as exp(i k angle), with the shaft's angle.
#pragma once
#include "solver/dynamics/linear.h"

// What is read: the nose's movement, then the tool point's across the axis. After them come each film's gap
// modes.
enum { GAUGE_TOOL = RIGID_AXES, GAUGES = GAUGE_TOOL + 2 };

typedef struct {
  const System *system;
  const char *name; // of what moves
  double tool_angle;
  int orders;                 // the highest
  int width;                  // of a row of amplitudes
  int *first_modes;           // [mount]: where its modes start in a row
  double complex *amplitudes; // [order][width]
  double *factors;            // [order][mount]: its averaging factor, or NAN
} Motion;

static inline double complex *amplitudes_of(const Motion *motion, int order) {
  return motion->amplitudes + (size_t)order * motion->width;
}
// Half the long axis of the ellipse on which a vector goes round.
double orbit_size(const double complex *amplitudes, int count);

// massless.c: the body in its held rigid movements alone.
Reduction massless_body(const State *state);
// Collective. Fills in all from `width` on, and is to be freed even if it fails.
Error motion_find(const Linear *linear, Motion *motion);
void motion_free(Motion *motion);

// wave.c. Collective. What one order of a form, or a unit wave if that is NULL, adds to each of a mount's
// inputs while the part stands still.
Error wave_inputs(const Mount *mount, const Form *form, int order, double complex *inputs);

// revolution.c: the figures under `runout`, and the tables.
void report_motion(const Motion *motion, RunoutResult *result);
void tabulate_motion(const Motion *motion, bool is_first_rank, Parts *parts);
