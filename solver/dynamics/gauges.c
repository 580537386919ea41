#include "solver/dynamics/gauges.h"

enum { SPACES = 60 }; // between the loads only inertia bends the moment's line, and gently

// The section forces of a unit of one cause.
typedef struct {
  int cause;
  double (*wrenches)[WRENCH]; // [sample]
  double usage;               // the largest share of a yield strength that they take
} Influence;

struct Gauges {
  const Shaft *shaft;
  Samples samples; // with the forces of the equilibrium
  double usage;    // of those
  ARRAY(Influence) influences;
};

static bool has_yield_strength(const Shaft *shaft) {
  for (int i = 0; i < shaft_segment_count(shaft); i++) {
    const double middle = shaft_segment_start(shaft, i) + shaft_segment(shaft, i)->length / 2;
    if (!isnan(shaft_cross_section(shaft, middle, middle).material->yield_strength)) return true;
  }
  return false;
}

// NAN without a yield strength.
static double usage_of(const Sample *sample, const double wrench[WRENCH]) {
  return peak_stress(&sample->section, wrench) / sample->section.material->yield_strength;
}

static void place_samples(Gauges *gauges, const State *state, const Interface *interfaces, int count) {
  const Shaft *shaft = gauges->shaft;
  Loading at_rest = spindle_loading(state, state->forces);
  Doubles stations = spaced_stations(shaft, &at_rest, SPACES);
  for (int i = 0; i < count; i++) add_stations(&stations, &interfaces[i].loading);
  for (int i = 0; i < shaft->discs.count; i++) PUSH(stations, shaft->discs.at[i].at);
  Beam beam = beam_create(shaft, stations);
  gauges->samples = take_all_samples(&beam, &at_rest);
  for (const Sample *sample = gauges->samples.at; sample < gauges->samples.at + gauges->samples.count;
       sample++)
    gauges->usage = fmax(gauges->usage, usage_of(sample, sample->wrench));
  beam_free(&beam);
  loading_free(&at_rest);
}

static Influence influence_create(const Gauges *gauges, int cause) {
  return (Influence){.cause = cause,
                     .wrenches = allocate((size_t)gauges->samples.count, sizeof(double[WRENCH]))};
}

static void keep_influence(Gauges *gauges, Influence influence) {
  for (int i = 0; i < gauges->samples.count; i++)
    influence.usage = fmax(influence.usage, usage_of(&gauges->samples.at[i], influence.wrenches[i]));
  PUSH(gauges->influences, influence);
}

static void add_loading(Gauges *gauges, int cause, const Loading *loading) {
  const Influence influence = influence_create(gauges, cause);
  for (int i = 0; i < gauges->samples.count; i++) {
    const Sample *sample = &gauges->samples.at[i];
    loading_resultant(loading, gauges->shaft, sample->cut, sample->z, influence.wrenches[i]);
  }
  keep_influence(gauges, influence);
}

// Adds a wrench that acts `lever` ahead of the point that the sum is about.
static void add_carried(double sum[WRENCH], const double wrench[WRENCH], double lever) {
  for (int axis = 0; axis < WRENCH; axis++) sum[axis] += wrench[axis];
  sum[AXIS_RX] += wrench[AXIS_Y] * lever;
  sum[AXIS_RY] -= wrench[AXIS_X] * lever;
}

// The drive reacts the loads' torque.
static void add_slice_loads(Gauges *gauges, int cause, const Slices *slices, double (*loads)[WRENCH]) {
  const Influence influence = influence_create(gauges, cause);
  double torque = 0;
  for (int s = 0; s < slices->count; s++) torque += loads[s][AXIS_RZ];
  double ahead[WRENCH] = {0}; // about the nose
  for (int i = 0, s = 0; i < gauges->samples.count; i++) {
    const Sample *sample = &gauges->samples.at[i];
    for (; s < slices->count && slices->z[s] < sample->cut; s++) add_carried(ahead, loads[s], -slices->z[s]);
    add_carried(influence.wrenches[i], ahead, sample->z);
    if (gauges->shaft->drive_at < sample->cut) influence.wrenches[i][AXIS_RZ] -= torque;
  }
  keep_influence(gauges, influence);
}

// At the speed S a slice's inertia forces are -m x'', and its moments -Id rx'' - Ip S ry' and -Id ry'' + Ip S
// rx'.
static void add_inertia(Gauges *gauges, const Reduction *shaft, int coordinate, double speed) {
  const Slices *slices = &shaft->inertia.slices;
  double(*moved)[WRENCH] = (double(*)[WRENCH])shaft->slice_movements + (size_t)coordinate * slices->count;
  double(*by_acceleration)[WRENCH] = allocate((size_t)slices->count, sizeof *by_acceleration);
  double(*by_velocity)[WRENCH] = allocate((size_t)slices->count, sizeof *by_velocity);
  for (int s = 0; s < slices->count; s++) {
    const double *masses = slices->masses[s];
    for (int axis = 0; axis < WRENCH; axis++) by_acceleration[s][axis] = -masses[axis] * moved[s][axis];
    const double momentum = masses[AXIS_RX] > 0 ? masses[AXIS_RZ] * speed : 0;
    by_velocity[s][AXIS_RX] = -momentum * moved[s][AXIS_RY];
    by_velocity[s][AXIS_RY] = momentum * moved[s][AXIS_RX];
  }
  add_slice_loads(gauges, shaft->interfaces + coordinate, slices, by_acceleration);
  if (speed != 0) add_slice_loads(gauges, shaft->interfaces + shaft->count + coordinate, slices, by_velocity);
  free(by_acceleration);
  free(by_velocity);
}

Gauges *gauges_create(const State *state, const Reduction *shaft, const Interface *interfaces,
                      const bool *varies) {
  const Body *body = state->spec->shaft.body;
  if ((body && body->is_from_file) || !has_yield_strength(&state->spec->shaft)) return NULL;
  Gauges *gauges = NEW(Gauges, 1);
  gauges->shaft = &state->spec->shaft;
  place_samples(gauges, state, interfaces, shaft->interfaces);
  for (int i = 0; i < shaft->interfaces; i++)
    if (varies[i] && interfaces[i].loading.actions.count) add_loading(gauges, i, &interfaces[i].loading);
  for (int k = 0; k < shaft->count && shaft->slice_movements; k++)
    add_inertia(gauges, shaft, k, state->point.speed);
  return gauges;
}

void gauges_destroy(Gauges *gauges) {
  if (!gauges) return;
  for (int i = 0; i < gauges->influences.count; i++) free(gauges->influences.at[i].wrenches);
  free(gauges->influences.at);
  free(gauges->samples.at);
  free(gauges);
}

bool gauges_may_yield(const Gauges *gauges, const double *causes) {
  double usage = gauges->usage;
  for (int i = 0; i < gauges->influences.count; i++)
    usage += gauges->influences.at[i].usage * fabs(causes[gauges->influences.at[i].cause]);
  return usage > 1;
}

void gauges_read(const Gauges *gauges, const double *causes, Safety *safety) {
  for (int s = 0; s < gauges->samples.count; s++) {
    const Sample *sample = &gauges->samples.at[s];
    double wrench[WRENCH];
    COPY_INTO(wrench, sample->wrench);
    for (int i = 0; i < gauges->influences.count; i++) {
      const Influence *influence = &gauges->influences.at[i];
      for (int axis = 0; axis < WRENCH; axis++)
        wrench[axis] += causes[influence->cause] * influence->wrenches[s][axis];
    }
    safety_add(safety, gauges->shaft, &sample->section, peak_stress(&sample->section, wrench));
  }
}
