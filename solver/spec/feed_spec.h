// What a case says of its feeds and of the supply that they share. See case.h for the conventions.
#pragma once
#include <stdbool.h>

typedef struct Node Node;

typedef enum {
  FEED_CAPILLARY,
  FEED_ORIFICE,
  FEED_PUMP,
  FEED_PRESSURE,
  FEED_SLOT,
  FEED_INTERNAL,
  FEED_MEMBRANE,
  FEED_DOUBLE_MEMBRANE,
  FEED_SELF_ADJUSTING,
  FEED_FLOATING_RING,
  FEED_FEEDBACK,
  FEED_FOLLOWER,
  FEED_TYPES
} FeedType;

typedef enum { VALVE_MEMBRANE, VALVE_SPOOL } ValveType;
typedef enum { LAW_P, LAW_PI, LAW_PD, LAW_PID } ControlLaw;

typedef struct {
  const Node *source;
  double along[3];
} SetPoint;

typedef struct {
  const Node *source;
  FeedType type;
  double supply_pressure, pressure_ratio, flow, volume;
  bool is_shared; // it draws on the case's supply, whose set pressure checking puts into supply_pressure
  double diameter, length, preferred_diameter, discharge_coefficient;
  double width, gap, arc, z;
  double gain, min_opening, max_opening;
  double thickness, sill_diameter[2], youngs_modulus, poisson_ratio;
  ValveType valve;
  ControlLaw law;
  double band, travel, sensor_at, nozzle_gap, nozzle_gain;
  SetPoint set_point;
  double lag, natural_frequency, swept_volume, stroke_time, sensor_lag, integral_time, derivative_time;
  const char *paired_with;
} FeedSpec;

typedef struct {
  const Node *source;
  double pressure, flow, relief_rise, line_diameter, line_length;
} SupplySpec;

// The most pockets of a bearing whose pressures are unknowns of the equilibrium.
enum { MAX_REGULATED_POCKETS = 48 };

static inline bool feed_has_sensor(const FeedSpec *feed) {
  return feed->type == FEED_FEEDBACK || feed->type == FEED_FOLLOWER;
}
static inline bool feed_integrates(const FeedSpec *feed) {
  return feed->law == LAW_PI || feed->law == LAW_PID;
}
static inline bool feed_is_paired(const FeedSpec *feed) {
  return feed->type == FEED_DOUBLE_MEMBRANE || feed->type == FEED_SELF_ADJUSTING ||
         feed->type == FEED_FLOATING_RING || feed->type == FEED_FOLLOWER;
}
// Whether it can pass more oil to a higher pressure, so that one position may have several balances.
static inline bool feed_regulates(const FeedSpec *feed) {
  return feed->type == FEED_MEMBRANE || feed->type == FEED_DOUBLE_MEMBRANE ||
         feed->type == FEED_FLOATING_RING || feed_has_sensor(feed);
}
