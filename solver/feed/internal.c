// A land of the bearing itself, across the axis from its pocket: R = 12 mu l / (r integral of h^3 da).
// The size is 1 / R when centred, and the signal is the mean of (h / c)^3 over the land, less 1.
#include "solver/feed/feed.h"

static const double MAX_FORCE_SHARE = 0.05; // of the load, that the lands may take unheeded

static const double EDGE_ROUNDING = 1e-9; // relative; lets a land at the bearing's very end pass

static Dual inflow(const Feed *feed, const double *inputs) {
  (void)feed;
  return laminar_inflow(inputs, (Dual){.value = 1 + inputs[IN_SIGNAL], .by = {[IN_SIGNAL] = 1}});
}

static double land_width(const Feed *feed) { return feed->bearing->film->diameter / 2 * feed_arc(feed); }

static double conductance_length(const Feed *feed) {
  return slot_conductance(feed->fluid, land_width(feed), feed->bearing->film->clearance);
}

static double given_size(const Feed *feed) { return conductance_length(feed) / feed->spec->length; }

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  const FilmSpec *film = feed->bearing->film;
  const double length = conductance_length(feed) / feed->size;
  report_resistance(feed, inputs, restrictor);
  restrictor->length = length;
  restrictor->opening = cbrt(1 + inputs[IN_SIGNAL]);
  report_slot_flow(feed, inputs, land_width(feed), restrictor, warnings);
  // Half the pocket's pressure stands on the land, and pushes the wrong way.
  const double area_per_pocket = M_PI * film->diameter * film->length / film->layout.pocket_count;
  const double share = length * land_width(feed) / 2 / area_per_pocket;
  if (share > MAX_FORCE_SHARE) warn(warnings, WARNING_THROTTLING_LAND_FORCE, share, MAX_FORCE_SHARE);
}

static Objection check_pocket(const FeedSpec *spec, const Bearing *bearing, int pocket) {
  if (bearing->type != BEARING_JOURNAL)
    return object_to("type", "works across a journal only; use another feed");
  const double half_length = bearing->film->length / 2;
  if (fabs(spec->z) > half_length * (1 + EDGE_ROUNDING))
    return object_to("z", "is off the bearing; keep within %s of its centre",
                     show(half_length, DIM_LENGTH).text);
  return check_arcs_fit(spec, bearing->film->pocket_entries[pocket]->count);
}

const FeedLaw INTERNAL_LAW = {
    .name = "internal",
    .traits = {.throttles_on_land = true},
    .keys = KEY_NAMES(RESTRICTOR_KEYS, "length", "arc", "z"),
    .size_keys = KEY_NAMES("length"),
    .check_pocket = check_pocket,
    .inflow = inflow,
    .given_size = given_size,
    .report = report,
};
