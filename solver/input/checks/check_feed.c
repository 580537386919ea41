#include "solver/input/checks/check_feed.h"

#include "solver/feed/laws.h"

// Passes if the law has no objection.
static bool check_objection(const Reader *reader, const FeedSpec *feed, Objection objection) {
  return !objection.key || refuse_key(reader->fault, feed->source, objection.key, "%s", objection.text);
}

static void take_traits(FeedSpec *feed) {
  if (feed->source) feed->traits = feed_law(feed)->traits;
}

void set_feed_traits(Case *spec) {
  for (int b = 0; b < spec->bearings.count; b++) {
    FilmSpec *film = spec->bearings.at[b].film;
    if (!film) continue;
    take_traits(&film->feed);
    for (int i = 0; i < film->pockets.count; i++) take_traits(&film->pockets.at[i].feed);
  }
}

static bool check_supply_pressure(const Reader *reader, FeedSpec *feed) {
  const SupplySpec *supply = &reader->spec->supply;
  const FeedLaw *law = feed_law(feed);
  if (feed->supply_pressure == 0 && is_given(feed->pressure_ratio))
    return refuse_key(reader->fault, feed->source, "supply_pressure",
                      "is zero; pressure_ratio needs a supply");
  if (feed->supply_pressure == 0 && law->opening)
    return refuse_key(reader->fault, feed->source, "supply_pressure", "is zero; a regulator needs a supply");
  if (is_given(feed->supply_pressure)) return true;
  feed->is_shared = supply->source && law->inflow;
  feed->supply_pressure = supply->pressure;
  return feed->is_shared || need_key(reader, feed->source, "supply_pressure", "add it, such as 4 MPa");
}

static bool has_any_key(const Node *map, const char *const *keys) {
  for (; *keys; keys++)
    if (node_child(map, *keys)) return true;
  return false;
}

// A restrictor is sized either by its dimensions or by a pressure ratio.
static bool check_size(const Reader *reader, FeedSpec *feed) {
  const Node *map = feed->source;
  const FeedLaw *law = feed_law(feed);
  const char *const *keys = law->size_keys;
  if (!keys) return need_key(reader, map, "pressure_ratio", "it sizes the valves; add it, such as 0.5");
  const bool has_own_ratio = law->own_pressure_ratio > 0;
  if (has_own_ratio && !has_any_key(map, keys)) feed->pressure_ratio = law->own_pressure_ratio;
  if (is_given(feed->pressure_ratio))
    return forbid_keys(reader, map, keys, "beside pressure_ratio, which sizes the restrictor");
  if (!has_own_ratio && !need_key(reader, map, keys[0], "give the restrictor's size, or a pressure_ratio"))
    return false;
  for (int i = 0; keys[i]; i++)
    if (!need_key(reader, map, keys[i], "give it beside the restrictor's other dimensions")) return false;
  return true;
}

static bool check_feed(const Reader *reader, FeedSpec *feed) {
  if (feed->volume > 0 && !need_key(reader, reader->spec->fluid.source, "bulk_modulus",
                                    "a feed's volume needs it, such as 1.5 GPa"))
    return false;
  const FeedLaw *law = feed_law(feed);
  const bool needs_supply = !law->traits.has_constant_flow;
  const bool has_restrictor = needs_supply && law->inflow;
  if (needs_supply && !check_supply_pressure(reader, feed)) return false;
  if (has_restrictor && !check_size(reader, feed)) return false;
  return !law->check || check_objection(reader, feed, law->check(feed));
}

static bool check_own_feed(const Reader *reader, FeedSpec *feed) {
  if (feed_has_sensor(feed))
    return refuse_key(reader->fault, feed->source, "type",
                      "has sensors, of which a bearing has one set; make it the bearing's own feed");
  if (!forbid_key(reader, feed->source, "paired_with", "by a pocket's own feed; make it the bearing's"))
    return false;
  return check_feed(reader, feed);
}

bool check_feeds(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  bool needs_common_feed = false;
  for (int i = 0; i < film->pockets.count; i++) {
    FeedSpec *own = &film->pockets.at[i].feed;
    if (!own->source)
      needs_common_feed = true;
    else if (!check_own_feed(reader, own))
      return false;
  }
  if (!needs_common_feed)
    return forbid_key(reader, bearing->source, "feed",
                      film->pockets.count ? "when every pocket has its own" : "without pockets");
  // A bearing that has a partner may have its feed from there.
  if (!film->partner &&
      !need_key(reader, bearing->source, "feed",
                "pockets need one, such as {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}"))
    return false;
  return check_feed(reader, &film->feed);
}

static bool has_opposite_pocket(const Bearing *bearing, int pocket) {
  const int opposite = layout_opposite_pocket(&bearing->film->layout, pocket);
  return opposite >= 0 && pocket_feed(bearing, opposite) == pocket_feed(bearing, pocket);
}

static bool check_fed_pocket(const Reader *reader, const Bearing *bearing, int pocket) {
  const FeedSpec *feed = pocket_feed(bearing, pocket);
  const FeedLaw *law = feed_law(feed);
  if (law->check_pocket && !check_objection(reader, feed, law->check_pocket(feed, bearing, pocket)))
    return false;
  if (feed_is_paired(feed) && !feed->paired_with && !has_opposite_pocket(bearing, pocket))
    return refuse_key(reader->fault, feed->source, "type",
                      "joins opposite pockets, and pocket %d has none on this feed; give them an even count, "
                      "or name an opposed bearing in paired_with",
                      pocket);
  const bool pressures_are_unknowns = feed_regulates(feed) || feed->is_shared || feed->paired_with;
  if (pressures_are_unknowns && bearing_pocket_count(bearing) > MAX_REGULATED_POCKETS)
    return refuse(reader->fault, feed->source,
                  "is a regulator or draws on the supply, which allows a bearing %d pockets; use fewer",
                  MAX_REGULATED_POCKETS);
  const bool needs_direction =
      feed->traits.throttles_on_land || (feed_has_sensor(feed) && bearing_holds(bearing, AXIS_X));
  if (needs_direction && layout_pocket(&bearing->film->layout, pocket)->polygon.encircles)
    return refuse_key(
        reader->fault, feed->source, "type",
        "needs pockets that each lie to one side, and pocket %d is a ring; give it its own feed", pocket);
  return true;
}

bool check_fed_pockets(const Reader *reader, const Bearing *bearing) {
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++)
    if (!check_fed_pocket(reader, bearing, pocket)) return false;
  return true;
}

bool check_supply(const Reader *reader) {
  const Case *spec = reader->spec;
  int users = 0;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    if (bearing_draws_on_supply(bearing)) users++;
    if (users > 1 && !case_is_assembly(spec))
      return refuse(reader->fault, bearing->source,
                    "shares the supply with another bearing, but without a shaft each is solved alone; add a "
                    "shaft, which may be rigid, or give its feed a supply_pressure");
  }
  if (!users)
    return forbid_key(reader, spec->source, "supply", "when every feed has its own supply_pressure");
  const SupplySpec *supply = &spec->supply;
  if (!is_given(supply->line_diameter) && !is_given(supply->line_length)) return true;
  const char *fix = "the line's loss needs both its bore and its length";
  return need_key(reader, supply->source, "line_length", fix) &&
         need_key(reader, supply->source, "line_diameter", fix);
}
