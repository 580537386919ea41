// A land of the bearing itself, across the axis from its pocket: R = 12 mu l / (r integral of h^3 da).
// The size is 1 / R when centred, and the signal is the mean of (h / c)^3 over the land, less 1.
#include "solver/feed/feed.h"

static Dual inflow(const Feed *feed, const double *inputs) {
  (void)feed;
  return laminar_inflow(inputs, (Dual){1 + inputs[IN_SIGNAL], {[IN_SIGNAL] = 1}});
}

static double land_width(const Feed *feed) { return feed->bearing->film->diameter / 2 * feed_arc(feed); }

static double conductance_length(const Feed *feed) {
  return land_width(feed) * pow(feed->bearing->film->clearance, 3) / (12 * feed->fluid->viscosity);
}

static double given_size(const Feed *feed) { return conductance_length(feed) / feed->spec->length; }

static void report(const Feed *feed, const double *inputs, json_t *restrictor, Warnings *warnings) {
  const Bearing *bearing = feed->bearing;
  const double length = conductance_length(feed) / feed->size;
  report_resistance(feed, inputs, restrictor);
  put_number(restrictor, "length", length);
  put_number(restrictor, "opening", cbrt(1 + inputs[IN_SIGNAL]));
  report_slot_flow(feed, inputs, land_width(feed), restrictor, warnings);
  // Half the pocket's pressure stands on the land, and pushes the wrong way.
  const double share =
      length * land_width(feed) / 2 /
      (M_PI * bearing->film->diameter * bearing->film->length / bearing->film->layout.pocket_count);
  if (share > 0.05)
    warn(warnings,
         "the force on its throttling lands is left out, and would take about %.0f %% off the load; use "
         "shorter lands of a smaller arc",
         100 * share);
}

const FeedLaw INTERNAL_LAW = {inflow, given_size, report};
