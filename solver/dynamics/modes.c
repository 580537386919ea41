#include "solver/dynamics/modes.h"

#include <string.h>

static const char *const KIND_NAMES[KINDS] = {"bending", "axial", "torsion", "local", "feed"};
// Roots this near are one double root. An orbit this thin is a line, and a speed this low is rest.
static const double SAME_ROOT = 1e-6, THIN_ORBIT = 1e-3, REST = 1e-12;
// A mode whose shaft moves by less than this share of its other unknowns, each in its unit, is the feeds'
// own.
static const double STILL_SHAFT = 1e-4;
static const double CARRIED_SPEED = 0.6, CARRIED_DAMPING = 0.8;

double complex *mode_movements(const Reduction *shaft, const double complex *shape) {
  const size_t size = (size_t)shaft->inertia.slices.count * WRENCH;
  double complex *movements = NEW(double complex, size);
  for (size_t k = 0; k < (size_t)shaft->count; k++)
    for (size_t i = 0; i < size; i++) movements[i] += shaft->movements[k * size + i] * shape[k];
  return movements;
}

static double complex mass_product(const Reduction *shaft, const double complex *a, const double complex *b) {
  double complex sum = 0;
  for (int i = 0; i < shaft->count; i++)
    for (int j = i < RIGID_AXES ? 0 : i; j <= (i < RIGID_AXES ? RIGID_AXES - 1 : i); j++)
      sum += conj(a[i]) * b[j] * shaft->mass[i * shaft->count + j];
  return sum;
}

double modes_likeness(const Reduction *shaft, const Mode *a, const Mode *b) {
  return pow(cabs(mass_product(shaft, a->shape, b->shape)), 2);
}

static void normalise(const Reduction *shaft, double complex *shape) {
  const double size = sqrt(creal(mass_product(shaft, shape, shape)));
  for (int k = 0; k < shaft->count && size > 0; k++) shape[k] /= size;
}

// The kinetic energy that two shapes share, by kind. The swirl is the part that orbits about +z less the part
// that orbits the other way.
typedef struct {
  double complex kinds[KIND_LOCAL], swirl;
} Energies;

static Energies share_energies(const Reduction *shaft, const double complex *first,
                               const double complex *second) {
  static const Kind KIND_OF[WRENCH] = {KIND_BENDING, KIND_BENDING, KIND_AXIAL,
                                       KIND_BENDING, KIND_BENDING, KIND_TORSION};
  const Slices *slices = &shaft->inertia.slices;
  double complex *all_a = mode_movements(shaft, first),
                 *all_b = first == second ? all_a : mode_movements(shaft, second);
  Energies energies = {{0}};
  for (size_t s = 0; s < (size_t)slices->count; s++) {
    const double complex *a = all_a + s * WRENCH, *b = all_b + s * WRENCH;
    for (int i = 0; i < WRENCH; i++) energies.kinds[KIND_OF[i]] += slices->masses[s][i] * conj(a[i]) * b[i];
    for (int i = AXIS_X; i <= AXIS_RX; i += AXIS_RX)
      energies.swirl += I * slices->masses[s][i] * (conj(a[i]) * b[i + 1] - conj(a[i + 1]) * b[i]);
  }
  if (all_b != all_a) free(all_b);
  free(all_a);
  return energies;
}

static void classify(const Reduction *shaft, double speed, Mode *mode) {
  const Energies energies = share_energies(shaft, mode->shape, mode->shape);
  double rest = 1, most = 0;
  for (Kind kind = 0; kind < KIND_LOCAL; kind++) {
    rest -= creal(energies.kinds[kind]);
    if (creal(energies.kinds[kind]) > most) most = creal(energies.kinds[mode->kind = kind]);
  }
  if (rest > most) mode->kind = KIND_LOCAL;
  const double swirl = creal(energies.swirl) * copysign(1, speed);
  if (mode->kind == KIND_BENDING && fabs(speed) > REST && fabs(swirl) > THIN_ORBIT)
    mode->whirl = swirl > 0 ? 1 : -1;
}

// A measure that is different for backward whirl, forward whirl, stretch and twist.
static double complex telltale(const Reduction *shaft, double speed, const Mode *a, const Mode *b) {
  const Energies energies = share_energies(shaft, a->shape, b->shape);
  return copysign(1, speed) * energies.swirl + 2 * energies.kinds[KIND_AXIAL] +
         4 * energies.kinds[KIND_TORSION];
}

// Any mix of a double root's shapes is one too. Jacobi's rotation picks the two that are each of one kind.
static void separate(const Reduction *shaft, double speed, Mode *a, Mode *b) {
  const double complex overlap = mass_product(shaft, a->shape, b->shape);
  for (int k = 0; k < shaft->count; k++) b->shape[k] -= overlap * a->shape[k];
  normalise(shaft, b->shape);
  const double complex across = telltale(shaft, speed, a, b), phase = cexp(-I * carg(across));
  const double angle =
      atan2(2 * cabs(across), creal(telltale(shaft, speed, b, b) - telltale(shaft, speed, a, a))) / 2;
  for (int k = 0; k < shaft->count; k++) {
    const double complex first = a->shape[k], second = phase * b->shape[k];
    a->shape[k] = cos(angle) * first - sin(angle) * second;
    b->shape[k] = sin(angle) * first + cos(angle) * second;
  }
}

