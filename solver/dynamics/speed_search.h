// The spindle's modes at other speeds than its state's, and the search between two speeds for a critical
// speed or the onset of instability. Each speed has its own equilibrium, and all share the rotor's reduced
// shaft. Calls are collective.
#pragma once
#include "solver/dynamics/basis.h"
#include "solver/dynamics/modes.h"
#include "solver/dynamics/speed_states.h"
#include "solver/results/warning_log.h"

typedef struct {
  double speed;                // rad/s, in the sense in which the rotor's own state turns
  bool is_balanced, is_solved; // the second once its modes are found too
  Modes modes;                 // none unless it is solved
  double nose_orbit;           // under the unbalance; NAN without one
  WarningList orbit_warnings;  // of the movement under the unbalance
} SpeedSample;

// Leaves it without modes and warnings.
void speed_sample_free(SpeedSample *sample);

typedef struct {
  const Rotor *rotor;
  Error error;         // of the last speed that failed. After a fatal one no more are solved
  WarningLog warnings; // of the speeds that were balanced; to be passed on
} SpeedSolver;

// It borrows the rotor.
SpeedSolver speed_solver_create(const Rotor *rotor);

// Takes the state's warnings. Raises the error of `fit`, unless that is NULL, to that of the sample.
SpeedSample sample_speed(SpeedSolver *solver, double speed, StateAtSpeed solved, BasisFit *fit);

// What a search has found. Its sample is to be freed.
typedef struct {
  const char *failure; // why it is not found; or NULL
  double low, high;    // the speeds between which it lies
  SpeedSample sample;  // there; after a failure it is unsolved, and its speed is interpolated
} SpeedFound;

// Where a mode's frequency meets the speed, between the same branch's modes in two samples on either side of
// that.
SpeedFound find_critical_speed(SpeedSolver *solver, const SpeedSample *low, const Mode *at_low,
                               const SpeedSample *high, const Mode *at_high);
// Where a root starts to grow, between a stable sample and an unstable one. Its `least_damped` is that root.
SpeedFound find_instability_onset(SpeedSolver *solver, const SpeedSample *stable,
                                  const SpeedSample *unstable);
