#include "solver/feed/feed.h"

#include "solver/feed/laws.h"

Feed feed_create(const Bearing *bearing, int pocket, const Fluid *fluid) {
  const FeedSpec *spec = pocket_feed(bearing, pocket);
  Feed feed = {.spec = spec, .fluid = fluid, .bearing = bearing, .pocket = pocket, .size = NAN};
  if (feed_law(spec)->given_size && isnan(spec->pressure_ratio))
    feed.size = feed_law(spec)->given_size(&feed);
  return feed;
}

bool feed_holds_pressure(const Feed *feed) { return !feed_law(feed->spec)->inflow; }

static Dual at_size(const Feed *feed, Dual at_unit_size) {
  return chained(at_unit_size, feed->size * at_unit_size.value, feed->size);
}

Dual feed_inflow(const Feed *feed, const double *inputs) {
  return at_size(feed, feed_law(feed->spec)->inflow(feed, inputs));
}

Dual feed_opening(const Feed *feed, const double *inputs) {
  return feed_law(feed->spec)->opening(feed, inputs);
}

Dual regulated_inflow(const Feed *feed, const double *inputs) {
  return laminar_inflow(inputs, feed_law(feed->spec)->conductance(feed, feed_opening(feed, inputs)));
}

// The conductance does not depend on the signal, so that derivative is free to carry the one by the opening.
Dual feed_inflow_at(const Feed *feed, const double *inputs, double opening, double *by_opening) {
  const Dual variable = {.value = opening, .by[IN_SIGNAL] = 1};
  const Dual conductance = feed_law(feed->spec)->conductance(feed, variable);
  Dual inflow = at_size(feed, laminar_inflow(inputs, conductance));
  *by_opening = inflow.by[IN_SIGNAL];
  inflow.by[IN_SIGNAL] = 0;
  return inflow;
}

double feed_centred_flow(const Feed *feed, double pressure) {
  const double inputs[FEED_INPUTS] = {[IN_SUPPLY] = feed->spec->supply_pressure,
                                      [IN_PRESSURE] = pressure,
                                      [IN_OPPOSITE] = pressure,
                                      [IN_DEMAND] = NAN};
  return feed_inflow(feed, inputs).value;
}

double feed_design_pressure(const Feed *feed) {
  return feed->spec->pressure_ratio * feed->spec->supply_pressure;
}

void feed_size_for(Feed *feed, double flow) {
  feed->size = 1;
  feed->size = flow / feed_centred_flow(feed, feed_design_pressure(feed));
}

double feed_pumping_power(const Feed *feed, const double *inputs, double flow) {
  return inputs[feed->spec->traits.has_constant_flow ? IN_PRESSURE : IN_SUPPLY] * flow;
}

void feed_report(const Feed *feed, const double *inputs, PocketResult *pocket, Warnings warnings) {
  const FeedLaw *law = feed_law(feed->spec);
  if (!law->report) return;
  pocket->restrictor = record_create(&RESTRICTOR_RESULT);
  law->report(feed, inputs, pocket->restrictor, warnings);
}
