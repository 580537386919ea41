// Whether the bearings hold a shaft against its loads.
#pragma once
#include "solver/input/text/tree.h"
#include "solver/spec/case.h"

// Of a case that is checked but for this. True without a shaft.
bool check_holding(const Case *spec, Fault *fault);
