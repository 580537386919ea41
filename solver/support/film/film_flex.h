// A film whose faces deform, as the bodies see it. Its shapes' amplitudes are its last coordinates.
#pragma once
#include "solver/support/support.h"

const GapModes *film_flex_modes(const Support *support);
// Shapes may be appended, and the compliance [axis][axis] set; the film must then be told.
GapShapes *film_flex_shapes(Support *support);
double *film_flex_compliance(Support *support);
void film_flex_notice(Support *support);

// Collective, for a film that has been evaluated. Each gives forces on the coupling grid's points: of the
// pressure; and of its change in and out of phase with each rigid movement, of which there are `count`.
enum { MAX_RESPONSES = 2 * RIGID_AXES };
void film_flex_forces(const Support *support, double *forces);
Error film_flex_responses(Support *support, double *forces, int *count);
