// The inertia of a solid shaft: the consistent mass matrix of its elements, with its discs as rigid bodies on
// the bands that bear their weight. It is shared out as the solid's nodes are.
#pragma once
#include "solver/dynamics/inertia.h"

// Collective. The `count` interface coordinates are the spindle's own, and then those of added_interfaces.h.
// It borrows the state, and goes on enriching the basis of its solid. It is to be freed even if it fails.
Error solid_inertia(const State *state, const Interface *interfaces, int count, Resolution resolution,
                    Inertia *inertia);
// Collective. How far its elastic vectors move the interface coordinates of another state of the machine,
// [vector][interface], to be freed. More vectors follow them, without mass, for that state's films.
Error solid_inertia_measure_at(const Inertia *inertia, const State *other, Doubles *generalised);
// Takes the solid's basis back to that of the static solve, so that later states do not depend on the
// dynamics.
void solid_inertia_forget(const State *state);
// A displacement at this rank's points of the solid as it is drawn.
void solid_inertia_sample(const Inertia *inertia, const double *displacement, double *sampled);
