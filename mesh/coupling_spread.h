// Spreads a film's forces on a coupling grid: evenly over their arcs, and falling linearly to the film's next
// lines across. Taken at points instead, the forces of a coarse film would be a comb, which a fine solid
// feels. Their resultant is kept.
#pragma once
#include "mesh/gap_shapes.h"
#include "solver/base/array.h"

// Of forces on a patch round the axis: their sums with 1, and with the cosine and the sine from its middle.
typedef double PatchMoments[3];

typedef struct {
  const GapShapes *grid;
  const Doubles *lines;   // the film's, of constant v
  double *forces;         // [point], which it adds to
  PatchMoments *on_lines; // [line][patch]
  PatchMoments *shifted;  // of all the forces, times how far spreading has moved their centres, in cells
} Spreader;

Spreader spreader_create(const GapShapes *grid, const Doubles *lines, double *forces);
// The arc is `width` about u.
void spreader_add(Spreader *spreader, int line, double u, double width, double force);
// Completes the forces, and frees it.
void spreader_finish(Spreader *spreader);
