// The results of what the bearings hold: a shaft, a carriage, and solid bodies. body_results.c says what each
// means.
#pragma once
#include "solver/results/feed_results.h"

enum { WRENCH_AXES = 6 }; // x, y, z, rx, ry and rz

// A term of the budget. Only those in its maps have a name.
typedef struct {
  char *name;
  double movement;
  double share;
} ShareResult;

typedef struct {
  double direction[3];
  ShareResult *bending;
  ShareResult *shear;
  ShareResult *stretch;
  ENTRIES(ShareResult) bodies;
  ENTRIES(ShareResult) bearings;
  ENTRIES(ShareResult) seats;
  ShareResult *misalignment;
  ShareResult *growth;
  ENTRIES(ShareResult) frame;
  double total;
} BudgetResult;

// A design rule at one place. It is on a slope or on a length, and so has two records.
typedef struct {
  char *name;
  double value;
  double limit;
  Answer met;
} RuleResult;

typedef struct {
  ENTRIES(RuleResult) film_slope;
  ENTRIES(RuleResult) film_misalignment;
  ENTRIES(RuleResult) rolling_slope;
  ENTRIES(RuleResult) deflection;
} DesignRulesResult;

typedef struct {
  double force[3];
  double moment[3];
} LoadResult;

typedef struct {
  double tool_point[3];
  double tool_displacement[3];
  double tool_stiffness[3];
  double tool_compliance[3][3];
} ToolPointResult;

typedef struct {
  double nose_elastic_displacement[3];
  double nose_thermal_displacement[3];
} NoseDriftResult;

typedef struct {
  double load_factor;
  double nose_displacement[3];
  double nose_rotation[3];
  double nose_deflection;
  double nose_stiffness[3];
  double nose_compliance[3][3];
  ToolPointResult *tool;
  double max_bending_moment;
  double max_stress;
  double max_stress_at;
  double safety_factor;
  double mass;
  double residual_force[3];
  double residual_moment[3];
  ENTRIES(LoadResult) loads;
  double drive_torque;
  BudgetResult *budget;
  DesignRulesResult *design_rules;
  ControlLimitResult *control_limit;
  NoseDriftResult *drift;
} ShaftResult;

typedef struct {
  double position[WRENCH_AXES];
  double stiffness[WRENCH_AXES][WRENCH_AXES];
  double damping[WRENCH_AXES][WRENCH_AXES];
  double compliance[WRENCH_AXES][WRENCH_AXES];
  double carried_load[WRENCH_AXES];
  ControlLimitResult *control_limit;
} CarriageResult;

typedef struct {
  char *name;
  int64_t nodes;
  int64_t elements;
  double mass;
  double force[3];
  double moment[3];
  double max_displacement;
  double max_stress;
  double max_stress_at[3];
  double safety_factor;
  double basis_error;
  bool is_by_harmonics;
  double error_estimate;
  int64_t harmonics, section_elements;
} BodyResult;

extern const Record SHARE_RESULT, BUDGET_RESULT, SLOPE_RULE_RESULT, LENGTH_RULE_RESULT, DESIGN_RULES_RESULT,
    LOAD_RESULT, TOOL_POINT_RESULT, NOSE_DRIFT_RESULT, SHAFT_RESULT, CARRIAGE_RESULT, BODY_RESULT;
