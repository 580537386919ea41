// The trust region: how far the supports' tangents can be followed from a point x. A film's force goes as a
// high power of its least gap, so steps are limited by how they change that gap. Nothing here is collective.
#pragma once
#include "solver/equilibrium/scaled_system.h"

// The least of the supports' gap ratios. `which` may be NULL.
double least_gap_ratio(const Equilibrium *equilibrium, const double *x, const Support **which);
// A support that the part has left, or NULL.
const Support *support_adrift(const Equilibrium *equilibrium, const double *x);
// The largest share, up to `max_share`, of a step that changes no least gap by more than the factor.
double trusted_share(const Equilibrium *equilibrium, const double *x, const double *step, double gap_factor,
                     double max_share);
