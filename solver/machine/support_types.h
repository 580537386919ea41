// The model of each type of bearing.
#pragma once
#include "solver/support/support.h"

const SupportType *support_type_of(const Bearing *bearing);
