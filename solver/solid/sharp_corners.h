// At a sharp corner the stress is singular, so a graded mesh would give it a peak that tells only how fine
// that mesh is. Close to one, it is therefore cut down to the largest that there is a little further out.
#pragma once
#include "solver/solid/state.h"

// The stresses are at the nodes that are drawn, with von Mises's for each. Collective.
void limit_corner_stresses(const SolidModel *model, double *stresses, double *equivalent);
