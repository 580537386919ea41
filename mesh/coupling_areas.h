// The means of a coupling grid's functions over a film's areas: evenly over each one's arc, and with a weight
// that falls linearly to the film's next lines across. By them the film's pressures load the faces, and the
// faces' shapes squeeze the film. Taken at points instead, the forces of a coarse film would be a comb, which
// a fine solid feels. A rigid movement's mean is its value at the area's place, so resultants are kept.
#pragma once
#include "mesh/gap_shapes.h"
#include "solver/base/array.h"

// A junction's share in a crossing of a line round the coupling grid with a line of the film.
typedef struct {
  int junction, crossing;
  double area;
} AreaTie;

typedef struct {
  const GapShapes *grid;
  int lines;           // the film's, of constant v
  double *across;      // [line][row of the coupling grid]: the means across
  double cosine, sine; // of the grid's step round the axis
  ARRAY(AreaTie) ties;
} CouplingAreas;

// It borrows the grid.
CouplingAreas coupling_areas_create(const GapShapes *grid, const Doubles *lines);
void coupling_areas_free(CouplingAreas *areas);
// The arc is `width` about u.
void coupling_areas_add(CouplingAreas *areas, int junction, int line, double u, double width, double area);

// The forces at the grid's points, of the pressures at the first `junctions`.
void coupling_areas_spread(const CouplingAreas *areas, const double *pressures, int junctions,
                           double *forces);
// Its transpose: adds the integrals of the first `count` shapes over each junction's area, `stride` apart.
void coupling_areas_integrate(const CouplingAreas *areas, int count, int stride, double *integrals);
