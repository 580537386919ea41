// The fillets of a shaft's sections.
#pragma once
#include "solver/input/checks/checking.h"

// Gives them to the profile, whose segments are the shaft's. It refuses one that has no room, and notes one
// that has no shoulder.
bool check_fillets(const Reader *reader, const Shaft *shaft, Profile *profile);
// Once the profile has its sizes: no element may be folded.
bool check_fillets_are_meshed(const Reader *reader, const Shaft *shaft, const Profile *profile);
