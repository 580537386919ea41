// Checks what a case asks of its dynamics, once the shaft and its supports are checked.
#include "solver/input/keys/reader.h"

static const Load *first_cut(const Case *spec) {
  for (const Load *load = spec->loads.at; load < spec->loads.at + spec->loads.count; load++)
    if (load->type == LOAD_CUT) return load;
  return NULL;
}

static bool check_masses(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  bool has_mass = !shaft->workpiece.source || !isnan(shaft->workpiece.material.density);
  for (int i = 0; i < shaft->sections.count; i++) has_mass &= !isnan(shaft->sections.at[i].material.density);
  for (int i = 0; i < shaft->discs.count; i++) has_mass &= !isnan(shaft->discs.at[i].mass);
  return has_mass || need_key(reader, shaft->source, "material",
                              "dynamics need its mass; add it, such as 'material: steel'");
}

// A beam can do with its discs' mass alone. A solid that light loses its low modes to rounding.
static bool check_some_mass(const Reader *reader) {
  static const double MIN_SOLID_DENSITY = 1;
  const Shaft *shaft = &reader->spec->shaft;
  double density = shaft->workpiece.source ? shaft->workpiece.material.density : 0, discs = 0;
  for (int i = 0; i < shaft->sections.count; i++)
    density = fmax(density, shaft->sections.at[i].material.density);
  for (int i = 0; i < shaft->discs.count; i++) discs += shaft->discs.at[i].mass;
  if (shaft->body)
    return !(shaft->sections.count ? density < MIN_SOLID_DENSITY : shaft->body->mass == 0) ||
           refuse_key(reader->fault, shaft->source, "model",
                      "has no dynamics without mass of its own; give the material's density, or use a beam");
  return density > 0 || discs > 0 ||
         refuse(reader->fault, shaft->source,
                "has no mass, which dynamics need; give it a density or a disc");
}

static bool check_integrators(const Reader *reader) {
  const Case *spec = reader->spec;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    if (bearing_integrates(bearing) && !need_key(reader, bearing->film->feed.source, "integral_time",
                                                 "dynamics need it for this law; add it, such as 50 ms"))
      return false;
  return true;
}

static bool check_range(const Reader *reader, const Node *map, double from, double to, Dimension dimension) {
  return from < to ||
         refuse_key(reader->fault, map, "from", "must be less than `to`, %s", show(to, dimension).text);
}

static bool check_response(const Reader *reader, ResponseSpec *response) {
  const Node *map = response->source;
  const Load *cut = first_cut(reader->spec);
  const bool is_log = response->spacing == FREQUENCIES_LOG;
  if (is_log && response->from == 0)
    return refuse_key(reader->fault, map, "from",
                      "is zero, which a log scale cannot reach; raise it, or remove it");
  response->from = or_else(response->from, is_log ? response->to / 1000 : 0);
  if (!cut && !forbid_key(reader, map, "specific_cutting_force", "without a load of type cut")) return false;
  const bool chatters = cut && (!isnan(cut->depth) || !isnan(response->specific_cutting_force));
  if (!chatters &&
      !forbid_key(reader, map, "entering_angle", "without specific_cutting_force or a cut's depth"))
    return false;
  if (chatters && cut->tangential == 0)
    return forbid_key(reader, map, "specific_cutting_force", "by a cut without a main force");
  if (chatters) response->entering_angle = or_else(response->entering_angle, TURN / 8);
  return check_range(reader, map, response->from, response->to, DIM_FREQUENCY);
}

static bool check_on_shaft(const Reader *reader, const Node *map, double at) {
  const double length = reader->spec->shaft.length;
  return !(at > length * (1 + 1e-9)) ||
         refuse_key(reader->fault, map, "at", "is behind the tail, at %s; move it forward",
                    show(length, DIM_LENGTH).text);
}

static bool check_unbalance(const Reader *reader, const Unbalance *unbalance) {
  const Node *map = unbalance->source;
  if (isnan(unbalance->grade) == isnan(unbalance->amount))
    return refuse(reader->fault, map, "needs exactly one of grade and amount; write {grade: 2.5} for G 2.5");
  if (isnan(unbalance->grade) && !forbid_key(reader, map, "rated_speed", "beside amount")) return false;
  if (!isnan(unbalance->grade) && reader->spec->speed == 0 &&
      !need_key(reader, map, "rated_speed", "a grade needs a speed; give this, or the case's speed"))
    return false;
  return check_on_shaft(reader, map, unbalance->at);
}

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
  return event->type == EVENT_LOAD_STEP && isnan(event->force[0]);
}

static bool check_load_step(const Reader *reader, Event *event) {
  const Node *map = event->source;
  if (!scales_loads(event))
    return forbid_key(reader, map, "from", "beside force") && forbid_key(reader, map, "to", "beside force") &&
           check_on_shaft(reader, map, event->at);
  if (!reader->spec->loads.count)
    return need_key(reader, map, "force", "the case has no loads to apply; give one");
  for (const Event *earlier = reader->spec->dynamics.transient.events.at; earlier < event; earlier++) {
    if (!scales_loads(earlier)) continue;
    if (!forbid_key(reader, map, "from", "after an earlier step, whose `to` it starts from")) return false;
    event->from = earlier->to;
  }
  event->from = or_else(event->from, 0), event->to = or_else(event->to, 1);
  return forbid_key(reader, map, "at", "without force");
}

