// Ties each point of a film's coupling grid to the nodes of the face opposite it, on a mesh in 3D.
//
// A point takes a weighted mean of the face's displacement round it. The weights fall to zero two cells away,
// so the coupling grid's pattern cannot beat against the mesh's. They are tilted to centre on the point.
#pragma once
#include "mesh/solid/footprint.h"

// Fills in the interpolations and the nodes.
void tie_to_facets(Footprint *footprint);
