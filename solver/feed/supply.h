// A pump with its relief valve, and the line from it to the bearings.
#pragma once
#include "solver/results/feed_results.h"
#include "solver/results/warning.h"
#include "solver/spec/case.h"

// A pressure that is zero when the supply delivers the flow at that drop from its set pressure.
typedef struct {
  double error, by_drop, by_flow;
} SupplyBalance;

SupplyBalance supply_balance(const Case *spec, double drop, double flow);
void supply_report(const Case *spec, double drop, double flow, SupplyResult *result, Warnings warnings);
