// The results of what feeds a film. feed_results.c says what each means.
#pragma once
#include "solver/results/quantity.h"

// A feed's law fills in what it has.
typedef struct {
  double resistance;
  double diameter;
  double length;
  double opening;
  double gain;
  double gap;
  double nozzle_gap;
  double setting;
  double reynolds_number;
} RestrictorResult;

typedef struct {
  double pressure;
  double flow;
  RestrictorResult *restrictor;
} PocketResult;

typedef struct {
  double pressure;
  double pump_pressure;
  double flow;
  double relief_flow;
  double pump_power;
} SupplyResult;

// How far position feedback can follow the load.
typedef struct {
  double load_factor;
  const char *cause;
  char *bearing;
} ControlLimitResult;

extern const Record RESTRICTOR_RESULT, POCKET_RESULT, SUPPLY_RESULT, CONTROL_LIMIT_RESULT;
