// Rows of angular-contact balls, as a support.
#pragma once
#include "solver/support/support.h"

extern const SupportType BALL_SUPPORT;
