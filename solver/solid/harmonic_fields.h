// The fields of a solid by harmonics, summed at the nodes of its section swept round the axis.
#pragma once
#include "solver/solid/state.h"

// As a SolidMethod has them.
void harmonic_sample(const SolidModel *model, const double *field, int nodes, int components,
                     double *sampled);
Error harmonic_find_stresses(const Solid *solid, const double *displacement, double *stresses);
// A displacement at any one of those nodes.
void harmonic_displacement_at(const Solid *solid, const double *displacement, int node, double value[3]);
