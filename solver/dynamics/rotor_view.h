// A rotor's reductions in the interface coordinates of another state of its machine. The films on a solid
// shaft have shapes of each state's own, so W and R differ. The shaft's coordinates stay, and modes can be
// compared.
#pragma once
#include "solver/dynamics/rotor.h"

typedef struct {
  Rotor rotor; // all is borrowed, but for any W and R of its own
  bool has_its_own;
} RotorView;

// Collective. It is to be freed even if it fails.
Error rotor_view_create(const Rotor *rotor, const State *state, RotorView *view);
void rotor_view_free(RotorView *view);
