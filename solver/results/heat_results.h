// The results of heat. heat_results.c says what each means.
#pragma once
#include "solver/results/quantity.h"

// Of a film.
typedef struct {
  double inlet_temperature;
  double mean_temperature;
  double peak_temperature;
  double outlet_temperature;
  double viscosity;
  double heat_to_oil;
} OilHeatResult;

typedef struct {
  double temperature_error;
} OilFieldResult;

typedef struct {
  double friction_torque;
  double friction_power;
  double inner_ring_temperature;
  double outer_ring_temperature;
} RollingHeatResult;

// Only a steady state has one.
typedef struct {
  double heat_input;
  double heat_to_oil;
  double heat_to_air;
  double heat_to_coolant;
  double energy_balance;
  double cooling_power;
} EnergyBalanceResult;

typedef struct {
  char *name;
  double mean_temperature;
  double peak_temperature;
} BodyHeatResult;

typedef struct {
  char *name;
  double temperature;
} WallResult;

typedef struct {
  EnergyBalanceResult *balance;
  ENTRIES(BodyHeatResult) bodies;
  ENTRIES(WallResult) walls;
  double highest_speed;
  int64_t iterations;
} ThermalResult;

// Of a warm-up, on a shaft.
typedef struct {
  double nose_thermal_displacement[3];
  double max_drift;
  double settling_time;
} DriftResult;

typedef struct {
  char *contact_bearing;
  double contact_time;
  double contact_speed;
} WarmUpContactResult;

typedef struct {
  WarmUpContactResult *contact;
  int64_t steps;
  bool has_steps;
  double end_time;
  double min_gap;
  DriftResult *drift;
} WarmUpResult;

extern const Record OIL_HEAT_RESULT, OIL_FIELD_RESULT, ROLLING_HEAT_RESULT, ENERGY_BALANCE_RESULT,
    BODY_HEAT_RESULT, WALL_RESULT, THERMAL_RESULT, DRIFT_RESULT, WARM_UP_CONTACT_RESULT, WARM_UP_RESULT;
