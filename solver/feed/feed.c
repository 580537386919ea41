#include "solver/feed/feed.h"

static const FeedLaw FIXED_PRESSURE_LAW = {0};

static const FeedLaw *const LAWS[FEED_TYPES] = {
    [FEED_CAPILLARY] = &CAPILLARY_LAW,
    [FEED_ORIFICE] = &ORIFICE_LAW,
    [FEED_PUMP] = &PUMP_LAW,
    [FEED_PRESSURE] = &FIXED_PRESSURE_LAW,
};

Feed feed_create(const FeedSpec *spec, const Fluid *fluid) {
  Feed feed = {spec, fluid, NAN};
  if (LAWS[spec->type]->given_size && isnan(spec->pressure_ratio))
    feed.size = LAWS[spec->type]->given_size(&feed);
  return feed;
}

bool feed_holds_pressure(const Feed *feed) { return !LAWS[feed->spec->type]->inflow; }

Inflow feed_inflow(const Feed *feed, double pressure) {
  const Inflow unit = LAWS[feed->spec->type]->inflow(feed, pressure);
  return (Inflow){feed->size * unit.flow, feed->size * unit.slope};
}

double feed_design_pressure(const Feed *feed) {
  return feed->spec->pressure_ratio * feed->spec->supply_pressure;
}

void feed_size_for(Feed *feed, double flow) {
  feed->size = flow / LAWS[feed->spec->type]->inflow(feed, feed_design_pressure(feed)).flow;
}

double feed_pumping_power(const Feed *feed, double pressure, double flow) {
  return or_else(feed->spec->supply_pressure, pressure) * flow;
}

void feed_report(const Feed *feed, double flow, json_t *pocket, Warnings *warnings) {
  const FeedLaw *law = LAWS[feed->spec->type];
  if (law->report) law->report(feed, flow, put_object(pocket, "restrictor"), warnings);
}

double feed_reynolds_number(const Feed *feed, double flow, double diameter) {
  return 4 * feed->fluid->density * fabs(flow) / (M_PI * diameter * feed->fluid->viscosity);
}