static bool check_interruption(const Reader *reader, Event *event) {
  const Case *spec = reader->spec;
  if (!first_cut(spec))
    return refuse_key(reader->fault, event->source, "type", "needs a load of type cut to interrupt; add one");
  event->slots = event->slots ? event->slots : 1;
  event->duty = or_else(event->duty, 0.5);
  const double period = TURN / fabs(spec->speed) / event->slots,
               shortest = period * fmin(event->duty, 1 - event->duty);
  return event->ramp < shortest ||
         refuse_key(reader->fault, event->source, "ramp",
                    "must be less than the time in or out of the cut, %s", show(shortest, DIM_DURATION).text);
}

static bool has_pockets(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++)
    if (bearing_pocket_count(&spec->bearings.at[i])) return true;
  return false;
}

static bool check_event(const Reader *reader, Event *event) {
  const Case *spec = reader->spec;
  const TransientSpec *transient = &spec->dynamics.transient;
  const Node *map = event->source;
  if (!check_event_keys(reader, event)) return false;
  if (event->time >= transient->duration)
    return refuse_key(reader->fault, map, "time", "is not before the end of the run, at %s; lengthen the run",
                      show(transient->duration, DIM_DURATION).text);
  if (event > transient->events.at && event->time < event[-1].time)
    return refuse_key(reader->fault, map, "time", "is before that of the event above; list them in order");
  if (event->type == EVENT_LOAD_STEP) return check_load_step(reader, event);
  if (event->type == EVENT_SUPPLY_LOSS) event->remaining = or_else(event->remaining, 0);
  if (event->type == EVENT_PUMP_START || event->type == EVENT_SUPPLY_LOSS)
    return has_pockets(spec) ||
           refuse_key(reader->fault, map, "type", "needs a film with fed pockets; add one");
  if (spec->speed == 0)
    return refuse_key(reader->fault, map, "type", "needs a turning shaft; give the case a speed");
  for (const Event *earlier = transient->events.at; earlier < event; earlier++)
    if (earlier->type == event->type)
      return refuse_key(reader->fault, map, "type",
                        "repeats an event that lasts to the end; remove one of them");
  if (event->type == EVENT_INTERRUPTED_CUT) return check_interruption(reader, event);
  return need_key(reader, spec->source, "unbalance",
                  "an event asks for it; add it, such as 'unbalance: {grade: 2.5}'");
}

static bool check_transient(const Reader *reader, TransientSpec *transient) {
  const Case *spec = reader->spec;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    if (bearing->film && bearing->film->grid.method == METHOD_CLASSICAL)
      return refuse_key(reader->fault, bearing->film->grid.source, "method",
                        "is too rough for a transient; use flux");
  if (transient->checkpoint_interval < 1e-4 * transient->duration)
    return refuse_key(reader->fault, transient->source, "checkpoint_interval",
                      "gives over 10,000 checkpoints; use a longer one");
  transient->checkpoint_interval = or_else(transient->checkpoint_interval, transient->duration / 20);
  for (int i = 0; i < transient->events.count; i++)
    if (!check_event(reader, &transient->events.at[i])) return false;
  return true;
}

static bool check_moving_parts(const Reader *reader, const FeedSpec *feed) {
  static const char *const NEED_LAG[] = {"natural_frequency", "stroke_time", "swept_volume"};
  const Node *map = feed->source;
  if (!map) return true;
  for (int i = 0; i < LENGTH(NEED_LAG); i++)
    if (node_child(map, NEED_LAG[i]) &&
        !need_key(reader, map, "lag", "the moving part needs its damping; add it, such as 2 ms"))
      return false;
  const bool differentiates = feed->law == LAW_PD || feed->law == LAW_PID;
  if (!feed_integrates(feed) && !forbid_key(reader, map, "integral_time", "by a law without integral action"))
    return false;
  if (differentiates && !reader->spec->shaft.source)
    return refuse_key(reader->fault, map, "law",
                      "has derivative action, which only a shaft feels; use p or pi");
  return differentiates ? need_key(reader, map, "derivative_time", "this law needs it; add it, such as 2 ms")
                        : forbid_key(reader, map, "derivative_time", "by a law without derivative action");
}

static bool check_feeds_in_motion(const Reader *reader) {
  const Case *spec = reader->spec;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int i = -1; bearing->film && i < bearing->film->pockets.count; i++)
      if (!check_moving_parts(reader, i < 0 ? &bearing->film->feed : &bearing->film->pockets.at[i].feed))
        return false;
  return true;
}

static bool check_runout(const Reader *reader) {
  const Case *spec = reader->spec;
  if (!case_has_runout(spec))
    return forbid_key(reader, spec->source, "runout", "without a film round the axis");
  return check_integrators(reader) && (!spec->shaft.source || spec->speed == 0 || check_masses(reader));
}

bool check_dynamics(const Reader *reader) {
  Case *spec = reader->spec;
  DynamicsSpec *dynamics = &spec->dynamics;
  const CampbellSpec *campbell = &dynamics->campbell;
  if (!check_feeds_in_motion(reader) || !check_runout(reader)) return false;
  if (!dynamics_is_asked(dynamics)) return true;
  if (spec->shaft.model == SHAFT_SOLID && (campbell->source || dynamics->transient.source))
    return refuse_key(reader->fault, spec->source, campbell->source ? "campbell" : "transient",
                      "needs a beam or a rigid shaft; change shaft.model");
  for (int i = 0; i < dynamics->unbalance.count; i++)
    if (!check_unbalance(reader, &dynamics->unbalance.at[i])) return false;
  return check_masses(reader) && check_some_mass(reader) && check_integrators(reader) &&
         (!campbell->source ||
          check_range(reader, campbell->source, campbell->from, campbell->to, DIM_SPIN)) &&
         (!dynamics->response.source || check_response(reader, &dynamics->response)) &&
         (!dynamics->transient.source || check_transient(reader, &dynamics->transient));
}
