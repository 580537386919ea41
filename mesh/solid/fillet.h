// Fillets at the feet of a profile's steps. Each is a circular arc that touches the step's flat face, the
// shoulder, and the side that runs up to it, the seat.
#pragma once
#include "mesh/solid/profile.h"
#include "mesh/solid/solid_mesh.h"

bool profile_has_fillets(const Profile *profile);
// The segment that is the seat of a step, at the front of segment `joint`. It is -1 without a step.
int fillet_seat(const Profile *profile, int joint, int side);
// How far the fillet there reaches along z, and the largest radius that its shoulder and its seat have room
// for.
double fillet_length(const Profile *profile, int joint, int side);
double fillet_room(const Profile *profile, int joint, int side);

// Moves the nodes of a section with sharp corners onto the fillets, and those beneath part of the way. The
// rest of the outline stays.
void round_corners(const Profile *profile, const bool *is_on_outline, Vertex *nodes, int count);
