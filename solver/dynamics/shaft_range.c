#include "solver/dynamics/shaft_range.h"

#include "solver/dynamics/gauges.h"
#include "solver/numerics/dense.h"

enum { SAMPLES_PER_WAVE = 32 }; // which miss a crest by 0.5 % of its height

// About x or y.
typedef struct {
  int interface;
  double at_rest;
  double *row; // see system_output_row
} Tilt;
enum { NOSE_TILTS = 2 };

// All that is checked is linear in the signals: the causes of gauges.h, and then the changes of the tilts.
struct ShaftRange {
  const System *system;
  int causes, signals;
  ARRAY(Tilt) tilts; // the nose's, and then the supports'
  Gauges *gauges;    // may be NULL
  DenseLu *mass;     // NULL without gauges, or without inertia
};

static void add_tilt(ShaftRange *range, int interface, double at_rest) {
  double *row = NEW(double, system_size(range->system));
  system_output_row(range->system, interface, row);
  PUSH(range->tilts, (Tilt){.interface = interface, .at_rest = at_rest, .row = row});
}

static void add_tilts(ShaftRange *range) {
  const System *system = range->system;
  const State *state = system->state;
  for (int axis = AXIS_RX; axis <= AXIS_RY; axis++) {
    const int interface = state->structure.count + INTERFACE_NOSE + axis;
    add_tilt(range, interface, spindle_movement(state, interface, state->forces, state->outcome.rigid));
  }
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int axis = AXIS_RX; axis <= AXIS_RY; axis++)
      add_tilt(range, mount->first_interface + axis, mount->support->q[axis]);
}

// The supports' forces vary, and so may the loads and all that the dynamics add.
static Gauges *create_gauges(const System *system, const Interface *interfaces) {
  bool *varies = NEW(bool, system->shaft->interfaces);
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int j = 0; j < mount->count; j++) varies[mount->first_interface + mount->axes[j]] = true;
  varies[system->state->structure.count + INTERFACE_LOADS] = true;
  for (int i = state_interface_count(system->state); i < system->shaft->interfaces; i++) varies[i] = true;
  Gauges *gauges = gauges_create(system->state, system->shaft, interfaces, varies);
  free(varies);
  return gauges;
}

// NULL if it has no inertia.
static DenseLu *factor_mass(const Reduction *shaft) {
  if (!shaft->slice_movements) return NULL;
  DenseLu *mass = dense_lu_create(shaft->count);
  if (dense_lu_factor(mass, shaft->mass)) return mass;
  dense_lu_destroy(mass);
  return NULL;
}

ShaftRange *shaft_range_create(const System *system, const Interface *interfaces) {
  ShaftRange *range = NEW(ShaftRange, 1);
  range->system = system;
  add_tilts(range);
  range->causes = cause_count(system->shaft);
  range->signals = range->causes + range->tilts.count;
  range->gauges = create_gauges(system, interfaces);
  if (range->gauges) range->mass = factor_mass(system->shaft);
  return range;
}

void shaft_range_destroy(ShaftRange *range) {
  for (int i = 0; i < range->tilts.count; i++) free(range->tilts.at[i].row);
  free(range->tilts.at);
  gauges_destroy(range->gauges);
  if (range->mass) dense_lu_destroy(range->mass);
  free(range);
}

// M a'' = W f - K a - (C + speed G) a'
static void find_accelerations(const ShaftRange *range, const double *changes, const double *forces,
                               double *accelerations) {
  const State *state = range->system->state;
  const Reduction *shaft = range->system->shaft;
  const double *velocities = changes + system_velocity(range->system, 0);
  for (int k = 0; k < shaft->count; k++) {
    const double frequency = shaft->frequencies[k];
    const double applied = dot(shaft->generalised + (size_t)k * shaft->interfaces, forces, shaft->interfaces);
    const double elastic = shaft->total_mass * frequency * frequency * changes[k];
    const double damping =
        2 * state->spec->shaft.damping_ratio * shaft->total_mass * frequency * velocities[k];
    const double gyroscopic =
        state->point.speed * dot(shaft->gyroscopic + (size_t)k * shaft->count, velocities, shaft->count);
    accelerations[k] = applied - elastic - damping - gyroscopic;
  }
  dense_lu_solve(range->mass, accelerations);
}

