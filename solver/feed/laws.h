// The table of the feeds' laws. The reader of cases, the case reference and the unit tests all follow it.
#pragma once
#include "solver/feed/feed.h"

// A row for each type of feed, in the order in which the case reference lists them.
#define EACH_FEED_LAW(ROW)                                                                                   \
  ROW(CAPILLARY_LAW)                                                                                         \
  ROW(ORIFICE_LAW)                                                                                           \
  ROW(PUMP_LAW)                                                                                              \
  ROW(FIXED_PRESSURE_LAW)                                                                                    \
  ROW(SLOT_LAW)                                                                                              \
  ROW(INTERNAL_LAW)                                                                                          \
  ROW(MEMBRANE_LAW)                                                                                          \
  ROW(DOUBLE_MEMBRANE_LAW)                                                                                   \
  ROW(SELF_ADJUSTING_LAW)                                                                                    \
  ROW(FLOATING_RING_LAW)                                                                                     \
  ROW(FEEDBACK_LAW)                                                                                          \
  ROW(FOLLOWER_LAW)

#define DECLARE_FEED_LAW(law) extern const FeedLaw law;
EACH_FEED_LAW(DECLARE_FEED_LAW)
#undef DECLARE_FEED_LAW

#define NUMBER_FEED_LAW(law) ROW_OF_##law,
enum { EACH_FEED_LAW(NUMBER_FEED_LAW) FEED_LAW_COUNT };
#undef NUMBER_FEED_LAW

extern const FeedLaw *const FEED_LAWS[FEED_LAW_COUNT];

static inline const FeedLaw *feed_law(const FeedSpec *spec) { return FEED_LAWS[spec->type]; }
