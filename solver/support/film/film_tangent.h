// A film that has hardly moved since it was solved can follow its tangent, instead of being solved again.
#pragma once
#include "solver/support/support.h"

// Moves it to q in that way, if it is a current film without states whose gap changes by less than `reach` of
// its least. The force is then good to the square of that, and the pressures and flows stay as they were.
bool film_follow_tangent(Support *support, const double *q, double reach);