// For the unknowns' changes from the equilibrium, and the applied forces. To be freed.
static double *find_signals(const ShaftRange *range, const double *changes, const double *applied) {
  const System *system = range->system;
  const Reduction *shaft = system->shaft;
  double *signals = NEW(double, range->signals);
  double *forces = signals, *accelerations = forces + shaft->interfaces,
         *velocities = accelerations + shaft->count;
  for (int i = 0; i < shaft->interfaces; i++) forces[i] = applied[i];
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++)
    for (int j = 0; j < mount->count; j++)
      forces[mount->first_interface + mount->axes[j]] += changes[mount->first_force + j];
  if (range->mass) find_accelerations(range, changes, forces, accelerations);
  for (int k = 0; k < shaft->count; k++) velocities[k] = changes[system_velocity(system, k)];
  for (int i = 0; i < range->tilts.count; i++) {
    const Tilt *tilt = &range->tilts.at[i];
    const double by_applied = dot(system_flexibility_of(system, tilt->interface), applied, shaft->interfaces);
    signals[range->causes + i] = dot(tilt->row, changes, system_size(system)) + by_applied;
  }
  return signals;
}

// Of the instants so far.
typedef struct {
  double slope;
  Safety safety;
} Worst;

static void note_instant(const ShaftRange *range, const double *signals, Worst *worst) {
  const Tilt *tilts = range->tilts.at;
  const double *changes = signals + range->causes;
  worst->slope = fmax(worst->slope, hypot(tilts[0].at_rest + changes[0], tilts[1].at_rest + changes[1]));
  for (int i = NOSE_TILTS; i < range->tilts.count; i++)
    worst->slope = fmax(worst->slope, fabs(tilts[i].at_rest + changes[i]));
  if (range->gauges && gauges_may_yield(range->gauges, signals))
    gauges_read(range->gauges, signals, &worst->safety);
}

static void warn_of_worst(Worst worst, WarningList *found) {
  const Warnings warnings = {.list = found, .part = "shaft"};
  safety_check(worst.safety, warnings);
  spindle_check_slope(worst.slope, warnings);
}

void shaft_range_check_instant(const ShaftRange *range, const double *values, const double *forces,
                               WarningList *found) {
  const System *system = range->system;
  double *changes = NEW(double, system_size(system));
  for (int i = 0; i < system_size(system); i++) changes[i] = values[i] - system->equilibrium[i];
  double *signals = find_signals(range, changes, forces);
  Worst worst = {.safety = UNKNOWN_SAFETY};
  note_instant(range, signals, &worst);
  warn_of_worst(worst, found);
  free(signals);
  free(changes);
}

// Of a harmonic alone, when its phasor has this value. To be freed.
static double *signals_at_phasor(const ShaftRange *range, const Harmonic *harmonic, double complex phasor) {
  const System *system = range->system;
  double *changes = NEW(double, system_size(system));
  double *forces = NEW(double, system->shaft->interfaces);
  for (int i = 0; i < system_size(system); i++) changes[i] = creal(harmonic->unknowns[i] * phasor);
  for (int i = 0; harmonic->forces && i < system->shaft->interfaces; i++)
    forces[i] = creal(harmonic->forces[i] * phasor);
  double *signals = find_signals(range, changes, forces);
  free(changes);
  free(forces);
  return signals;
}

// The signals of one order are   cos(order angle) cosine + sin(order angle) sine.
typedef struct {
  double *cosine, *sine;
} SignalWave;

static void note_angle(const ShaftRange *range, const SignalWave *waves, int orders, double angle,
                       Worst *worst) {
  double *signals = NEW(double, range->signals);
  const double complex rotation = cexp(I * angle);
  double complex phasor = 1;
  for (const SignalWave *wave = waves; wave < waves + orders; wave++) {
    phasor *= rotation;
    for (int i = 0; i < range->signals; i++)
      signals[i] += creal(phasor) * wave->cosine[i] + cimag(phasor) * wave->sine[i];
  }
  note_instant(range, signals, worst);
  free(signals);
}

void shaft_range_check_period(const ShaftRange *range, const Harmonic *harmonics, int orders,
                              WarningList *found) {
  SignalWave *waves = NEW(SignalWave, orders);
  for (int k = 0; k < orders; k++)
    waves[k] = (SignalWave){.cosine = signals_at_phasor(range, &harmonics[k], 1),
                            .sine = signals_at_phasor(range, &harmonics[k], I)};
  Worst worst = {.safety = UNKNOWN_SAFETY};
  const int samples = SAMPLES_PER_WAVE * orders;
  for (int sample = 0; sample < samples; sample++)
    note_angle(range, waves, orders, TURN * sample / samples, &worst);
  warn_of_worst(worst, found);
  for (int k = 0; k < orders; k++) {
    free(waves[k].cosine);
    free(waves[k].sine);
  }
  free(waves);
}
