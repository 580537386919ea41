#include "solver/support/film/signals.h"

#include "solver/numerics/gauss.h"

// Gauss's rule is used on each of a few pieces of a land's arc.
enum { LAND_PIECES = 4 };

static void add_signal(Signal *sum, double factor, const Signal *signal, int modes) {
  sum->value += factor * signal->value;
  for (int i = 0; i < SENSED; i++) sum->by_state[i] += factor * signal->by_state[i];
  for (int j = 0; j < modes; j++) sum->by_q[j] += factor * signal->by_q[j];
}

static Signal land_signal(const Feed *feed, const GapModes *modes, const double *q) {
  const double arc = feed_arc(feed),
               start = layout_pocket_centre(modes->layout, feed->pocket).at[U] + M_PI - arc / 2;
  Signal signal = {-1};
  for (int piece = 0; piece < LAND_PIECES; piece++)
    for (int i = 0; i < GAUSS_4.count; i++) {
      const double u = start + arc * (piece + GAUSS_4.places[i]) / LAND_PIECES,
                   weight = GAUSS_4.weights[i] / LAND_PIECES;
      double values[MAX_COORDINATES],
          gap = 1 + (modes->expansion
                         ? gap_expansion(&modes->layout->surface, modes->expansion, feed->spec->z) /
                               modes->clearance
                         : 0);
      gap_modes_at(modes, u - TURN * floor(u / TURN), feed->spec->z, values);
      for (int j = 0; j < modes->count; j++) gap += q[j] * values[j] / modes->clearance;
      gap += form_errors_at(modes->layout->form, u, weight * arc, feed->spec->z) / modes->clearance;
      signal.value += weight * gap * gap * gap;
      for (int j = 0; j < modes->count; j++)
        signal.by_q[j] += weight * 3 * gap * gap * values[j] / modes->clearance;
    }
  return signal;
}

// The controller's input along each axis that the film acts on.
static void find_errors(const FeedSpec *spec, const GapModes *modes, const double *q, const double *states,
                        Signal errors[SENSED]) {
  for (int j = 0; j < modes->analytic && modes->axis[j] < SENSED; j++) {
    const int axis = modes->axis[j];
    errors[axis].by_state[axis] = 1;
    errors[axis].by_q[j] = isnan(spec->sensor_at);
    errors[axis].value =
        errors[axis].by_q[j] * q[j] + (states ? states[axis] : 0) - or_else(spec->set_point.along[axis], 0);
  }
}

// How far the errors close the gap at a pocket's centre, over the band or the nozzle's gap.
static Signal approach(const Feed *feed, const GapModes *modes, const Signal errors[SENSED]) {
  const Point centre = layout_pocket_centre(modes->layout, feed->pocket);
  double values[MAX_COORDINATES];
  gap_modes_at(modes, centre.at[U], centre.at[V], values);
  Signal signal = {0};
  for (int j = 0; j < modes->analytic && modes->axis[j] < SENSED; j++)
    add_signal(&signal, -values[j] / or_else(feed->spec->band, feed->spec->nozzle_gap),
               &errors[modes->axis[j]], modes->count);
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
  Signal largest = {0}, *settings = signals->of_pockets;
  for (int k = 0; k < modes->layout->pocket_count; k++)
    if (feeds[k].spec == spec && fabs(settings[k].value) > fabs(largest.value)) largest = settings[k];
  signals->demand = fabs(largest.value);
  for (int k = 0; k < modes->layout->pocket_count; k++)
    if (feeds[k].spec == spec)
      settings[k] = scaled_back(settings[k], feed_integrates(spec) ? &largest : &settings[k], modes->count);
  for (int axis = 0; axis < SENSED && feed_integrates(spec); axis++)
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
