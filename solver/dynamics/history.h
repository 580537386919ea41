// What is kept of a transient: evenly spaced samples, and the extremes of every step.
#pragma once
#include "solver/dynamics/analyses.h"

// All numbers, so that a checkpoint can hold them as they are.
typedef struct {
  double time, gap_ratio; // of the last step; the room is the least of the gaps, each over its contact gap
  double peak_movement, has_lifted, lift_off_time, touchdown_time, touched;
} Course;

typedef struct {
  double min_gap, min_gap_time, max_force;
} Extremes;

typedef struct {
  const Model *model;
  const System *system;
  double *gauges;            // [point][3][unknown]
  double starts[3 * POINTS]; // the points' places, were every unknown zero
  int points, width;         // of a sample
  Course course;
  Extremes *extremes; // [mount]
  Doubles samples; // each: the time, the points' places, and for each support its force, gap, pressures and
                   // openings
} History;

History history_create(const Model *model, const System *system);
void history_free(History *history);
static inline int history_count(const History *history) { return history->samples.count / history->width; }

// `forces` are the excitation's. The second returns false once the faces touch down.
void history_add_sample(History *history, double time, const double *values, const double *forces);
bool history_follow(History *history, double time, const double *values, const double *forces);

// history_report.c
void history_report(const History *history, const Dynamics *dynamics, TransientResult *result);
