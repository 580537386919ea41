// Rows of cylindrical rollers, as a support.
#pragma once
#include "solver/support/support.h"

extern const SupportType ROLLER_SUPPORT;
