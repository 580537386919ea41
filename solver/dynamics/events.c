#include "solver/dynamics/events.h"

#include <string.h>

enum { HARMONICS_OF_A_CUT = 5 };

static const Event *first_event(const Case *spec) { return spec->dynamics.transient.events.at; }
static const Event *end_of_events(const Case *spec) {
  return first_event(spec) + spec->dynamics.transient.events.count;
}

// How far a change that begins at `start` has come.
static double progress(double start, double ramp, double time, double within) {
  return within < start ? 0 : ramp > 0 ? fmin(fmax((time - start) / ramp, 0), 1) : 1;
}

static double slot_period(const Case *spec, const Event *event) {
  return TURN / fabs(spec->speed) / event->slots;
}

// Each period begins as the tool leaves the cut.
static double share_out_of_cut(const Case *spec, const Event *event, double time, double within) {
  if (within < event->time) return 0;
  const double period = slot_period(spec, event),
               start = event->time + period * floor((within - event->time) / period);
  return progress(start, event->ramp, time, within) -
         progress(start + (1 - event->duty) * period, event->ramp, time, within);
}

static bool moves_supply(const Event *event) {
  return event->type == EVENT_PUMP_START || event->type == EVENT_SUPPLY_LOSS;
}

// Each change starts from wherever the earlier ones have brought it.
static double supply_share(const Case *spec, double time, double within) {
  double share = NAN;
  for (const Event *event = first_event(spec); event < end_of_events(spec); event++) {
    if (!moves_supply(event)) continue;
    share = or_else(share, event->type == EVENT_SUPPLY_LOSS);
    share += ((event->type == EVENT_PUMP_START ? 1 : event->remaining) - share) *
             progress(event->time, event->ramp, time, within);
  }
  return or_else(share, 1);
}

Excitation events_excite(const Model *model, double time, double within, double *forces) {
  const Case *spec = model->state->spec;
  double *own = forces + model_interface(model, 0), loads = NAN, out_of_cut = 0;
  memset(forces, 0, model->interfaces.count * sizeof(double));
  for (const Event *event = first_event(spec); event < end_of_events(spec); event++) {
    const double share = progress(event->time, event->ramp, time, within);
    if (event->type == EVENT_INTERRUPTED_CUT) out_of_cut = share_out_of_cut(spec, event, time, within);
    if (event->type == EVENT_LOAD_STEP && !isnan(event->force[0]))
      own[INTERFACE_EVENTS + (event - first_event(spec))] = share;
    if (event->type == EVENT_LOAD_STEP && isnan(event->force[0]))
      loads = or_else(loads, event->from) + share * (event->to - event->from);
    if (event->type != EVENT_UNBALANCE) continue;
    own[INTERFACE_UNBALANCE] = share * spec->speed * spec->speed * cos(spec->speed * time);
    own[INTERFACE_UNBALANCE + 1] = share * spec->speed * spec->speed * sin(spec->speed * time);
  }
  forces[model->state->structure.count + INTERFACE_LOADS] = or_else(loads, 1) - 1;
  own[INTERFACE_CUTS] = -or_else(loads, 1) * out_of_cut;
  return (Excitation){forces, supply_share(spec, time, within)};
}

double events_next_break(const Case *spec, double time) {
  double next = INFINITY;
  for (const Event *event = first_event(spec); event < end_of_events(spec); event++) {
    const double period = event->type == EVENT_INTERRUPTED_CUT ? slot_period(spec, event) : 0,
                 start =
                     event->time + (period > 0 ? period * fmax(floor((time - event->time) / period), 0) : 0),
                 back = period > 0 ? start + (1 - event->duty) * period : start,
                 breaks[] = {start, start + event->ramp, back, back + event->ramp, start + period};
    for (int i = 0; i < LENGTH(breaks); i++)
      if (breaks[i] > time) next = fmin(next, breaks[i]);
  }
  return next;
}

double events_period(const Case *spec) {
  double period = 0;
  for (const Event *event = first_event(spec); event < end_of_events(spec); event++) {
    if (event->type == EVENT_INTERRUPTED_CUT) period = fmax(period, slot_period(spec, event));
    if (event->type == EVENT_UNBALANCE) period = TURN / fabs(spec->speed);
  }
  return period;
}

double events_frequency(const Case *spec) {
  double frequency = fabs(spec->speed);
  for (const Event *event = first_event(spec); event < end_of_events(spec); event++)
    if (event->type == EVENT_INTERRUPTED_CUT)
      frequency = HARMONICS_OF_A_CUT * TURN / slot_period(spec, event);
  return frequency;
}

bool events_have_cut_supply(const Case *spec, double time) {
  bool is_cut = false;
  for (const Event *event = first_event(spec); event < end_of_events(spec) && event->time <= time; event++)
    if (moves_supply(event)) is_cut = event->type == EVENT_SUPPLY_LOSS;
  return is_cut;
}
