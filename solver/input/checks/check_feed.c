// Checks the feeds: each by itself, against the pockets that it serves, and against the rest of the case.
#include "solver/base/vector.h"
#include "solver/feed/laws.h"
#include "solver/input/keys/reader.h"

// Passes if the law has no objection.
static bool heed(const Reader *reader, const FeedSpec *feed, Objection objection) {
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

static bool check_source(const Reader *reader, FeedSpec *feed) {
  const SupplySpec *supply = &reader->spec->supply;
  if (!isnan(feed->supply_pressure))
    return feed->supply_pressure > 0 || (isnan(feed->pressure_ratio) && !feed_law(feed)->opening) ||
           refuse_key(reader->fault, feed->source, "supply_pressure", "is zero; %s needs a supply",
                      isnan(feed->pressure_ratio) ? "a regulator" : "pressure_ratio");
  feed->is_shared = supply->source && feed_law(feed)->inflow;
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
  for (int i = 0; keys[i]; i++) {
    const char *fix = i == 0 && !has_own_ratio ? "give the restrictor's size, or a pressure_ratio"
                                               : "give it beside the restrictor's other dimensions";
    if (isnan(feed->pressure_ratio) && !need_key(reader, map, keys[i], fix)) return false;
    if (!isnan(feed->pressure_ratio) &&
        !forbid_key(reader, map, keys[i], "beside pressure_ratio, which sizes the restrictor"))
      return false;
  }
  return true;
}

static bool check_feed(const Reader *reader, FeedSpec *feed) {
  const Node *map = feed->source;
  if (!map) return true;
  if (feed->volume > 0 && !need_key(reader, reader->spec->fluid.source, "bulk_modulus",
                                    "a feed's volume needs it, such as 1.5 GPa"))
    return false;
  const FeedLaw *law = feed_law(feed);
  const bool needs_supply = !law->traits.has_constant_flow;
  const bool has_restrictor = needs_supply && law->inflow;
  if (needs_supply && !check_source(reader, feed)) return false;
  if (has_restrictor && !check_size(reader, feed)) return false;
  return !law->check || heed(reader, feed, law->check(feed));
}

bool check_feeds(const Reader *reader, Bearing *bearing) {
  bool shares_feed = false;
  for (PocketSpec *entry = bearing->film->pockets.at;
       entry < bearing->film->pockets.at + bearing->film->pockets.count; entry++) {
    if (feed_has_sensor(&entry->feed))
      return refuse_key(reader->fault, entry->feed.source, "type",
                        "has sensors, of which a bearing has one set; make it the bearing's own feed");
    if (!forbid_key(reader, entry->feed.source, "paired_with",
                    "by a pocket's own feed; make it the bearing's") ||
        !check_feed(reader, &entry->feed))
      return false;
    shares_feed |= !entry->feed.source;
  }
  if (bearing->film->partner && shares_feed) return check_feed(reader, &bearing->film->feed);
  if (!shares_feed)
    return forbid_key(reader, bearing->source, "feed",
                      bearing->film->pockets.count ? "when every pocket has its own" : "without pockets");
  return need_key(
             reader, bearing->source, "feed",
             "pockets need one, such as {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}") &&
         check_feed(reader, &bearing->film->feed);
}

static bool check_pocket_feed(const Reader *reader, const Bearing *bearing, int pocket) {
  const FeedSpec *feed = pocket_feed(bearing, pocket);
  const int opposite = layout_opposite_pocket(&bearing->film->layout, pocket);
  const FeedLaw *law = feed_law(feed);
  if (law->check_pocket && !heed(reader, feed, law->check_pocket(feed, bearing, pocket))) return false;
  if (feed_is_paired(feed) && !feed->paired_with && (opposite < 0 || pocket_feed(bearing, opposite) != feed))
    return refuse_key(reader->fault, feed->source, "type",
                      "joins opposite pockets, and pocket %d has none on this feed; give them an even count, "
                      "or name an opposed bearing in paired_with",
                      pocket);
  if ((feed_regulates(feed) || feed->is_shared || feed->paired_with) &&
      bearing_pocket_count(bearing) > MAX_REGULATED_POCKETS)
    return refuse(reader->fault, feed->source,
                  "is a regulator or draws on the supply, which allows a bearing %d pockets; use fewer",
                  MAX_REGULATED_POCKETS);
  const bool needs_side =
      feed->traits.throttles_on_land || (feed_has_sensor(feed) && bearing_holds(bearing, AXIS_X));
  if (needs_side && layout_pocket(&bearing->film->layout, pocket)->polygon.encircles)
    return refuse_key(
        reader->fault, feed->source, "type",
        "needs pockets that each lie to one side, and pocket %d is a ring; give it its own feed", pocket);
  return true;
}

bool check_fed_pockets(const Reader *reader, const Bearing *bearing) {
  for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++)
    if (!check_pocket_feed(reader, bearing, pocket)) return false;
  return true;
}

