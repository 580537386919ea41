// The solves of a solid by harmonics. It takes in more harmonics until those that its loads have beyond them
// matter no more.
#pragma once
#include "solver/solid/state.h"

static inline int section_nodes(const Solid *solid) { return solid->model->mesh->nodes.count; }
static inline int solid_terms(const Solid *solid) { return solid->count / section_nodes(solid); }

// As a SolidMethod has them.
Error harmonic_solve(Batch *batch, double tolerance);
Error harmonic_multiply(const Solid *solid, const double *displacements, double *forces);
