// What a case says of a ball or roller bearing. See part.h for the conventions.
#pragma once
#include "solver/spec/solid_spec.h"

typedef enum { SET_SINGLE, SET_TANDEM, SET_BACK_TO_BACK, SET_FACE_TO_FACE } Arrangement;
typedef enum { PRELOAD_RIGID, PRELOAD_SPRING } PreloadType;

typedef struct {
  int elements; // in each row
  int rows;
  Arrangement arrangement;
  double element_diameter, roller_length, pitch_diameter, contact_angle, spacing, radial_clearance;
  double inner_conformity, outer_conformity, dynamic_load_rating;
  Material element_material;
  bool holds_contact_angle;

  PreloadType preload_type;
  double preload, preload_stiffness;

  // For its heat.
  double lubricant_viscosity, lubrication_factor, friction_coefficient, ring_conductance;
} RollingSpec;

// Whether its rows push against each other.
static inline bool arrangement_is_opposed(Arrangement arrangement) {
  return arrangement == SET_BACK_TO_BACK || arrangement == SET_FACE_TO_FACE;
}
