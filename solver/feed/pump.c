// A constant flow, which is also the size.
#include "solver/feed/feed.h"

static Inflow inflow(const Feed *feed, double pressure) {
  (void)feed;
  (void)pressure;
  return (Inflow){1, 0};
}

static double given_size(const Feed *feed) { return feed->spec->flow; }

const FeedLaw PUMP_LAW = {inflow, given_size, NULL};
