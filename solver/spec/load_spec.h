// What a case says of the loads on its shaft. See part.h for the conventions.
#pragma once
#include "solver/spec/part.h"

typedef enum { LOAD_FORCE, LOAD_CUT, LOAD_BELT, LOAD_GEAR } LoadType;

typedef struct {
  const Node *source;
  LoadType type;
  double at;
  const char *group;

  // Of a force.
  double x, y, force[3], moment[3];
  // Of a cut, a belt or a gear.
  double diameter, angle;
  // Of a cut; the second line is for the turning formula.
  double tangential, radial, axial, radial_ratio, axial_ratio, power, cutting_speed;
  double depth, feed, cp, feed_exponent, speed_exponent;
  // Of a belt or a gear.
  double torque, pull_factor, pressure_angle, helix_angle;
} Load;
