#include "solver/support/film/signals.h"

#include "solver/numerics/gauss.h"

enum { LAND_PIECES = 4 }; // of a land's arc, on each of which Gauss's rule is used

static void add_signal(Signal *sum, double factor, const Signal *signal, int modes) {
  sum->value += factor * signal->value;
  for (int i = 0; i < SENSED; i++) sum->by_state[i] += factor * signal->by_state[i];
  for (int j = 0; j < modes; j++) sum->by_q[j] += factor * signal->by_q[j];
}

// Adds (h / c)^3 at the angle u, times a weight.
static void add_land_point(Signal *signal, const Feed *feed, const GapModes *modes, const double *q, double u,
                           double weight) {
  const double z = feed->spec->z;
  double values[MAX_COORDINATES];
  gap_modes_at(modes, u - TURN * floor(u / TURN), z, values);
  double gap = 1;
  if (modes->expansion) gap += gap_expansion(&modes->layout->surface, modes->expansion, z) / modes->clearance;
  for (int j = 0; j < modes->count; j++) gap += q[j] * values[j] / modes->clearance;
  gap += form_errors_at(modes->layout->form, u, weight * feed_arc(feed), z) / modes->clearance;
  signal->value += weight * gap * gap * gap;
  for (int j = 0; j < modes->count; j++)
    signal->by_q[j] += weight * 3 * gap * gap * values[j] / modes->clearance;
}

// The mean of (h / c)^3 over the land across the axis from the pocket, less 1.
static Signal land_signal(const Feed *feed, const GapModes *modes, const double *q) {
  const double arc = feed_arc(feed);
  const double start = layout_pocket_centre(modes->layout, feed->pocket).at[U] + M_PI - arc / 2;
  Signal signal = {.value = -1};
  for (int piece = 0; piece < LAND_PIECES; piece++)
    for (int i = 0; i < GAUSS_4.count; i++) {
      const double u = start + arc * (piece + GAUSS_4.places[i]) / LAND_PIECES;
      add_land_point(&signal, feed, modes, q, u, GAUSS_4.weights[i] / LAND_PIECES);
    }
  return signal;
}

// A gap's first modes are its displacements, which are what a controller senses.
static int sensed_mode_count(const GapModes *modes) {
  int count = 0;
  while (count < modes->analytic && modes->axis[count] < SENSED) count++;
  return count;
}

// The controller's input along each axis that the film acts on.
static void find_errors(const FeedSpec *spec, const GapModes *modes, const double *q, const double *states,
                        Signal errors[SENSED]) {
  for (int j = 0; j < sensed_mode_count(modes); j++) {
    const int axis = modes->axis[j];
    const double own_share = isnan(spec->sensor_at) ? 1 : 0; // the sensor reads the bearing's own gap
    const double state = states ? states[axis] : 0;
    errors[axis].value = own_share * q[j] + state - or_else(spec->set_point.along[axis], 0);
    errors[axis].by_state[axis] = 1;
    errors[axis].by_q[j] = own_share;
  }
}

// How far the errors close the gap at a pocket's centre, over the band or the nozzle's gap.
static Signal approach(const Feed *feed, const GapModes *modes, const Signal errors[SENSED]) {
  const Point centre = layout_pocket_centre(modes->layout, feed->pocket);
  double values[MAX_COORDINATES];
  gap_modes_at(modes, centre.at[U], centre.at[V], values);
  const double band = or_else(feed->spec->band, feed->spec->nozzle_gap);
  Signal signal = {0};
  for (int j = 0; j < sensed_mode_count(modes); j++)
    add_signal(&signal, -values[j] / band, &errors[modes->axis[j]], modes->count);
  return signal;
}

// The signal over the magnitude of `largest`, if that is beyond 1.
static Signal scaled_back(Signal signal, const Signal *largest, int modes) {
  const double size = fabs(largest->value);
  if (size <= 1) return signal;
  Signal scaled = {0};
  add_signal(&scaled, 1 / size, &signal, modes);
  add_signal(&scaled, -signal.value / (size * largest->value), largest, modes);
  scaled.value = signal.value / size;
  return scaled;
}

// A proportional law stops each valve by itself. With an integral one, all stop as soon as one does, which
// keeps the integrators from winding up.
static void limit_valves(Signals *signals, const Feed *feeds, const GapModes *modes, const Signal *errors) {
  const FeedSpec *spec = &feeds->bearing->film->feed;
  Signal *settings = signals->of_pockets;
  Signal largest = {0};
  for (int k = 0; k < modes->layout->pocket_count; k++)
    if (feeds[k].spec == spec && fabs(settings[k].value) > fabs(largest.value)) largest = settings[k];
  signals->demand = fabs(largest.value);
  for (int k = 0; k < modes->layout->pocket_count; k++)
    if (feeds[k].spec == spec)
      settings[k] = scaled_back(settings[k], feed_integrates(spec) ? &largest : &settings[k], modes->count);
  if (!feed_integrates(spec)) return;
  for (int axis = 0; axis < SENSED; axis++)
    signals->integrals[axis] = scaled_back(errors[axis], &largest, modes->count);
}

void signals_update(Signals *signals, const Feed *feeds, const GapModes *modes, const double *q,
                    const double *states) {
  const int count = modes->layout->pocket_count;
  for (int k = 0; k < count; k++)
    if (feeds[k].spec->traits.throttles_on_land) signals->of_pockets[k] = land_signal(&feeds[k], modes, q);
  if (!count || !feed_has_sensor(&feeds->bearing->film->feed)) return;
  const FeedSpec *spec = &feeds->bearing->film->feed;
  Signal errors[SENSED] = {{0}};
  find_errors(spec, modes, q, states, errors);
  for (int k = 0; k < count; k++)
    if (feeds[k].spec == spec) signals->of_pockets[k] = approach(&feeds[k], modes, errors);
  if (spec->traits.has_driven_valve) limit_valves(signals, feeds, modes, errors);
}
