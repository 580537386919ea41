// Whether the bearings hold a shaft against its loads.
#pragma once
#include "solver/input/keys/reader.h"

// It needs the shaft's body, if that is solid.
bool check_holding(const Reader *reader);
