// The thinnest part of a film, which its grid must resolve.
#pragma once
#include "mesh/gap.h"

// Where the film is thinnest, and how far along each axis the gap stays within twice that.
typedef struct {
  Point centre;
  double reach[2]; // infinite if it does so everywhere
} ThinFilm;

static const ThinFilm EVEN_FILM = {.reach = {INFINITY, INFINITY}};

ThinFilm thin_film(const GapModes *modes, const double *q);
// Whether a grid graded for `graded` also resolves `found`.
bool thin_film_is_covered(const Surface *surface, ThinFilm graded, ThinFilm found);