static bool check_sensed_axes(const Reader *reader, const Bearing *bearing) {
  static const char *const NAMES[] = {"x", "y", "z"};
  const FeedSpec *feed = &bearing->film->feed;
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++) {
    if (!bearing_holds(bearing, axis) &&
        !forbid_key(reader, feed->set_point.source, NAMES[axis], "by a bearing that does not act that way"))
      return false;
    if (feed_integrates(feed) && !case_is_assembly(reader->spec) && bearing_holds(bearing, axis) &&
        !bearing->is_free[axis])
      return refuse_key(reader->fault, feed->source, "law",
                        "is pi, which sets the position along %s itself; give a load instead, or use p",
                        NAMES[axis]);
  }
  return true;
}

// The directions in which the valves' pockets push must span the axes that the integrators hold.
static bool check_authority(const Reader *reader, const Bearing *bearing) {
  const GapModes modes = gap_modes(&bearing->film->layout, bearing->film->clearance, false);
  double products[3][3] = {{0}}, inverse[3][3];
  for (int k = 0; k < bearing_pocket_count(bearing); k++) {
    const Point centre = layout_pocket_centre(&bearing->film->layout, k);
    double values[MAX_COORDINATES], push[3] = {0};
    gap_modes_at(&modes, centre.at[U], centre.at[V], values);
    for (int j = 0; j < modes.count && modes.axis[j] <= AXIS_Z; j++) push[modes.axis[j]] = values[j];
    for (int i = 0; i < 3 && pocket_feed(bearing, k) == &bearing->film->feed; i++)
      add_scaled(products[i], push[i], push);
  }
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++) products[axis][axis] += !bearing_holds(bearing, axis);
  return bearing->film->feed.law != LAW_PI || invert3(products, inverse) > 1e-9 ||
         refuse_key(
             reader->fault, bearing->film->feed.source, "law",
             "is pi, but the pockets cannot push along every axis that it holds; add pockets, or use p");
}

static bool check_station(const Reader *reader, const Bearing *bearing) {
  const Shaft *shaft = &reader->spec->shaft;
  const FeedSpec *feed = &bearing->film->feed;
  if (feed->sensor_at > shaft->length * (1 + 1e-9))
    return refuse_key(reader->fault, feed->source, "sensor_at", "is behind the tail, at %s; move it forward",
                      show(shaft->length, DIM_LENGTH).text);
  return true;
}

static bool check_against(const Reader *reader, const Bearing *bearing, const Bearing *other) {
  const FeedSpec *feed = &bearing->film->feed;
  const bool are_radial = bearing_holds(bearing, AXIS_X) && bearing_holds(other, AXIS_X),
             are_axial = bearing_holds(bearing, AXIS_Z) && bearing_holds(other, AXIS_Z);
  if (are_radial && other->type != BEARING_ARC_PAD &&
      (other->at - bearing->at) * (other->at - feed->sensor_at) < 0)
    return refuse_key(
        reader->fault, feed->source, "sensor_at",
        "lies beyond '%s', about which the shaft rocks, so the valves would push the wrong way; "
        "sense on this side of it",
        other->name);
  if (feed_integrates(feed) && bearing_integrates(other) &&
      (are_axial || (are_radial && feed->sensor_at == other->film->feed.sensor_at)))
    return refuse_key(
        reader->fault, feed->source, "law",
        "is pi, as is that of '%s', and the two would fight over one movement; make one of them p",
        other->name);
  return true;
}

static bool check_sensor(const Reader *reader, const Bearing *bearing) {
  const Case *spec = reader->spec;
  if (!check_sensed_axes(reader, bearing) || !check_authority(reader, bearing) ||
      !check_station(reader, bearing))
    return false;
  for (const Bearing *other = spec->bearings.at; other < spec->bearings.at + spec->bearings.count; other++)
    if (spec->shaft.source && other != bearing && !check_against(reader, bearing, other)) return false;
  return true;
}

bool check_oil_supply(const Reader *reader) {
  const Case *spec = reader->spec;
  const Node *supply = spec->supply.source;
  int users = 0;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++) {
    if (bearing_has_sensor(bearing) && !check_sensor(reader, bearing)) return false;
    if (bearing_draws_on_supply(bearing) && ++users > 1 && !case_is_assembly(spec))
      return refuse(reader->fault, bearing->source,
                    "shares the supply with another bearing, but without a shaft each is solved alone; add a "
                    "shaft, which may be rigid, or give its feed a supply_pressure");
  }
  if (!users)
    return forbid_key(reader, spec->source, "supply", "when every feed has its own supply_pressure");
  return isnan(spec->supply.line_diameter) == isnan(spec->supply.line_length) ||
         need_key(reader, supply, isnan(spec->supply.line_length) ? "line_length" : "line_diameter",
                  "the line's loss needs both its bore and its length");
}
