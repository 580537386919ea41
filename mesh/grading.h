// Chooses where a film's grid is fine: across narrow lands, round small pockets and tight corners, and at
// the thinnest film. Straight edges along an axis, and sharp corners, get a grid line.
#pragma once
#include "mesh/axis.h"
#include "mesh/thin_film.h"

typedef struct {
  Axis axes[2];
  ThinFilm thin;
  double narrowest_land; // in metres
} Grading;

Grading grading_create(const Layout *layout, ThinFilm thin);
// For extrapolation from the refinements r and 2 r: it has about half the cells along each axis, and its
// lines cross on the boundaries' bends.
Grading grading_create_for_pairs(const Layout *layout, ThinFilm thin);
void grading_free(Grading *grading);
