// Two opposite nozzles face a reference edge, and their back pressures move a double-sided membrane.
// The signal is how far the edge has come towards this pocket's nozzle, over its gap. The size is 1 / R at 0.
#include "solver/feed/feed.h"

// A nozzle's land passes oil as the cube of its gap, from a fixed restrictor that matches it at the set
// point. Returns its pressure over the supply's, and the slope of that by the approach.
static double back_pressure(double approach, double *slope) {
  const double gap = fmax(1 - approach, 0);
  const double share = 1 / (1 + pow(gap, 3));
  *slope = 3 * pow(gap * share, 2);
  return share;
}

static Dual free_opening(const Feed *feed, const double *inputs) {
  double own_slope, opposite_slope;
  const double difference = back_pressure(inputs[IN_SIGNAL], &own_slope) -
                            back_pressure(inputs[IN_OPPOSITE_SIGNAL], &opposite_slope);
  const double per_pressure = feed->spec->nozzle_gain / feed->spec->supply_pressure;
  Dual opening = paired_opening(feed, inputs, feed->spec->gain);
  opening.value += per_pressure * inputs[IN_SUPPLY] * difference;
  opening.by[IN_SUPPLY] = per_pressure * difference;
  opening.by[IN_SIGNAL] = per_pressure * inputs[IN_SUPPLY] * own_slope;
  opening.by[IN_OPPOSITE_SIGNAL] = -per_pressure * inputs[IN_SUPPLY] * opposite_slope;
  return opening;
}

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return stopped_opening(feed, free_opening(feed, inputs), true);
}

static Dual conductance(const Feed *feed, Dual opening) {
  return cubed(stopped_opening(feed, opening, true));
}

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  report_resistance(feed, inputs, restrictor);
  report_opening(feed, free_opening(feed, inputs), true, restrictor, warnings);
  restrictor->nozzle_gap = feed->spec->nozzle_gap * (1 - inputs[IN_SIGNAL]);
  if (inputs[IN_SIGNAL] >= 1)
    warn_with(warnings, WARNING_NOZZLE_TOUCHES, restrictor->nozzle_gap, 0,
              (Particulars){.index = feed->pocket});
}

static Objection check(FeedSpec *spec) {
  spec->gain = or_else(spec->gain, 0);
  return NO_OBJECTION;
}

static Objection check_pocket(const FeedSpec *spec, const Bearing *bearing, int pocket) {
  (void)pocket;
  if (bearing->type == BEARING_JOURNAL || spec->paired_with) return NO_OBJECTION;
  return object_to(
      "type", "works across a journal only, or paired_with an opposed face; add that, or use another feed");
}

const FeedLaw FOLLOWER_LAW = {
    .name = "follower",
    .traits = {.is_paired = true, .regulates = true, .has_sensor = true},
    .keys = KEY_NAMES(RESTRICTOR_KEYS, REGULATOR_KEYS, SENSOR_KEYS, "gain", "nozzle_gap", "nozzle_gain",
                      "paired_with", "swept_volume"),
    .check = check,
    .check_pocket = check_pocket,
    .inflow = regulated_inflow,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};
