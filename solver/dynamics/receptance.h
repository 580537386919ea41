// The receptance at a point: its movements along x, y and z under forces along those, against frequency. And
// the search for its peaks. Nothing here is collective.
#pragma once
#include "solver/dynamics/frf.h"

enum { RECEPTANCE_ENTRIES = 9 }; // [movement][force]

typedef struct {
  Frf frf;
  const Roots *roots;  // borrowed
  Doubles frequencies; // rad/s: the rows of the table that is asked for, and then some about each resonance
  double complex (*values)[RECEPTANCE_ENTRIES]; // at those
} Receptance;

// At the point whose interface coordinates start at `interface`. `grounded` is NULL, or else the pencil of
// linear_model_ground, which gives the first row, at zero frequency. It borrows the linear model and its
// roots.
Receptance receptance_create(const LinearModel *linear, const Roots *roots, Pencil *grounded,
                             const ResponseSpec *asked, int interface);
void receptance_free(Receptance *receptance);

// An oriented FRF is the sum of the entries times their weights. Its height is what a peak is the largest of.
typedef struct {
  double weights[RECEPTANCE_ENTRIES];
  enum { HEIGHT_MAGNITUDE, HEIGHT_NEGATIVE_REAL_PART } height;
} OrientedFrf;

typedef struct {
  double frequency, height; // the latter is INFINITY at an undamped resonance
} Peak;

double oriented_height(const OrientedFrf *oriented, const double complex values[RECEPTANCE_ENTRIES]);
// The highest within the table's range, whether or not it lies on a row.
Peak receptance_peak(const Receptance *receptance, const OrientedFrf *oriented);
// Whether it lies at the top of the range, so that a higher one may lie beyond.
bool peak_is_at_top(Peak peak, const ResponseSpec *asked);
