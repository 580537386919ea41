// The bodies that the program meshes itself: a shaft from its sections, a bush and a thrust collar.
#pragma once
#include "solver/input/checks/checking.h"

Body *make_shaft_body(const Reader *reader);
// Each also puts the bearing's side on it; a collar, that of an opposing film too.
Body *make_bush(const Reader *reader, Bearing *bearing);
Body *make_collar(const Reader *reader, Bearing *bearing);
