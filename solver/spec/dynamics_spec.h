// What a case asks of its dynamics. See part.h for the conventions.
#pragma once
#include "solver/spec/part.h"

typedef struct {
  const Node *source;
  int count;
  double max_damping_ratio;
} ModesSpec;

typedef struct {
  const Node *source;
  double to, from;
  int count;
} CampbellSpec;

typedef enum { FREQUENCIES_LINEAR, FREQUENCIES_LOG } FrequencySpacing;

typedef struct {
  const Node *source;
  double to, from;
  int count;
  FrequencySpacing spacing;
  double specific_cutting_force, entering_angle;
} ResponseSpec;

typedef struct {
  const Node *source;
  double grade, amount, at, angle, rated_speed;
} Unbalance;

typedef enum {
  EVENT_LOAD_STEP,
  EVENT_INTERRUPTED_CUT,
  EVENT_UNBALANCE,
  EVENT_PUMP_START,
  EVENT_SUPPLY_LOSS
} EventType;

typedef struct {
  const Node *source;
  EventType type;
  double time, ramp;

  // Of a load step.
  double force[3], at, from, to;
  // Of an interrupted cut.
  int slots;
  double duty;
  // Of a loss of supply.
  double remaining;
} Event;

typedef struct {
  const Node *source;
  double duration;
  LIST(Event) events;
  int samples, grid_refinement;
  double tolerance, settling_band, checkpoint_interval, bandwidth;
} TransientSpec;

typedef struct {
  ModesSpec modes;
  CampbellSpec campbell;
  ResponseSpec response;
  LIST(Unbalance) unbalance;
  TransientSpec transient;
} DynamicsSpec;

static inline bool dynamics_is_asked(const DynamicsSpec *dynamics) {
  return dynamics->modes.source || dynamics->campbell.source || dynamics->response.source ||
         dynamics->unbalance.count || dynamics->transient.source;
}
