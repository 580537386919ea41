// Takes forces on a section's harmonics to the mesh that is swept from it.
#pragma once
#include "mesh/solid/revolve.h"

// They do the same work on any displacement that the swept mesh can have. To be freed.
NodalForces swept_forces(const Swept *swept, const SolidMesh *section, const NodalForces *harmonics);
