// Checks that what stands on a shaft is within its length.
#pragma once
#include "solver/input/checks/checking.h"

// From `low` to `high` must lie between `min_z` and the tail.
bool check_on_shaft(const Reader *reader, const Node *map, const char *key, double low, double high,
                    double min_z);
// For the key `at` of something that may be ahead of the nose, where it acts through the workpiece or a rigid
// arm.
bool check_point_of_action(const Reader *reader, const Node *map, double at);
