#include "solver/input/checks/check_dynamics.h"

#include "solver/input/checks/check_transient.h"

static const double MIN_SOLID_DENSITY = 1;   // kg/m3; a lighter solid loses its low modes to rounding
static const double DEFAULT_LOG_SPAN = 1000; // of a response's highest frequency to its lowest
static const double DEFAULT_ENTERING_ANGLE = TURN / 8; // rad

static bool check_masses_are_known(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  bool are_known = true;
  for (int i = 0; i < shaft_segment_count(shaft); i++)
    are_known &= is_given(shaft_segment(shaft, i)->material.density);
  for (int i = 0; i < shaft->discs.count; i++) are_known &= is_given(shaft->discs.at[i].mass);
  return are_known || need_key(reader, shaft->source, "material",
                               "dynamics need its mass; add it, such as 'material: steel'");
}

// A beam can do with its discs' mass alone, and a solid cannot.
static bool check_has_mass(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  double max_density = 0;
  for (int i = 0; i < shaft_segment_count(shaft); i++)
    max_density = fmax(max_density, shaft_segment(shaft, i)->material.density);
  if (shaft->body) {
    const bool is_massless =
        shaft->body->is_from_file ? shaft->body->mass == 0 : max_density < MIN_SOLID_DENSITY;
    if (!is_massless) return true;
    return refuse_key(reader->fault, shaft->source, "model",
                      "has no dynamics without mass of its own; give the material's density, or use a beam");
  }
  double disc_mass = 0;
  for (int i = 0; i < shaft->discs.count; i++) disc_mass += shaft->discs.at[i].mass;
  if (max_density > 0 || disc_mass > 0) return true;
  return refuse(reader->fault, shaft->source,
                "has no mass, which dynamics need; give it a density or a disc");
}

static bool check_integral_times(const Reader *reader) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    const Bearing *bearing = &reader->spec->bearings.at[b];
    if (!bearing_integrates(bearing)) continue;
    if (!need_key(reader, bearing->film->feed.source, "integral_time",
                  "dynamics need it for this law; add it, such as 50 ms"))
      return false;
  }
  return true;
}

static bool check_range(const Reader *reader, const Node *map, double from, double to, Dimension dimension) {
  return from < to ||
         refuse_key(reader->fault, map, "from", "must be less than `to`, %s", show(to, dimension).text);
}

static bool check_chatter(const Reader *reader, ResponseSpec *response) {
  const Node *map = response->source;
  const Load *cut = case_first_cut(reader->spec);
  if (!cut && !forbid_key(reader, map, "specific_cutting_force", "without a load of type cut")) return false;
  const bool is_asked = cut && (is_given(cut->depth) || is_given(response->specific_cutting_force));
  if (!is_asked)
    return forbid_key(reader, map, "entering_angle", "without specific_cutting_force or a cut's depth");
  if (cut->tangential == 0)
    return forbid_key(reader, map, "specific_cutting_force", "by a cut without a main force");
  response->entering_angle = or_else(response->entering_angle, DEFAULT_ENTERING_ANGLE);
  return true;
}

static bool check_response(const Reader *reader, ResponseSpec *response) {
  const bool is_log = response->spacing == FREQUENCIES_LOG;
  if (is_log && response->from == 0)
    return refuse_key(reader->fault, response->source, "from",
                      "is zero, which a log scale cannot reach; raise it, or remove it");
  response->from = or_else(response->from, is_log ? response->to / DEFAULT_LOG_SPAN : 0);
  if (!check_chatter(reader, response)) return false;
  return check_range(reader, response->source, response->from, response->to, DIM_FREQUENCY);
}

static bool check_unbalance(const Reader *reader, const Unbalance *unbalance) {
  const Node *map = unbalance->source;
  const bool has_grade = is_given(unbalance->grade);
  if (has_grade == is_given(unbalance->amount))
    return refuse(reader->fault, map, "needs exactly one of grade and amount; write {grade: 2.5} for G 2.5");
  if (!has_grade && !forbid_key(reader, map, "rated_speed", "beside amount")) return false;
  const bool lacks_speed = has_grade && reader->spec->speed == 0;
  if (lacks_speed &&
      !need_key(reader, map, "rated_speed", "a grade needs a speed; give this, or the case's speed"))
    return false;
  return check_before_tail(reader, map, "at", unbalance->at);
}

static bool check_feed_in_motion(const Reader *reader, const FeedSpec *feed) {
  const Node *map = feed->source;
  if (!map) return true;
  const bool needs_lag =
      is_given(feed->natural_frequency) || is_given(feed->stroke_time) || is_given(feed->swept_volume);
  if (needs_lag && !need_key(reader, map, "lag", "the moving part needs its damping; add it, such as 2 ms"))
    return false;
  if (!feed_integrates(feed) && !forbid_key(reader, map, "integral_time", "by a law without integral action"))
    return false;
  if (!feed_differentiates(feed))
    return forbid_key(reader, map, "derivative_time", "by a law without derivative action");
  if (!reader->spec->shaft.source)
    return refuse_key(reader->fault, map, "law",
                      "has derivative action, which only a shaft feels; use p or pi");
  return need_key(reader, map, "derivative_time", "this law needs it; add it, such as 2 ms");
}

static bool check_feeds_in_motion(const Reader *reader) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    const FilmSpec *film = reader->spec->bearings.at[b].film;
    if (!film) continue;
    if (!check_feed_in_motion(reader, &film->feed)) return false;
    for (int i = 0; i < film->pockets.count; i++)
      if (!check_feed_in_motion(reader, &film->pockets.at[i].feed)) return false;
  }
  return true;
}

static bool check_runout(const Reader *reader) {
  const Case *spec = reader->spec;
  if (!case_has_runout(spec))
    return forbid_key(reader, spec->source, "runout", "without a film round the axis");
  if (!check_integral_times(reader)) return false;
  const bool feels_inertia = spec->shaft.source && spec->speed != 0;
  return !feels_inertia || check_masses_are_known(reader);
}

bool check_dynamics(const Reader *reader) {
  Case *spec = reader->spec;
  DynamicsSpec *dynamics = &spec->dynamics;
  const CampbellSpec *campbell = &dynamics->campbell;
  if (!check_feeds_in_motion(reader)) return false;
  if (!check_runout(reader)) return false;
  if (!dynamics_is_asked(dynamics)) return true;
  for (int i = 0; i < dynamics->unbalance.count; i++)
    if (!check_unbalance(reader, &dynamics->unbalance.at[i])) return false;
  if (!check_masses_are_known(reader)) return false;
  if (!check_has_mass(reader)) return false;
  if (!check_integral_times(reader)) return false;
  if (campbell->source && !check_range(reader, campbell->source, campbell->from, campbell->to, DIM_SPIN))
    return false;
  if (dynamics->response.source && !check_response(reader, &dynamics->response)) return false;
  return !dynamics->transient.source || check_transient(reader, &dynamics->transient);
}
