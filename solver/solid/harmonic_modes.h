// Which harmonics a solid's modes need.
#pragma once
#include "solver/solid/mass.h"

// Gives the solid all that have a mode below the frequency, or among so many of the lowest, and counts their
// terms.
Error admit_modal_harmonics(Solid *solid, const SolidMass *mass, double frequency, int modes, int *terms);
