// A moving part without modes, in the form that the equations of motion take: a bearing's own moving part, a
// table, or a shaft whose mass does not count. Its coordinates are the rigid movements that its supports
// hold.
#pragma once
#include "solver/dynamics/reduction.h"

// To be freed with reduction_free. Only a part that is no shaft has a mass, if the case's `runout` gives one.
Reduction quasi_static_body(const State *state);
