// What ball and roller bearings share: their rows of rolling elements, and the report of those.
#pragma once
#include "solver/support/support.h"

enum { MAX_ROWS = 8 };

// Limits on the movement of a rolling bearing.
static const double ROLLING_MAX_STEP = 2;  // in typical movements, for one step from rest
static const double ROLLING_TRAVEL = 0.25; // of an element's diameter: beyond it the rings have parted

typedef struct {
  double force[3];      // on the shaft
  double element_load;  // the largest
  double load_powers;   // the sum of the balls' loads cubed, or of the rollers' to the fourth
  double pressure;      // the largest in any contact
  double contact_angle; // of the most loaded element
  int loaded;           // elements
} RowState;

// The z of a row's centre, from the bearing's.
static inline double row_offset(const RollingSpec *spec, int row) {
  return spec->rows > 1 ? (row - (spec->rows - 1) / 2.0) * spec->spacing : 0;
}

// Adds an element's load, given its compression's gradient and the load's slope, to a force and a tangent.
void add_element_load(int axes, const double *gradient, double load, double slope, double *force,
                      double (*tangent)[MAX_COORDINATES]);
// The rows' loads and the rating life. The caller owns the result.
RollingResult *rolling_report(const Support *support, const RowState *rows, Warnings warnings);
