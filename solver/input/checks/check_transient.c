#include "solver/input/checks/check_transient.h"

static const double DEFAULT_DUTY = 0.5;
static const double DEFAULT_CHECKPOINTS = 20;
static const double MIN_CHECKPOINT_INTERVAL = 1e-4; // of the run's duration

static bool check_event_keys(const Reader *reader, const Event *event) {
  static const struct {
    const char *key;
    EventType type;
  } OWNERS[] = {{"force", EVENT_LOAD_STEP},       {"at", EVENT_LOAD_STEP},
                {"from", EVENT_LOAD_STEP},        {"to", EVENT_LOAD_STEP},
                {"slots", EVENT_INTERRUPTED_CUT}, {"duty", EVENT_INTERRUPTED_CUT},
                {"remaining", EVENT_SUPPLY_LOSS}};
  for (int i = 0; i < LENGTH(OWNERS); i++)
    if (OWNERS[i].type != event->type &&
        !forbid_key(reader, event->source, OWNERS[i].key, "by this type of event"))
      return false;
  return true;
}

static bool scales_loads(const Event *event) {
  return event->type == EVENT_LOAD_STEP && !is_given(event->force[0]);
}

static bool check_load_step(const Reader *reader, Event *event) {
  const Node *map = event->source;
  if (!scales_loads(event)) {
    if (!forbid_keys(reader, map, KEYS("from", "to"), "beside force")) return false;
    return check_before_tail(reader, map, "at", event->at);
  }
  if (!reader->spec->loads.count)
    return need_key(reader, map, "force", "the case has no loads to apply; give one");
  for (const Event *earlier = reader->spec->dynamics.transient.events.at; earlier < event; earlier++) {
    if (!scales_loads(earlier)) continue;
    if (!forbid_key(reader, map, "from", "after an earlier step, whose `to` it starts from")) return false;
    event->from = earlier->to;
  }
  event->from = or_else(event->from, 0);
  event->to = or_else(event->to, 1);
  return forbid_key(reader, map, "at", "without force");
}

// Of an event that repeats with each revolution, to the end of the run.
static bool check_periodic(const Reader *reader, const Event *event) {
  const Case *spec = reader->spec;
  if (spec->speed == 0)
    return refuse_key(reader->fault, event->source, "type", "needs a turning shaft; give the case a speed");
  for (const Event *earlier = spec->dynamics.transient.events.at; earlier < event; earlier++)
    if (earlier->type == event->type)
      return refuse_key(reader->fault, event->source, "type",
                        "repeats an event that lasts to the end; remove one of them");
  return true;
}

static bool check_interrupted_cut(const Reader *reader, Event *event) {
  const Case *spec = reader->spec;
  if (!check_periodic(reader, event)) return false;
  if (!case_first_cut(spec))
    return refuse_key(reader->fault, event->source, "type", "needs a load of type cut to interrupt; add one");
  if (event->slots == 0) event->slots = 1;
  event->duty = or_else(event->duty, DEFAULT_DUTY);
  const double period = TURN / fabs(spec->speed) / event->slots;
  const double shorter_phase = period * fmin(event->duty, 1 - event->duty);
  if (event->ramp < shorter_phase) return true;
  return refuse_key(reader->fault, event->source, "ramp",
                    "must be less than the time in or out of the cut, %s",
                    show(shorter_phase, DIM_DURATION).text);
}

static bool check_unbalance_event(const Reader *reader, const Event *event) {
  if (!check_periodic(reader, event)) return false;
  return need_key(reader, reader->spec->source, "unbalance",
                  "an event asks for it; add it, such as 'unbalance: {grade: 2.5}'");
}

static bool check_supply_event(const Reader *reader, Event *event) {
  const Case *spec = reader->spec;
  if (event->type == EVENT_SUPPLY_LOSS) event->remaining = or_else(event->remaining, 0);
  for (int b = 0; b < spec->bearings.count; b++)
    if (bearing_pocket_count(&spec->bearings.at[b])) return true;
  return refuse_key(reader->fault, event->source, "type", "needs a film with fed pockets; add one");
}

static bool check_event(const Reader *reader, const TransientSpec *transient, int index) {
  Event *event = &transient->events.at[index];
  if (!check_event_keys(reader, event)) return false;
  if (event->time >= transient->duration)
    return refuse_key(reader->fault, event->source, "time",
                      "is not before the end of the run, at %s; lengthen the run",
                      show(transient->duration, DIM_DURATION).text);
  if (index > 0 && event->time < transient->events.at[index - 1].time)
    return refuse_key(reader->fault, event->source, "time",
                      "is before that of the event above; list them in order");
  switch (event->type) {
  case EVENT_LOAD_STEP:
    return check_load_step(reader, event);
  case EVENT_INTERRUPTED_CUT:
    return check_interrupted_cut(reader, event);
  case EVENT_UNBALANCE:
    return check_unbalance_event(reader, event);
  case EVENT_PUMP_START:
  case EVENT_SUPPLY_LOSS:
    return check_supply_event(reader, event);
  }
  return true;
}

bool check_transient(const Reader *reader, TransientSpec *transient) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    const FilmSpec *film = reader->spec->bearings.at[b].film;
    if (film && film->grid.method == METHOD_CLASSICAL)
      return refuse_key(reader->fault, film->grid.source, "method", "is too rough for a transient; use flux");
  }
  if (transient->checkpoint_interval < MIN_CHECKPOINT_INTERVAL * transient->duration)
    return refuse_key(reader->fault, transient->source, "checkpoint_interval",
                      "gives over 10,000 checkpoints; use a longer one");
  transient->checkpoint_interval =
      or_else(transient->checkpoint_interval, transient->duration / DEFAULT_CHECKPOINTS);
  for (int i = 0; i < transient->events.count; i++)
    if (!check_event(reader, transient, i)) return false;
  return true;
}
