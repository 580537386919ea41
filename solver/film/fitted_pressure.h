// A film's pressure, changed as little as can be so that it integrates to given forces.
#pragma once
#include "solver/film/film.h"

// Collective, after a linearisation. `pressures` has those that load the junctions, and `forces` one for each
// of the first `count` modes, which are rigid. The integral is the trapezoidal rule's on the grid's lines, as
// a reader of the stored field would take it. Pockets, edges and cavities keep their pressures.
void fit_pressure_to_forces(const Film *film, int count, const double *forces, double *pressures);
