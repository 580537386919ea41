// A film whose faces deform, as the bodies see it. Its shapes' amplitudes are its last coordinates.
#pragma once
#include "solver/support/support.h"

const GapModes *film_flex_modes(const Support *support);
// Shapes may be appended, and the compliance [axis][axis] set; film_flex_notice must then be called.
GapShapes *film_flex_shapes(Support *support);
double *film_flex_compliance(Support *support);
void film_flex_notice(Support *support);

// The rest is collective, for a film that has been evaluated, and gives forces on the coupling grid's points.

// Of the pressure.
void film_flex_forces(const Support *support, double *forces);
// Of its change in phase with each rigid movement, and then out of phase: [count][point].
enum { MAX_RESPONSES = 2 * RIGID_AXES };
Error film_flex_responses(Support *support, double *forces, int *count);
