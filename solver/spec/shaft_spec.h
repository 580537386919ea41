// What a case says of its shaft. See part.h for the conventions.
#pragma once
#include "solver/spec/bearing.h"

static const double STEEL_DENSITY = 7850; // kg/m3, for an estimate of a mass that is not given

typedef struct {
  const Node *source;
  double length, diameter[2], bore[2]; // at its nose end and its tail end
  double fillet[2], bore_fillet[2];    // likewise; NAN if not given
  Material material;
} ShaftSection;

typedef struct {
  const Node *source;
  double at, mass, polar_inertia, diametral_inertia, diameter, bore, width;
  Material material;
} Disc;

// From its size and density, as a hollow cylinder.
static inline void disc_find_inertia(Disc *disc) {
  const double outer_squared = disc->diameter * disc->diameter;
  const double inner_squared = disc->bore * disc->bore;
  disc->mass = disc->material.density * disc->width * M_PI / 4 * (outer_squared - inner_squared);
  disc->polar_inertia = disc->mass * (outer_squared + inner_squared) / 8;
  disc->diametral_inertia = disc->polar_inertia / 2 + disc->mass * pow(disc->width, 2) / 12;
}

typedef struct {
  const Node *source;
  double at, x, y;
  const char *group;
} Place;

typedef enum { SHAFT_BEAM, SHAFT_RIGID, SHAFT_SOLID } ShaftModel;

typedef struct {
  const Node *source;
  ShaftModel model;
  bool shear, has_rotary_inertia, has_centrifugal_growth;
  double damping_ratio;
  Material material;
  LIST(ShaftSection) sections;
  MeshFile mesh;
  Materials materials;
  const Body *body; // if it is solid
  LIST(Disc) discs;
  ShaftSection workpiece;
  Rates tailstock;
  Place tool_point;
  double drive_at, runout_tolerance, mesh_size;
  double front, length; // the z of the workpiece's far end, or 0; and of the tail
} Shaft;

// Its segments from the front to the tail: the workpiece, if there is one, and then the sections.
static inline int shaft_segment_count(const Shaft *shaft) {
  return shaft->sections.count + (shaft->workpiece.source ? 1 : 0);
}
static inline const ShaftSection *shaft_segment(const Shaft *shaft, int index) {
  if (!shaft->workpiece.source) return &shaft->sections.at[index];
  return index == 0 ? &shaft->workpiece : &shaft->sections.at[index - 1];
}
