// What a case says of its oil. See part.h for the conventions, and oil.h for the law of its viscosity.
#pragma once
#include "solver/spec/part.h"

// A viscosity may be given as dynamic or as kinematic. The reader needs the two members side by side.
typedef struct {
  const Node *source;
  double temperature;
  double viscosity, kinematic_viscosity;
} ViscosityPoint;
typedef LIST(ViscosityPoint) ViscosityPoints;

typedef struct {
  const Node *source;
  double viscosity, kinematic_viscosity; // checking sets the first to that at the supply
  const char *grade;
  ViscosityPoints points, table;
  double temperature;
  double density, bulk_modulus, heat_capacity, conductivity;

  // Made by checking, from the grade, the points or the table. It is empty for a constant viscosity.
  ViscosityPoints curve;
} Fluid;
