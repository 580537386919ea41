// Chooses where a film's grid is fine: across narrow lands, round small pockets and tight corners, and at
// the thinnest film. Straight edges along an axis, and sharp corners, get a grid line.
#pragma once
#include "mesh/axis.h"
#include "mesh/gap.h"

// Where the film is thinnest, and how far along each axis the gap stays within twice that.
typedef struct {
  Point centre;
  double reach[2]; // infinite if it does so everywhere
} ThinFilm;

typedef struct {
  Axis axes[2];
  ThinFilm thin;
  double narrowest_land; // in metres
} Grading;

static const ThinFilm EVEN_FILM = {.reach = {INFINITY, INFINITY}};

ThinFilm thin_film(const GapModes *modes, const double *q);
// Whether a grid graded for `graded` also resolves `found`.
bool thin_film_is_covered(const Surface *surface, ThinFilm graded, ThinFilm found);

Grading grading_create(const Layout *layout, ThinFilm thin);
void grading_free(Grading *grading);
