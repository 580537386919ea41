// What a film touches of a body: the ties between the points of its coupling grid and the nodes of the face
// opposite. A point moves by a weighted sum of its nodes, and spreads its force by the same weights. A rigid
// movement is exact, and with it the force and the moment. The mesh's facets never show in the gap.
#pragma once
#include "mesh/gap_shapes.h"
#include "mesh/solid/harmonics.h"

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

typedef struct {
  const GapShapes *coupling_grid;
  double centre; // the film's z
  double side;   // 1 for the moving part, -1 for the fixed one
  const SolidMesh *mesh;
  const Integers *facets; // those that may be opposite; NULL for all
} Overlay;

typedef struct {
  Overlay overlay;
  int points; // of the coupling grid
  // For each of them; but on a section only for those at the angle 0, which stand for their whole rings.
  int count;
  Interpolation *interpolations;
  Integers nodes; // the mesh's numbers of those that any is tied to

  int terms;      // that pass: 1, or on a section those that the coupling grid resolves
  double *phases; // on a section, [term][line round the axis]
} Footprint;

// It borrows what the overlay points to.
Footprint *footprint_create(const Overlay *overlay);
void footprint_destroy(Footprint *footprint);

static inline const Interpolation *footprint_at(const Footprint *footprint, int point) {
  return &footprint->interpolations[point % footprint->count];
}

// Adds forces along the directions at the coupling grid's points to the nodes'.
void footprint_spread(const Footprint *footprint, const double *forces, NodalForces *nodal);
// The movement along those directions. `moved` is [term][node of the footprint], for so many terms.
void footprint_gather(const Footprint *footprint, const Vertex *moved, int terms, double *movements);
