#include "solver/dynamics/modes.h"

// Roots that differ by this share are one multiple root. So one that near its own conjugate is real.
static const double SAME_ROOT = 1e-6;
enum { JACOBI_SWEEPS = 4 }; // for more than two shapes of one root
// A mode is the feeds' own if its shaft moves by less than this share of its pressures, each over its scale.
static const double STILL_SHAFT = 1e-4;
// A root is taken for half-speed whirl below this share of the speed, and beyond this damping ratio.
static const double MAX_WHIRL_RATIO = 0.6, MIN_WHIRL_DAMPING = 0.8;

static bool is_mode(const LinearModel *linear, double complex root, double max_damping_ratio) {
  const Reduction *shaft = linear->system.shaft;
  if (linear_model_is_zero_root(linear, root)) return false;
  const bool is_below_cutoff = cabs(root) < shaft->cutoff;
  const bool oscillates = cimag(root) > SAME_ROOT * cabs(root);
  return is_below_cutoff && oscillates && damping_ratio_of(root) < max_damping_ratio;
}

static bool leaves_shaft_still(const System *system, const double complex *vector) {
  double movement = 0;
  for (int k = 0; k < system->shaft->count; k++) movement = fmax(movement, cabs(vector[k]));
  double pressure = 0;
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    for (int k = 0; k < mount->pocket_count; k++)
      pressure = fmax(pressure, cabs(vector[mount->pockets[k].pressure]));
  }
  return movement < STILL_SHAFT * pressure;
}

// Any but a feed's is classified later.
static Mode mode_of_root(const System *system, const Root *root) {
  const Reduction *shaft = system->shaft;
  Mode mode = {
      .root = root->value,
      .shape = NEW(double complex, shaft->count),
      .kind = leaves_shaft_still(system, root->vector) ? MODE_FEED : MODE_BENDING,
  };
  for (int k = 0; k < shaft->count; k++) mode.shape[k] = root->vector[k];
  mode_normalise(shaft, &mode);
  return mode;
}

static int by_frequency(const void *a, const void *b) {
  const double first = cimag(((const Mode *)a)->root);
  const double second = cimag(((const Mode *)b)->root);
  return (first > second) - (first < second);
}

static int multiplicity(const Modes *modes, int first) {
  const Mode *list = modes->list.at;
  const double tolerance = SAME_ROOT * cabs(list[first].root);
  int end = first + 1;
  while (end < modes->list.count && cabs(list[end].root - list[first].root) < tolerance) end++;
  return end - first;
}

static void separate_multiple_root(const Reduction *shaft, double speed, Mode *modes, int count) {
  const int sweeps = count > 2 ? JACOBI_SWEEPS : 1;
  for (int sweep = 0; sweep < sweeps; sweep++)
    for (int a = 0; a < count; a++)
      for (int b = a + 1; b < count; b++)
        if (modes[a].kind != MODE_FEED && modes[b].kind != MODE_FEED)
          mode_separate_pair(shaft, speed, &modes[a], &modes[b]);
}

static void classify_all(const Reduction *shaft, double speed, Modes *modes) {
  int first = 0;
  while (first < modes->list.count) {
    const int count = multiplicity(modes, first);
    separate_multiple_root(shaft, speed, modes->list.at + first, count);
    first += count;
  }
  for (int k = 0; k < modes->list.count; k++)
    if (modes->list.at[k].kind != MODE_FEED) mode_classify(shaft, speed, &modes->list.at[k]);
}

// Returns how many it dropped.
static int drop_modes(Modes *modes, bool (*is_spurious)(const Mode *, const State *), const State *state) {
  const int count = modes->list.count;
  int kept = 0;
  for (int k = 0; k < count; k++) {
    const Mode mode = modes->list.at[k];
    if (is_spurious(&mode, state))
      free(mode.shape);
    else
      modes->list.at[kept++] = mode;
  }
  modes->list.count = kept;
  return count - kept;
}

// A beam's sections keep their shape, so energy that its slices lack is that of its artificial mass.
static bool is_of_artificial_mass(const Mode *mode, const State *state) {
  return mode->kind == MODE_LOCAL && state->spec->shaft.model != SHAFT_SOLID;
}

static void collect_modes(const LinearModel *linear, const Roots *roots, double max_damping_ratio,
                          Modes *modes) {
  const System *system = &linear->system;
  modes->least_damped = linear_model_least_damped(linear, roots);
  for (int k = 0; k < roots->count; k++)
    if (is_mode(linear, roots->at[k].value, max_damping_ratio))
      PUSH(modes->list, mode_of_root(system, &roots->at[k]));
  if (!modes->list.count) return;
  qsort(modes->list.at, (size_t)modes->list.count, sizeof(Mode), by_frequency);
  classify_all(system->shaft, system->state->point.speed, modes);
  modes->is_complete = drop_modes(modes, is_of_artificial_mass, system->state) > 0;
}

Error modes_find(const LinearModel *linear, double max_damping_ratio, Modes *modes) {
  *modes = (Modes){.least_damped = CMPLX(NAN, NAN)};
  Roots roots = {0};
  const Error error = pencil_roots(linear->pencil, linear->system.shaft->cutoff, &roots);
  if (!failed(error)) collect_modes(linear, &roots, max_damping_ratio, modes);
  roots_free(&roots);
  return error;
}

void modes_free(Modes *modes) {
  for (int k = 0; k < modes->list.count; k++) free(modes->list.at[k].shape);
  free(modes->list.at);
  *modes = (Modes){.least_damped = CMPLX(NAN, NAN)};
}

static bool is_half_speed_whirl(const Mode *mode, const State *state) {
  const bool is_slow = cimag(mode->root) < MAX_WHIRL_RATIO * fabs(state->point.speed);
  return mode->kind != MODE_AXIAL && is_slow && damping_ratio_of(mode->root) > MIN_WHIRL_DAMPING;
}

void modes_drop_half_speed_whirl(Modes *modes, const State *state) {
  bool has_film = false;
  for (int i = 0; i < state->spec->bearings.count; i++)
    if (state->spec->bearings.at[i].film) has_film = true;
  if (has_film) drop_modes(modes, is_half_speed_whirl, state);
}
