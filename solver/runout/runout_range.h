// The checks of a run-out's range, and the films' least gaps over a revolution.
#pragma once
#include "solver/runout/error_motion.h"

// The results must have the state's own already, whose least gaps it replaces.
Error runout_check_range(const LinearModel *linear, const ErrorMotion *motion, Results *results);
