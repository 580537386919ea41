// Results that are sums of others.
#pragma once
#include "solver/results/results.h"

// Of the bearings that it has.
void results_add_totals(Results *results);
// Sets `energy_balance` from its four flows of heat.
void energy_balance_close(EnergyBalanceResult *balance);
// Moves the results of one machine's state into those of its case, which has several machines if its bearings
// stand alone. It destroys `state`.
void results_merge(Results *all, Results *state);
