// The checks of a run-out's range, and the films' least gaps over a revolution.
#pragma once
#include "solver/runout/error_motion.h"

// The results must have the state's own already, whose least gaps it replaces.
// `interfaces` are those of a spindle's reduced shaft.
Error runout_check_range(const LinearModel *linear, const ErrorMotion *motion, const Interface *interfaces,
                         Results *results);
