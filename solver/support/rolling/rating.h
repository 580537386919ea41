// What ball and roller bearings share: their rows, and their basic rating life by ISO 281.
#pragma once
#include "solver/support/support.h"

enum { MAX_ROWS = 8 };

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
void add_element(int axes, const double *gradient, double load, double slope, double *force,
                 double (*tangent)[MAX_COORDINATES]);
RollingResult *rolling_report(const Support *support, const RowState *rows, Warnings warnings);
