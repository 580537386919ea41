// Makes a case's solid bodies, and says which each bearing bears on.
#pragma once
#include "solver/input/checks/checking.h"

// Once the shaft and all bearings are checked.
bool check_bodies(const Reader *reader);
