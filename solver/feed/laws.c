#include "solver/feed/laws.h"

#define ADDRESS_OF(law) &(law),
const FeedLaw *const FEED_LAWS[FEED_LAW_COUNT] = {EACH_FEED_LAW(ADDRESS_OF)};
