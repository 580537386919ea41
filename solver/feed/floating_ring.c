// A ring that the difference of two opposite pockets' pressures moves by e times its gap. Each pocket is fed
// through an arc of that gap, so its conductance goes as the mean of (1 + e cos a)^3. The size is 1 / R
// with the ring centred.
#include "solver/feed/feed.h"

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return stopped_opening(feed, paired_opening(feed, inputs, feed->spec->gain), true);
}

static Dual conductance(const Feed *feed, Dual opening) {
  opening = stopped_opening(feed, opening, true);
  const double e = opening.value - 1;
  const double half_arc = feed_arc(feed) / 2;
  const double sine = sin(half_arc);
  // The means of cos a, its square and its cube.
  const double first = sine / half_arc;
  const double second = (1 + first * cos(half_arc)) / 2;
  const double third = first * (1 - sine * sine / 3);
  const double mean_cube = 1 + e * (3 * first + e * (3 * second + e * third));
  const double slope = 3 * (first + e * (2 * second + e * third));
  return chained(opening, mean_cube, slope);
}

static double slot_width(const Feed *feed) { return feed->spec->diameter / 2 * feed_arc(feed); }

static double given_size(const Feed *feed) {
  return slot_conductance(feed->fluid, slot_width(feed), feed->spec->gap) / feed->spec->length;
}

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  report_resistance(feed, inputs, restrictor);
  report_opening(feed, paired_opening(feed, inputs, feed->spec->gain), true, restrictor, warnings);
  if (!isnan(feed->spec->diameter)) report_slot_flow(feed, inputs, slot_width(feed), restrictor, warnings);
}

static Objection check(FeedSpec *spec) {
  if (spec->paired_with && isnan(spec->arc))
    return missing_key("arc", "give the angle that each of the ring's slots spans, such as 120 deg");
  return isnan(spec->gain) ? missing_key("gain", "give the ring's, such as 0.5") : NO_OBJECTION;
}

// The ring has a slot for each of its two pockets.
static Objection check_pocket(const FeedSpec *spec, const Bearing *bearing, int pocket) {
  (void)bearing;
  (void)pocket;
  return check_arcs_fit(spec, 2);
}

const FeedLaw FLOATING_RING_LAW = {
    .name = "floating_ring",
    .traits = {.is_paired = true, .regulates = true},
    .keys = KEY_NAMES(RESTRICTOR_KEYS, REGULATOR_KEYS, "diameter", "length", "gap", "arc", "gain",
                      "paired_with", "swept_volume"),
    .size_keys = KEY_NAMES("diameter", "gap", "length"),
    .check = check,
    .check_pocket = check_pocket,
    .inflow = regulated_inflow,
    .given_size = given_size,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};
