#include "solver/dynamics/mode.h"

#include "solver/numerics/matrix.h"

// An orbit is a line, and has no whirl, if less than this share of the energy goes round.
static const double MIN_WHIRL_SHARE = 1e-3;
// See signature. Whirl counts -1 or 1, and these keep stretch and twist apart from those and from each other.
static const double AXIAL_SIGNATURE = 2, TORSION_SIGNATURE = 4;

// As a real matrix, a complex vector has two columns.
double complex *mode_slice_movements(const Reduction *shaft, const Mode *mode) {
  const int size = shaft->inertia.slices.count * WRENCH;
  return (double complex *)matrix_product(size, shaft->count, 2, shaft->slice_movements, TRANSPOSED,
                                          (const double *)mode->shape, AS_IS);
}

// a* M b. Only the rigid coordinates are coupled.
static double complex mass_product(const Reduction *shaft, const Mode *a, const Mode *b) {
  const int n = shaft->count;
  double complex sum = 0;
  for (int i = 0; i < RIGID_AXES; i++)
    for (int j = 0; j < RIGID_AXES; j++) sum += conj(a->shape[i]) * b->shape[j] * shaft->mass[i * n + j];
  for (int i = RIGID_AXES; i < n; i++) sum += conj(a->shape[i]) * b->shape[i] * shaft->mass[i * n + i];
  return sum;
}

double modal_assurance(const Reduction *shaft, const Mode *a, const Mode *b) {
  return pow(cabs(mass_product(shaft, a, b)), 2);
}

void mode_normalise(const Reduction *shaft, Mode *mode) {
  const double norm = sqrt(creal(mass_product(shaft, mode, mode)));
  if (!(norm > 0)) return;
  for (int k = 0; k < shaft->count; k++) mode->shape[k] /= norm;
}

// The slices' part of a* M b, by kind of movement. For one mode these are the shares of its kinetic energy.
typedef struct {
  double complex bending, axial, torsion;
  double complex circulation; // the part of the bending that orbits about +z, less that which orbits about -z
} Energies;

static void add_slice_energies(const double masses[WRENCH], const double complex *a, const double complex *b,
                               Energies *sum) {
  static const int LATERAL_PAIRS[2][2] = {{AXIS_X, AXIS_Y}, {AXIS_RX, AXIS_RY}};
  for (int pair = 0; pair < 2; pair++) {
    const int x = LATERAL_PAIRS[pair][0], y = LATERAL_PAIRS[pair][1];
    sum->bending += masses[x] * conj(a[x]) * b[x];
    sum->bending += masses[y] * conj(a[y]) * b[y];
    sum->circulation += I * masses[x] * (conj(a[x]) * b[y] - conj(a[y]) * b[x]);
  }
  sum->axial += masses[AXIS_Z] * conj(a[AXIS_Z]) * b[AXIS_Z];
  sum->torsion += masses[AXIS_RZ] * conj(a[AXIS_RZ]) * b[AXIS_RZ];
}

static Energies mutual_energies(const Reduction *shaft, const Mode *a, const Mode *b) {
  const Slices *slices = &shaft->inertia.slices;
  double complex *of_a = mode_slice_movements(shaft, a);
  double complex *of_b = a == b ? of_a : mode_slice_movements(shaft, b);
  Energies sum = {0};
  for (size_t s = 0; s < (size_t)slices->count; s++)
    add_slice_energies(slices->masses[s], of_a + s * WRENCH, of_b + s * WRENCH, &sum);
  if (of_b != of_a) free(of_b);
  free(of_a);
  return sum;
}

static ModeKind dominant_kind(const Energies *energies) {
  const double bending = creal(energies->bending);
  const double axial = creal(energies->axial);
  const double torsion = creal(energies->torsion);
  const double local = 1 - bending - axial - torsion;
  if (local > fmax(bending, fmax(axial, torsion))) return MODE_LOCAL;
  if (torsion > fmax(bending, axial)) return MODE_TORSION;
  return axial > bending ? MODE_AXIAL : MODE_BENDING;
}

void mode_classify(const Reduction *shaft, double speed, Mode *mode) {
  const Energies energies = mutual_energies(shaft, mode, mode);
  const double forward_share = creal(energies.circulation) * copysign(1, speed);
  mode->kind = dominant_kind(&energies);
  mode->whirl = WHIRL_NONE;
  if (mode->kind != MODE_BENDING || fabs(speed) <= REST_SPEED) return;
  if (forward_share > MIN_WHIRL_SHARE) mode->whirl = WHIRL_FORWARD;
  if (forward_share < -MIN_WHIRL_SHARE) mode->whirl = WHIRL_BACKWARD;
}

// A Hermitian form that has a different value for backward whirl, forward whirl, stretch and twist. So its
// eigenvectors are each of one of those.
static double complex signature(const Reduction *shaft, double speed, const Mode *a, const Mode *b) {
  const Energies energies = mutual_energies(shaft, a, b);
  return copysign(1, speed) * energies.circulation + AXIAL_SIGNATURE * energies.axial +
         TORSION_SIGNATURE * energies.torsion;
}

// Makes them orthonormal, and then diagonalises the signature by a Jacobi rotation.
void mode_separate_pair(const Reduction *shaft, double speed, Mode *a, Mode *b) {
  const double complex overlap = mass_product(shaft, a, b);
  for (int k = 0; k < shaft->count; k++) b->shape[k] -= overlap * a->shape[k];
  mode_normalise(shaft, b);

  const double complex off_diagonal = signature(shaft, speed, a, b);
  const double difference = creal(signature(shaft, speed, b, b) - signature(shaft, speed, a, a));
  const double complex phase = cexp(-I * carg(off_diagonal));
  const double angle = atan2(2 * cabs(off_diagonal), difference) / 2;
  for (int k = 0; k < shaft->count; k++) {
    const double complex first = a->shape[k];
    const double complex second = phase * b->shape[k];
    a->shape[k] = cos(angle) * first - sin(angle) * second;
    b->shape[k] = sin(angle) * first + cos(angle) * second;
  }
}

static const char *whirl_name(Whirl whirl) {
  if (whirl == WHIRL_NONE) return "none";
  return whirl == WHIRL_FORWARD ? "forward" : "backward";
}

MovementResult *mode_describe(const Mode *mode) {
  static const char *const KIND_NAMES[MODE_KINDS] = {
      [MODE_BENDING] = "bending", [MODE_AXIAL] = "axial", [MODE_TORSION] = "torsion",
      [MODE_LOCAL] = "local",     [MODE_FEED] = "feed",
  };
  MovementResult *result = record_create(&MOVEMENT_RESULT);
  result->kind = KIND_NAMES[mode->kind];
  result->whirl = whirl_name(mode->whirl);
  return result;
}
