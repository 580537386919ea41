// The results of a bearing. bearing_results.c says what each means.
#pragma once
#include "solver/results/film_results.h"
#include "solver/results/heat_results.h"

// Of balls or rollers.
typedef struct {
  double force[3];
  int64_t loaded_elements;
  double max_element_load;
  double contact_pressure;
  double contact_angle;
  double equivalent_load;
  double life_revolutions;
} RowResult;

typedef struct {
  ENTRIES(RowResult) rows;
  double contact_pressure;
  double dynamic_load_rating;
  double life_revolutions;
  double life;
  bool has_balls;
  double lift_off_load[2];
} RollingResult;

typedef struct {
  char *name;
  const char *type;
  double position[RIGID_AXES];
  double force[3];
  double moment[3];
  double stiffness[RIGID_AXES][RIGID_AXES];
  double damping[RIGID_AXES][RIGID_AXES];
  FilmResult *film;
  RollingResult *rolling;
  RigidTwinResult *rigid;
  char *rigid_missing;
  double carried_load[RIGID_AXES];
  RingResult *bush;
  RingResult *collar;
  OilHeatResult *oil_heat;
  OilFieldResult *oil_field;
  RollingHeatResult *rolling_heat;
  double hot_clearance;
  double centrifugal_growth;
  ControlLimitResult *control_limit;
} BearingResult;

typedef struct {
  double flow;
  double pumping_power;
  double friction_power;
  double total_power;
} TotalsResult;

extern const Record ROW_RESULT, ROLLING_RESULT, BEARING_RESULT, TOTALS_RESULT;
