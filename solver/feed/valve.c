// A valve that a controller drives. The signal is its setting, from -1 at the closing stop to 1 at the other.
// The size is 1 / R at 0.
#include "solver/feed/feed.h"

static const double STOP_ROUNDING = 1e-9; // of the travel: a setting this near a stop is on it

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return (Dual){.value = 1 + feed->spec->travel * inputs[IN_SIGNAL],
                .by = {[IN_SIGNAL] = feed->spec->travel}};
}

// A membrane's gap grows with the setting, and a spool's engaged groove shortens.
static Dual conductance(const Feed *feed, Dual opening) {
  const double travel = feed->spec->travel;
  const double moved = fmin(fmax(opening.value - 1, -travel), travel);
  if (fabs(opening.value - 1) > travel * (1 + STOP_ROUNDING)) opening = (Dual){.value = 1 + moved};
  if (feed->spec->valve == VALVE_MEMBRANE) return cubed(opening);
  return chained(opening, 1 / (1 - moved), 1 / pow(1 - moved, 2));
}

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  report_resistance(feed, inputs, restrictor);
  restrictor->setting = inputs[IN_SIGNAL];
  if (fabs(inputs[IN_SIGNAL]) > 1 - STOP_ROUNDING)
    warn_with(warnings, WARNING_VALVE_ON_STOP, fabs(inputs[IN_SIGNAL]), 1,
              (Particulars){.index = feed->pocket});
}

const FeedLaw FEEDBACK_LAW = {
    .name = "feedback",
    .traits = {.regulates = true, .has_sensor = true, .has_driven_valve = true},
    .keys = KEY_NAMES(RESTRICTOR_KEYS, SENSOR_KEYS, "valve", "law", "band", "travel", "lag",
                      "natural_frequency", "stroke_time", "integral_time", "derivative_time"),
    .inflow = regulated_inflow,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};
