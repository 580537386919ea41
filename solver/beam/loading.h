// Forces on a shaft, and their resultant at a section.
#pragma once
#include "solver/spec/case.h"

// A force and a moment, or a displacement and a rotation: x, y, z, then about x, y, z.
enum { AXIS_RZ = RIGID_AXES, WRENCH };

// A wrench at a point of the axis; or, with a half length, a lateral load spread as a Legendre polynomial,
// which does unit work on that polynomial as a displacement.
typedef struct {
  double at, wrench[WRENCH];
  double half_length, amplitude;
  int degree, direction;
  const char *group; // of a solid shaft's mesh, over which it is spread; or NULL
} Action;

typedef struct {
  ARRAY(Action) actions;
  double gravity[3]; // for the shaft's own weight
} Loading;

// Adds a force through (x, y, at) and a moment, which may be NULL. Their torque is reacted at the drive.
void loading_add(Loading *loading, const Shaft *shaft, Place place, const double force[3],
                 const double moment[3]);
// Adds what a support exerts along one of its coordinates.
void loading_add_reaction(Loading *loading, double at, double half_length, int axis, double force);
// Adds one of the case's loads, and returns its place and force.
Place loading_add_load(Loading *loading, const Case *spec, const Load *load, double force[3]);
void loading_add_weight(Loading *loading, const Case *spec);
void loading_free(Loading *loading);

// The resultant, about (0, 0, z), of all that acts on the nose's side of the section at `cut`.
void loading_resultant(const Loading *loading, const Shaft *shaft, double cut, double z,
                       double wrench[WRENCH]);
