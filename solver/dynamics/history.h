// What is kept of a transient: evenly spaced samples, and the extremes and the contacts of every step.
#pragma once
#include "solver/dynamics/rotor.h"
#include "solver/dynamics/system.h"

// A gap ratio is a film's least gap over its contact gap. A time is NAN until it has come.
typedef struct {
  double time, gap_ratio; // of the last step; the least of all the films'
  bool has_lifted;        // the faces have been clear of each other
  double lift_off_time, touchdown_time;
  int touching; // the mount that touched last, or NO_MOUNT
} ContactLog;
enum { NO_MOUNT = -1 };

// Of one support.
typedef struct {
  double min_gap, min_gap_time, max_force;
} Extremes;

// It borrows the system.
typedef struct {
  const System *system;
  double *output_rows;              // [point][3][unknown]; see system_output_row
  double offsets[OUTPUT_POINTS][3]; // the points' displacements, were every unknown zero

  // A sample is the time; the points' displacements; and for each support its force, its least gap if it has
  // a film, and each pocket's pressure and lagging opening.
  int width;
  Doubles samples;

  double peak_movement; // of the nose, from the first sample
  ContactLog contact;
  Extremes *extremes; // [mount]
} History;

enum { TIME_COLUMN = 0 };
// The first of a point's three columns.
static inline int point_column(OutputPoint point) { return point == AT_NOSE ? 1 : 4; }

History history_create(const System *system);
void history_free(History *history);
static inline int history_count(const History *history) { return history->samples.count / history->width; }
static inline const double *history_sample(const History *history, int index) {
  return history->samples.at + (size_t)index * history->width;
}

// `forces` are the excitation's. Steps come after the first sample.
void history_add_sample(History *history, double time, const double *values, const double *forces);
void history_note_step(History *history, double time, const double *values, const double *forces);
static inline bool history_has_touched_down(const History *history) {
  return !isnan(history->contact.touchdown_time);
}

// Adds a field for each column, with as many samples as the sheet has rows.
void history_tabulate(const History *history, Part *sheet);
