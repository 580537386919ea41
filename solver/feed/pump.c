// A constant flow, which is also the size.
#include "solver/feed/feed.h"

static Dual inflow(const Feed *feed, const double *inputs) {
  (void)feed;
  (void)inputs;
  return (Dual){1};
}

static double given_size(const Feed *feed) { return feed->spec->flow; }

const FeedLaw PUMP_LAW = {inflow, given_size, NULL};
