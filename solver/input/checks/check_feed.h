// Checks what all feeds have in common, and the supply. What is particular to a type of feed is in its law.
#pragma once
#include "solver/input/checks/checking.h"

// Copies each feed's traits from its law, as soon as the keys are read.
void set_feed_traits(Case *spec);
// Before a bearing's pockets are drawn, and after.
bool check_feeds(const Reader *reader, Bearing *bearing);
bool check_fed_pockets(const Reader *reader, const Bearing *bearing);
// Once all bearings are checked.
bool check_supply(const Reader *reader);
