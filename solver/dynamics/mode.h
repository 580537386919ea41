// A complex mode of the shaft on its supports, and what kind of movement it is.
#pragma once
#include "solver/dynamics/reduction.h"
#include "solver/numerics/pencil.h"

typedef enum {
  MODE_BENDING,
  MODE_AXIAL,
  MODE_TORSION,
  MODE_LOCAL, // most of its kinetic energy is not in the rigid movements of the slices
  MODE_FEED,  // of the regulators; the shaft stays still
  MODE_KINDS
} ModeKind;

// The values are those of the Campbell diagram's table.
typedef enum { WHIRL_BACKWARD = -1, WHIRL_NONE = 0, WHIRL_FORWARD = 1 } Whirl;

typedef struct {
  double complex root;
  double complex *shape; // [coordinate of the shaft], normalised to unit modal mass
  ModeKind kind;
  Whirl whirl;
} Mode;

// A speed below this, in rad/s, is rest.
static const double REST_SPEED = 1e-12;

void mode_normalise(const Reduction *shaft, Mode *mode);
// Sets its kind and its whirl, by the shares of its kinetic energy.
void mode_classify(const Reduction *shaft, double speed, Mode *mode);
// Any mix of a double root's two shapes is a shape too. This picks the two that are each of one kind and
// whirl.
void mode_separate_pair(const Reduction *shaft, double speed, Mode *a, Mode *b);

// The modal assurance criterion (MAC), weighted by mass: 1 for the same shape, and 0 for orthogonal ones.
double modal_assurance(const Reduction *shaft, const Mode *a, const Mode *b);
// The slices' movements, [slice][WRENCH], to be freed.
double complex *mode_slice_movements(const Reduction *shaft, const Mode *mode);
// Its kind and its whirl.
MovementResult *mode_describe(const Mode *mode);
