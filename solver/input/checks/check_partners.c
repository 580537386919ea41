#include "solver/input/checks/check_partners.h"

#include "solver/base/vector.h"
#include "solver/feed/laws.h"

#include <string.h>

// A governor's defaults.
static const double DEFAULT_BAND = 1e-4;     // of its pressure, so that it holds that all but exactly
static const double DEFAULT_MIN_FORCE = 0.1; // of the pressing force

static Bearing *find_partner(const Reader *reader, const Bearing *bearing, const Node *map, const char *key,
                             const char *name) {
  const Case *spec = reader->spec;
  for (int b = 0; b < spec->bearings.count; b++) {
    Bearing *other = &spec->bearings.at[b];
    if (other == bearing || strcmp(other->source->key, name) != 0) continue;
    if (other->type == bearing->type && (other->type == BEARING_THRUST || other->type == BEARING_PAD))
      return other;
    refuse_key(reader->fault, map, key, "joins two thrust faces or two pads, which these are not; remove it");
    return NULL;
  }
  refuse_key(reader->fault, map, key, "is '%s', but no other bearing has that name; name the opposed one",
             name);
  return NULL;
}

// Each pad has a z of its own, the way that it pushes.
static bool share_feed(const Reader *reader, Bearing *bearing) {
  const Node *map = bearing->film->feed.source;
  if (!case_is_assembly(reader->spec))
    return refuse_key(reader->fault, map, "paired_with",
                      "needs a shaft or a carriage, without which each bearing is solved alone; add one");
  Bearing *other = find_partner(reader, bearing, map, "paired_with", bearing->film->feed.paired_with);
  if (!other) return false;
  if (other->film->partner)
    return refuse_key(reader->fault, map, "paired_with", "'%s' is paired with '%s' already; name another",
                      other->source->key, other->film->partner->source->key);
  if (!forbid_key(reader, other->source, "feed", "by a bearing that another's feed is paired_with"))
    return false;
  other->film->feed = bearing->film->feed;
  if (other->type == BEARING_PAD) other->film->feed.set_point.along[AXIS_Z] *= -1;
  bearing->film->partner = other;
  other->film->partner = bearing;
  return true;
}

bool share_paired_feeds(const Reader *reader) {
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    Bearing *bearing = &reader->spec->bearings.at[b];
    const bool awaits_partner = bearing->film && bearing->film->feed.paired_with && !bearing->film->partner;
    if (awaits_partner && !share_feed(reader, bearing)) return false;
  }
  return true;
}

static bool are_opposed(const Bearing *bearing, const Bearing *other) {
  if (bearing->type != BEARING_PAD) return bearing->pushes != other->pushes;
  return dot3(bearing->frame[AXIS_Z], other->frame[AXIS_Z]) < -1 + LIMIT_ROUNDING;
}

static bool check_opposed(const Reader *reader, const Bearing *bearing, const Node *map, const char *key) {
  const Bearing *other = bearing->film->partner;
  if (are_opposed(bearing, other)) return true;
  return refuse_key(reader->fault, map, key,
                    "'%s' and '%s' do not push against each other; name an opposed bearing", bearing->name,
                    other->name);
}

static bool check_pair(const Reader *reader, const Bearing *bearing) {
  const Node *map = bearing->film->feed.source;
  if (!check_opposed(reader, bearing, map, "paired_with") ||
      !forbid_key(reader, bearing->source, "pressing_force", "by a pad on a paired feed"))
    return false;
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++) {
    if (pocket_feed(bearing, pocket) != &bearing->film->feed) continue;
    const int across = partner_pocket(bearing, pocket);
    if (across < 0 || partner_pocket(bearing->film->partner, across) != pocket)
      return refuse_key(reader->fault, map, "paired_with",
                        "pocket %d of '%s' has none of its own across from it on '%s'; lay both out alike",
                        pocket, bearing->name, bearing->film->partner->name);
  }
  return true;
}

// NAN unless every pocket is sized by a ratio.
static double design_pressure(const Bearing *bearing) {
  double sum = 0;
  for (int k = 0; k < bearing_pocket_count(bearing); k++)
    sum += pocket_feed(bearing, k)->pressure_ratio * pocket_feed(bearing, k)->supply_pressure;
  return sum / bearing_pocket_count(bearing);
}

static bool has_pressure_that_follows_load(const Bearing *pad) {
  for (int pocket = 0; pocket < bearing_pocket_count(pad); pocket++)
    if (feed_law(pocket_feed(pad, pocket))->inflow) return true;
  return false;
}

static bool check_main_pad(const Reader *reader, const Node *map, const Bearing *main_pad) {
  if (main_pad->film->pressing_force > 0)
    return refuse_key(reader->fault, map, "bearing", "floats itself; name a fixed pad");
  if (!has_pressure_that_follows_load(main_pad) || bearing_pocket_count(main_pad) > MAX_REGULATED_POCKETS)
    return refuse_key(reader->fault, map, "bearing",
                      "needs from 1 to %d pockets whose pressure follows the load; give it a restrictor",
                      MAX_REGULATED_POCKETS);
  return true;
}

static bool check_governor(const Reader *reader, Bearing *pad) {
  Governor *governor = &pad->film->governor;
  const Node *map = governor->source;
  if (!need_key(reader, pad->source, "pressing_force", "give the most that the governor may press with"))
    return false;
  Bearing *main_pad = find_partner(reader, pad, map, "bearing", governor->bearing);
  if (!main_pad || !check_main_pad(reader, map, main_pad)) return false;
  pad->film->partner = main_pad;
  main_pad->film->governs = true;
  governor->pressure = or_else(governor->pressure, design_pressure(main_pad));
  governor->band = or_else(governor->band, DEFAULT_BAND * governor->pressure);
  governor->min_force = or_else(governor->min_force, DEFAULT_MIN_FORCE * pad->film->pressing_force);
  if (governor->min_force >= pad->film->pressing_force)
    return refuse_key(reader->fault, map, "least_force", "must be less than the pressing_force, %s",
                      show(pad->film->pressing_force, DIM_FORCE).text);
  if (!check_opposed(reader, pad, map, "bearing")) return false;
  return is_given(governor->pressure) ||
         need_key(reader, map, "pressure", "give the one to hold, as that pad has no pressure_ratio");
}

bool check_partners(const Reader *reader) {
  const Case *spec = reader->spec;
  for (int b = 0; b < spec->bearings.count; b++) {
    Bearing *bearing = &spec->bearings.at[b];
    if (!bearing->film) continue;
    if (bearing->film->feed.paired_with && !check_pair(reader, bearing)) return false;
    if (bearing->film->governor.source && !check_governor(reader, bearing)) return false;
  }
  return true;
}
