// The results of a film. film_results.c says what each means.
#pragma once
#include "mesh/gap.h"
#include "solver/results/feed_results.h"

typedef struct {
  double Kw;
  double KQ;
  double Ks;
  double Kf;
  bool is_journal;
  double sommerfeld;
} CoefficientsResult;

typedef struct {
  double eccentricity;
  double attitude_angle;
} JournalResult;

typedef struct {
  int64_t cells[2];
  int64_t nodes;
  double error_estimate;
} GridResult;

typedef struct {
  double flow;
  double flow_balance;
  double min_gap;
  double pad_position[RIGID_AXES];
  double gap_change[2];
  double max_pressure;
  double cavitated_share;
  double friction_power;
  double pocket_friction_power;
  double friction_force;
  double friction_torque;
  ENTRIES(PocketResult) pockets;
  double pumping_power;
  double total_power;
  CoefficientsResult *coefficients;
  JournalResult *journal;
  GridResult *grid;
} FilmResult;

// What the same film gives with rigid faces.
typedef struct {
  double position[RIGID_AXES];
  double force[3];
  double moment[3];
  double stiffness[RIGID_AXES][RIGID_AXES];
  double damping[RIGID_AXES][RIGID_AXES];
  double flow;
  double min_gap;
} RigidTwinResult;

// Of a bush or a collar.
typedef struct {
  double max_opening;
} RingResult;

extern const Record COEFFICIENTS_RESULT, JOURNAL_RESULT, GRID_RESULT, FILM_RESULT, RIGID_TWIN_RESULT,
    RING_RESULT;
