// The equations of motion for small movements about the equilibrium. Only their creation is collective.
#pragma once
#include "solver/dynamics/system.h"
#include "solver/numerics/pencil.h"

typedef struct {
  System system;
  double shift;
  double *by_value, *by_rate; // the two Jacobians, with the unknowns in their units
  Pencil *pencil;
} Linear;

// It is to be freed even if it fails.
Error linear_create(const State *state, const Reduction *shaft, Slopes slopes, Linear *linear);
void linear_free(Linear *linear);
// Gives a pencil in which the rigid movements that no support resists are held, so that the rest has an
// answer at zero frequency. It is to be destroyed unless it is the model's own, even after a failure.
Error linear_hold_free_movements(const Linear *linear, Pencil **held);

// Where something is put in or read: a interface coordinate's force and movement, or else an unknown's
// equation and value.
typedef struct {
  int interface, unknown;
} Tap;
static inline Tap interface_tap(int interface) { return (Tap){interface, NO_UNKNOWN}; }
static inline Tap unknown_tap(int unknown) { return (Tap){-1, unknown}; }

// It borrows the linear model, whose pencil must have its Schur form, and is to be freed.
typedef struct {
  Transfer *transfer;
  int count; // of its values
  double *direct;
} Receptance;
Receptance receptance_create(const Linear *linear, const Tap *inputs, int input_count, const Tap *outputs,
                             int output_count);
void receptance_free(Receptance *receptance);
// The complex amplitudes, [output][input], for inputs that go as exp(i frequency t).
void receptance_at(const Receptance *receptance, double frequency, double complex *values);

static inline double damping_ratio_of(double complex root) {
  const double ratio = -creal(root) / cabs(root);
  return fabs(ratio) < 1e-9 ? 0 : ratio;
}
// Whether a root is more than the rounding of a free movement's zero.
bool linear_is_moving(const Linear *linear, double complex root);
// The least damped root that the model can vouch for, or -1; and whether it grows.
int linear_least_damped(const Linear *linear, const Roots *roots);
static inline bool root_grows(double complex root) { return damping_ratio_of(root) < -1e-6; }

// Adds frequencies, between two bounds, that lie on and about each resonance.
void add_resonances(const Roots *roots, double low, double high, Doubles *frequencies);
