// What a case says of a film bearing. See part.h for the conventions.
#pragma once
#include "mesh/gap.h"
#include "mesh/shape.h"
#include "solver/spec/carriage_spec.h"
#include "solver/spec/cavitation.h"
#include "solver/spec/feed_spec.h"
#include "solver/spec/form_spec.h"
#include "solver/spec/solid_spec.h"

typedef struct Bearing Bearing;

// `count` pockets or steps of one shape, or with the shape alone a pad's outline.
typedef struct {
  const Node *source;
  ShapeKind shape;
  double width, length, corner_radius, arc, diameter, inner_diameter, outer_diameter;
  LIST(Point) points;
  int count;
  double angle, x, y, z, latitude, pitch_diameter, depth;
  FeedSpec feed;
} PocketSpec;

typedef struct {
  const Node *source;
  int count;
  double angle, arc;
} DrainSpec;

typedef enum { METHOD_FLUX, METHOD_CLASSICAL } GridMethod;
typedef enum { SPACING_GRADED, SPACING_UNIFORM } GridSpacing;

typedef struct {
  const Node *source;
  GridMethod method;
  GridSpacing spacing;
  double tolerance;
  int cells[2]; // zeros if the program is to choose
} GridSpec;

typedef struct {
  double diameter, length, inner_diameter, outer_diameter, clearance, contact_gap;
  double diameters[2], latitudes[2]; // at low z and at high z; `diameter` is the mean of the first
  double arc, angle, bore_clearance; // of a partial pad
  PocketSpec outline;                // of a flat pad
  PadNormal normal;
  double velocity;

  // How a pad floats.
  bool is_self_aligning;
  double pressing_force;
  Governor governor;

  LIST(PocketSpec) pockets, steps;
  LIST(DrainSpec) drains;
  FormSpec forms[SIDES];
  FeedSpec feed;

  Cavitation cavitation;
  double cavitation_pressure;
  bool is_turbulent;
  GridSpec grid;
  Ring bush, collar;

  // Made by checking.
  Layout layout;
  const PocketSpec **pocket_entries; // of each pocket of the layout
  GapShapes coupling_grid;           // without shapes; of size 0 if both faces are rigid
  const Bearing *partner;            // that its feed is paired with, or that governs it; or NULL
  bool governs;
} FilmSpec;
