// A moving shaft's nominal stresses, by summing the forces ahead of each section: those on its interface
// coordinates, and its slices' inertia forces. So the modes that a reduction leaves out cost no accuracy.
// Nothing here is collective.
#pragma once
#include "solver/beam/samples.h"
#include "solver/dynamics/reduction.h"

// The section forces are linear in the causes: the change of the force on each interface coordinate, then
// each coordinate's acceleration, and then its velocity.
static inline int cause_count(const Reduction *shaft) { return shaft->interfaces + 2 * shaft->count; }

typedef struct Gauges Gauges;

// `interfaces` are the reduction's, and `varies` tells those whose forces may change. NULL if the shaft is a
// mesh from a file, or has no yield strength.
Gauges *gauges_create(const State *state, const Reduction *shaft, const Interface *interfaces,
                      const bool *varies);
void gauges_destroy(Gauges *gauges);

// A quick bound: false if no causes of at most these magnitudes make any section yield.
bool gauges_may_yield(const Gauges *gauges, const double *causes);
// Lowers the safety factors to those under these causes.
void gauges_read(const Gauges *gauges, const double *causes, Safety *safety);
