// Laminar flow between two flat walls: Q = (ps - p) w h^3 / (12 mu l). The size is 1 / R.
#include "solver/feed/feed.h"

static const double MIN_GAPS = 20; // in its width and its length: the side walls take 0.63 h / w off the flow

static double conductance_length(const Feed *feed) {
  return slot_conductance(feed->fluid, feed->spec->width, feed->spec->gap);
}

static double given_size(const Feed *feed) { return conductance_length(feed) / feed->spec->length; }

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  const double gap = feed->spec->gap;
  const double length = conductance_length(feed) / feed->size;
  report_resistance(feed, inputs, restrictor);
  restrictor->length = length;
  report_slot_flow(feed, inputs, feed->spec->width, restrictor, warnings);
  const double gaps = fmin(feed->spec->width, length) / gap;
  if (gaps < MIN_GAPS) warn(warnings, WARNING_SLOT_SMALL, gaps, MIN_GAPS);
}

static Objection check(FeedSpec *spec) {
  return isnan(spec->gap) ? missing_key("gap", "give the slot's, such as 60 um") : NO_OBJECTION;
}

const FeedLaw SLOT_LAW = {
    .name = "slot",
    .keys = KEY_NAMES(RESTRICTOR_KEYS, "length", "width", "gap"),
    .size_keys = KEY_NAMES("length"),
    .check = check,
    .inflow = fixed_laminar_inflow,
    .given_size = given_size,
    .report = report,
};
