// Laminar flow in a tube: Q = (ps - p) / R, with R = 128 mu l / (pi d^4). The size is 1 / R.
#include "solver/feed/feed.h"

static const double LAMINAR_LIMIT = 2000;
static const double ENTRANCE_HEADS = 2.24; // velocity heads lost in forming the profile, and at the exit
static const double BORE_STEP = 0.05e-3, MIN_BORE = 0.4e-3, LONGEST_TUBE = 3;

static double given_size(const Feed *feed) {
  return bore_conductance(feed->fluid, feed->spec->diameter) / feed->spec->length;
}

// The entrance loss over the laminar one is this length over the tube's, whatever the bore.
static double entrance_length(const Feed *feed, double flow) {
  return ENTRANCE_HEADS * feed->fluid->density * fabs(flow) / (16 * M_PI * feed->fluid->viscosity);
}

// The smallest stock bore that does not clog, is 100 bores long, and has an entrance loss under 3 %.
static double suggest_bore(const Feed *feed) {
  const double flow = feed_centred_flow(feed, feed_design_pressure(feed)),
               per_bore = bore_conductance(feed->fluid, 1);
  const double length = fmin(entrance_length(feed, flow) / 0.03, LONGEST_TUBE);
  const double least = fmax(cbrt(100 * feed->size / per_bore), pow(length * feed->size / per_bore, 0.25));
  return fmax(MIN_BORE, BORE_STEP * ceil(least / BORE_STEP));
}

static void report(const Feed *feed, const double *inputs, json_t *restrictor, Warnings *warnings) {
  const double flow = feed_inflow(feed, inputs).value;
  double diameter = or_else(feed->spec->diameter, feed->spec->preferred_diameter);
  if (isnan(diameter)) diameter = suggest_bore(feed);
  const double length = bore_conductance(feed->fluid, diameter) / feed->size;
  const double reynolds = bore_reynolds_number(feed->fluid, flow, diameter),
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

static Objection check(FeedSpec *spec) {
  if (isnan(spec->pressure_ratio) && !isnan(spec->preferred_diameter))
    return unused_key("preferred_diameter", "without pressure_ratio");
  return NO_OBJECTION;
}

const FeedLaw CAPILLARY_LAW = {
    .name = "capillary",
    .keys = KEY_NAMES(RESTRICTOR_KEYS, "diameter", "length", "preferred_diameter"),
    .size_keys = KEY_NAMES("diameter", "length"),
    .check = check,
    .inflow = fixed_laminar_inflow,
    .given_size = given_size,
    .report = report,
};
