// Checks that each feed with sensors can control what it senses.
#pragma once
#include "solver/input/checks/checking.h"

// Once the shaft and all bearings are checked.
bool check_sensors(const Reader *reader);
