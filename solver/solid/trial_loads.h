// Loads that try a section's mesh before the real ones are known: a pressure on each film's seat, and a force
// along and across the axis wherever one acts. On a free shaft each is balanced nearby, so that every span
// and every shoulder must meet the tolerance by itself.
#pragma once
#include "solver/solid/mesh_pair.h"

// The largest estimated errors of their compliances, for a unit of work.
Error trial_loads_error(const MeshPair *meshes, const Profile *profile, Compliance *worst);
