// The range checks in the course of a transient, and the oil that its films lose once the supply is cut.
#pragma once
#include "solver/dynamics/shaft_range.h"
#include "solver/results/warning_log.h"

// It borrows the system.
typedef struct {
  const System *system;
  ShaftRange *shaft;
  WarningLog warnings;
  double time;      // of the last step
  double *lost_oil; // [mount]: the volume that the model has added since the supply was cut
  double unfed_for; // how long the shaft has turned with no supply
  double dry_time;  // at which a film has run dry, or NAN
  const Mount *dry;
  const char *dry_reason;
} RangeWatch;

// `interfaces` are those of the system's reduction.
RangeWatch watch_create(const System *system, const Interface *interfaces);
void watch_free(RangeWatch *watch);

// Collective. After a step, whose values the system has evaluated last. Only a fatal error comes back.
Error watch_step(RangeWatch *watch, double time, const double *values, Excitation excitation);
static inline bool watch_has_run_dry(const RangeWatch *watch) { return watch->dry != NULL; }
// Adds its warnings to the case's own.
void watch_report(RangeWatch *watch, Results *results);

// For a checkpoint, where its numbers follow a snapshot's. The second gives those before its own, which are
// all of them if it has none there.
void watch_append(const RangeWatch *watch, Doubles *numbers);
Doubles numbers_before_watch(const Doubles *numbers);
void watch_restore(RangeWatch *watch, double time, const Doubles *numbers);
