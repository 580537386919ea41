// No restrictor: the pocket is held at the supply pressure, whatever flows.
#include "solver/feed/feed.h"

const FeedLaw FIXED_PRESSURE_LAW = {
    .name = "pressure",
    .keys = KEY_NAMES("supply_pressure"),
};
