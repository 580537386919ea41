// Laminar flow in a tube: Q = (ps - p) / R, with R = 128 mu l / (pi d^4). The size is 1 / R.
#include "solver/feed/feed.h"

static const double LAMINAR_LIMIT = 2000;
static const double ENTRANCE_HEADS = 2.24; // velocity heads lost in forming the profile, and at the exit
static const double BORE_STEP = 0.05e-3, LEAST_BORE = 0.4e-3, LONGEST_TUBE = 3;

static Inflow inflow(const Feed *feed, double pressure) {
  return (Inflow){feed->spec->supply_pressure - pressure, -1};
}

static double conductance_length(const Feed *feed, double diameter) {
  return M_PI * pow(diameter, 4) / (128 * feed->fluid->viscosity);
}

static double given_size(const Feed *feed) {
  return conductance_length(feed, feed->spec->diameter) / feed->spec->length;
}

// The entrance loss over the laminar one is this length over the tube's, whatever the bore.
static double entrance_length(const Feed *feed, double flow) {
  return ENTRANCE_HEADS * feed->fluid->density * fabs(flow) / (16 * M_PI * feed->fluid->viscosity);
}

// The smallest stock bore that does not clog, is 100 bores long, and has an entrance loss under 3 %.
static double suggest_bore(const Feed *feed) {
  const double flow = feed_inflow(feed, feed_design_pressure(feed)).flow,
               per_bore = conductance_length(feed, 1);
  const double length = fmin(entrance_length(feed, flow) / 0.03, LONGEST_TUBE);
  const double least = fmax(cbrt(100 * feed->size / per_bore), pow(length * feed->size / per_bore, 0.25));
  return fmax(LEAST_BORE, BORE_STEP * ceil(least / BORE_STEP));
}

static void report(const Feed *feed, double flow, json_t *restrictor, Warnings *warnings) {
  double diameter = or_else(feed->spec->diameter, feed->spec->preferred_diameter);
  if (isnan(diameter)) diameter = suggest_bore(feed);
  const double length = conductance_length(feed, diameter) / feed->size;
  const double reynolds = feed_reynolds_number(feed, flow, diameter),
               entrance = entrance_length(feed, flow) / length;
  put_number(restrictor, "resistance", 1 / feed->size);
  put_number(restrictor, "diameter", diameter);
  put_number(restrictor, "length", length);
  put_number(restrictor, "reynolds_number", reynolds);
  if (reynolds > LAMINAR_LIMIT)
    warn(warnings,
         "the flow in a capillary is not laminar (Reynolds number %.0f, over %.0f), so it passes less than "
         "computed; use a wider and longer one",
         reynolds, LAMINAR_LIMIT);
  else if (entrance > 0.1 || length < 10 * diameter)
    warn(warnings,
         "a capillary of %.3g mm by %.3g mm is too short for its law: its ends add %.0f %% or more to the "
         "pressure "
         "drop; use a wider and longer one",
         diameter * 1e3, length * 1e3, 100 * fmax(entrance, 0.59 * diameter / length));
}

const FeedLaw CAPILLARY_LAW = {inflow, given_size, report};
