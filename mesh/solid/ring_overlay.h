// Ties each ring of a film's coupling grid to the nodes of a section's edge opposite it.
//
// The rings' movements are the least-squares fit of the grid's parabolas to the edge's. So a pressure that
// those parabolas can follow loads the edge exactly, however the two are divided.
#pragma once
#include "mesh/solid/footprint.h"

// Fills in the interpolations and the nodes.
void tie_to_rings(Footprint *footprint);
