// A linear spring, or a pin, as a support.
#pragma once
#include "solver/support/support.h"

extern const SupportType SPRING_SUPPORT;
