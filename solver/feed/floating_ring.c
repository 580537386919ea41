// A ring that the difference of two opposite pockets' pressures moves by e times its gap. Each pocket is fed
// through an arc of that gap, so its conductance goes as the mean of (1 + e cos a)^3. The size is 1 / R at e
// = 0.
#include "solver/feed/feed.h"

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return stopped_opening(feed, paired_opening(feed, inputs, feed->spec->gain), true);
}

static Dual conductance(const Feed *feed, Dual opening) {
  opening = stopped_opening(feed, opening, true);
  const double e = opening.value - 1, half = feed_arc(feed) / 2, sine = sin(half);
  // The means of cos a, its square and its cube.
  const double first = sine / half, second = (1 + first * cos(half)) / 2,
               third = first * (1 - sine * sine / 3);
  return chained(opening, 1 + e * (3 * first + e * (3 * second + e * third)),
                 3 * (first + e * (2 * second + e * third)));
}

static double slot_width(const Feed *feed) { return feed->spec->diameter / 2 * feed_arc(feed); }

static double given_size(const Feed *feed) {
  return slot_width(feed) * pow(feed->spec->gap, 3) / (12 * feed->fluid->viscosity * feed->spec->length);
}

static void report(const Feed *feed, const double *inputs, json_t *restrictor, Warnings *warnings) {
  report_resistance(feed, inputs, restrictor);
  report_opening(feed, paired_opening(feed, inputs, feed->spec->gain), true, restrictor, warnings);
  if (!isnan(feed->spec->diameter)) report_slot_flow(feed, inputs, slot_width(feed), restrictor, warnings);
}

const FeedLaw FLOATING_RING_LAW = {regulated_inflow, given_size, report, steady_opening, conductance};
