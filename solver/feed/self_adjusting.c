// A piston, with the supply on a unit area and each of two opposite pockets on as much the other way, scales
// both their restrictors until p + p_opposite = ps. The size is 1 / R at its middle.
#include "solver/feed/feed.h"

// The scale that meets the pair's demand, raised by a term that the piston's balance makes zero. The pair's
// flows can then balance only where the piston does, or at a stop.
static Dual free_opening(const Feed *feed, const double *inputs) {
  if (isnan(inputs[IN_DEMAND])) return (Dual){.value = 1};
  const double own = feed->size, other = feed->opposite->size;
  const double both = own + other;
  const double supply = inputs[IN_SUPPLY];
  const double passed = own * (supply - inputs[IN_PRESSURE]) + other * (supply - inputs[IN_OPPOSITE]);
  if (passed <= 0) return (Dual){.value = 0};
  const double scale =
      (inputs[IN_DEMAND] + both * (supply - inputs[IN_PRESSURE] - inputs[IN_OPPOSITE])) / passed;
  return (Dual){.value = scale,
                .by = {[IN_SUPPLY] = both * (1 - scale) / passed,
                       [IN_PRESSURE] = (scale * own - both) / passed,
                       [IN_OPPOSITE] = (scale * other - both) / passed,
                       [IN_DEMAND] = 1 / passed}};
}

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return stopped_opening(feed, free_opening(feed, inputs), false);
}

static Dual conductance(const Feed *feed, Dual opening) { return stopped_opening(feed, opening, false); }

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  report_resistance(feed, inputs, restrictor);
  report_opening(feed, free_opening(feed, inputs), false, restrictor, warnings);
}

const FeedLaw SELF_ADJUSTING_LAW = {
    .name = "self_adjusting",
    .traits = {.is_paired = true, .follows_demand = true},
    .keys = KEY_NAMES("supply_pressure", "volume", REGULATOR_KEYS, "diameter", "length", "paired_with"),
    .size_keys = KEY_NAMES("diameter", "length"),
    .own_pressure_ratio = 0.5, // where the piston balances two equal pockets
    .inflow = regulated_inflow,
    .given_size = tube_size,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};
