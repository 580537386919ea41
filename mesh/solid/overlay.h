// Ties each point of a film's coupling grid to the nodes of the face opposite it.
//
// A point takes a weighted mean of the face's displacement round it, and spreads its force by the same
// weights. They fall to zero two cells away, so the coupling grid's pattern cannot beat against the mesh's.
// They are tilted to centre on the point, so a rigid movement is exact, and with it the force and the moment.
// Only displacements pass, and the mesh's facets never show in the gap.
#pragma once
#include "mesh/gap_shapes.h"
#include "mesh/solid/solid_mesh.h"

typedef struct {
  int node; // among the footprint's
  double weight;
} Tie;

typedef struct {
  ARRAY(Tie) ties;     // none if the point misses the body
  double direction[3]; // in which the film presses on the body
  double offset, size; // how far the face is from the film, and the size of its facets there
  bool is_recessed;    // whether it lies beyond the film, as a pocket's floor does
} Interpolation;

// What a film touches of one body.
typedef struct {
  int points;
  Interpolation *interpolations; // [point of the coupling grid]
  Integers nodes;                // the mesh's numbers of those that any is tied to
} Footprint;

typedef struct {
  const GapShapes *coupling_grid;
  double centre; // the film's z
  double side;   // 1 for the moving part, -1 for the fixed one
  const SolidMesh *mesh;
  const Integers *facets; // those that may be opposite; NULL for all
} Overlay;

// It borrows nothing.
Footprint *footprint_create(const Overlay *overlay);
void footprint_destroy(Footprint *footprint);
