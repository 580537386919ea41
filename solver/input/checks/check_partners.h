// Joins opposed bearings: the two that one regulator feeds, and a floating pad to the pad that governs it.
#pragma once
#include "solver/input/checks/checking.h"

// Before any bearing is checked, and once all are in their places.
bool share_paired_feeds(const Reader *reader);
bool check_partners(const Reader *reader);