static void separate_double_roots(const Reduction *shaft, double speed, Modes *modes) {
  Mode *end = modes->list.at + modes->list.count;
  for (Mode *first = modes->list.at, *last; first < end; first = last) {
    for (last = first + 1; last < end && cabs(last->root - first->root) < SAME_ROOT * cabs(first->root);)
      last++;
    for (int sweep = 0; sweep < (last - first > 2 ? 4 : 1); sweep++)
      for (Mode *a = first; a < last; a++)
        for (Mode *b = a + 1; b < last; b++)
          if (a->kind != KIND_FEED && b->kind != KIND_FEED) separate(shaft, speed, a, b);
  }
}

static Mode take_mode(const System *system, const Root *root) {
  const Reduction *shaft = system->shaft;
  Mode mode = {root->value, NEW(double complex, shaft->count)};
  double own = 0, others = 0;
  for (int k = 0; k < shaft->count; k++)
    mode.shape[k] = root->vector[k], own = fmax(own, cabs(root->vector[k]));
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int k = 0; k < mount->pocket_count; k++)
      others = fmax(others, cabs(root->vector[mount->pockets[k].pressure]));
  if (own < STILL_SHAFT * others) mode.kind = KIND_FEED;
  normalise(shaft, mode.shape);
  return mode;
}

// Returns whether there were any.
static bool drop_modes(Modes *modes, bool (*is_false)(const Mode *, const Case *), const Case *spec) {
  const int count = modes->list.count;
  modes->list.count = 0;
  for (int k = 0; k < count; k++) {
    const Mode mode = modes->list.at[k];
    if (is_false(&mode, spec))
      free(mode.shape);
    else
      modes->list.at[modes->list.count++] = mode;
  }
  return modes->list.count < count;
}

static bool is_carried(const Mode *mode, const Case *spec) {
  bool has_film = false;
  for (int i = 0; i < spec->bearings.count; i++) has_film |= spec->bearings.at[i].film != NULL;
  return has_film && mode->kind != KIND_AXIAL && cimag(mode->root) < CARRIED_SPEED * fabs(spec->speed) &&
         damping_ratio_of(mode->root) > CARRIED_DAMPING;
}

void modes_drop_carried(Modes *modes, const Case *spec) { drop_modes(modes, is_carried, spec); }

// A beam's sections keep their shape, so energy that its slices lack is that of the mass that it was lent.
static bool is_of_lent_mass(const Mode *mode, const Case *spec) {
  return mode->kind == KIND_LOCAL && spec->shaft.model != SHAFT_SOLID;
}

static int by_frequency(const void *a, const void *b) {
  const double first = cimag(((const Mode *)a)->root), second = cimag(((const Mode *)b)->root);
  return (first > second) - (first < second);
}

Error modes_find(const Linear *linear, double max_damping_ratio, Modes *modes) {
  const Reduction *shaft = linear->system.shaft;
  const double speed = linear->system.state->point.speed;
  Roots roots = {0};
  const Error error = pencil_roots(linear->pencil, true, &roots);
  if (failed(error)) roots_free(&roots);
  const int least = linear_least_damped(linear, &roots);
  *modes = (Modes){.least_damped = least < 0 ? NAN : roots.at[least].value};
  for (const Root *root = roots.at; root < roots.at + roots.count; root++)
    if (linear_is_moving(linear, root->value) &&
        cabs(root->value) < shaft->inertia.reach * shaft->bandwidth &&
        cimag(root->value) > SAME_ROOT * cabs(root->value) &&
        damping_ratio_of(root->value) < max_damping_ratio)
      PUSH(modes->list, take_mode(&linear->system, root));
  roots_free(&roots);
  if (modes->list.count) qsort(modes->list.at, (size_t)modes->list.count, sizeof(Mode), by_frequency);
  separate_double_roots(shaft, speed, modes);
  for (int k = 0; k < modes->list.count; k++)
    if (modes->list.at[k].kind != KIND_FEED) classify(shaft, speed, &modes->list.at[k]);
  modes->are_all = drop_modes(modes, is_of_lent_mass, linear->system.state->spec);
  return error;
}

void modes_free(Modes *modes) {
  for (int k = 0; k < modes->list.count; k++) free(modes->list.at[k].shape);
  free(modes->list.at);
  *modes = (Modes){0};
}

MovementResult *mode_describe(const Mode *mode) {
  MovementResult *result = record_create(&MOVEMENT_RESULT);
  result->kind = KIND_NAMES[mode->kind];
  result->whirl = mode->whirl > 0 ? "forward" : mode->whirl < 0 ? "backward" : "none";
  return result;
}
