// What a case says of a carriage on guideways, or of a rotary table. See part.h for the conventions.
#pragma once
#include "solver/spec/part.h"

// Along x, y and z, then about each.
enum { CARRIAGE_ALONG_X = 0, CARRIAGE_ABOUT_X = 3, CARRIAGE_ABOUT_Z = 5, CARRIAGE_AXES = 6 };

typedef enum { CARRIAGE_LINEAR, CARRIAGE_ROTARY } CarriageType;
// The way that a pad pushes it: along +z, -z, +y or -y, or from or towards a table's axis.
typedef enum { NORMAL_UP, NORMAL_DOWN, NORMAL_LEFT, NORMAL_RIGHT, NORMAL_OUTWARD, NORMAL_INWARD } PadNormal;

typedef struct {
  const Node *source;
  double point[3], force[3], moment[3];
} CarriageLoad;

typedef struct {
  const Node *source;
  CarriageType type;
  double velocity;
  LIST(CarriageLoad) loads;

  // Made by checking.
  double wrench[CARRIAGE_AXES]; // of all the loads, about the origin
  bool is_held[CARRIAGE_AXES];  // by its bearings
} Carriage;

// Takes force off a floating pad as the pockets of an opposed pad rise above a pressure.
typedef struct {
  const Node *source;
  const char *bearing;
  double pressure, band, min_force;
} Governor;

static inline int carriage_travel_axis(const Carriage *carriage) {
  return carriage->type == CARRIAGE_LINEAR ? CARRIAGE_ALONG_X : CARRIAGE_ABOUT_Z;
}
