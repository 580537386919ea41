// Reynolds cavitation: p >= 0, net outflow >= 0, and one of the two is zero at every node. Calls are
// collective.
//
// The primal-dual active set method holds a set of nodes at zero, solves for the rest, and corrects the
// set. The stencil is an M-matrix, so this ends, at the exact solution.
#pragma once
#include "solver/film/state.h"

// After the solve of a round, moves nodes into and out of the cavity, and tells whether any moved.
Error cavitation_update(Film *film, int round, bool *has_moved);
bool cavitation_is_present(const Film *film);
// Changes the conductances so that links end on the edge of the cavity, which must be present.
Error cavitation_cut_links(Film *film);
