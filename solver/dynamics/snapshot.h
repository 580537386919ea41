// A transient between two intervals, as the row of numbers that a checkpoint stores.
#pragma once
#include "solver/dynamics/history.h"
#include "solver/dynamics/stepper.h"

// Its `at` is to be freed.
Doubles snapshot_take(double time, const Integration *integration, const History *history);
// Into a new history. If the numbers are of another system, it changes nothing and returns false.
bool snapshot_restore(const Doubles *numbers, double *time, Integration *integration, History *history);
