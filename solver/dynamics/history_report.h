// The figures that sum up a transient, and its table.
#pragma once
#include "solver/dynamics/analysis.h"
#include "solver/dynamics/history.h"

// Fills in all but the count of steps. If faces touch that should not, it sets the results' status.
void history_report(const History *history, const Analysis *analysis, TransientResult *result);
