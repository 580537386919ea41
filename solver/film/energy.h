// What the energy equation needs of a solved film: where its oil goes, and where its power turns into heat.
#pragma once
#include "solver/film/film.h"

// The oil through a link, which is never negative, and the heat that the pressure makes in it.
typedef struct {
  int from, to; // junctions, in the direction of the flow
  double flow, heat;
  double counterflow; // that passes each way besides, where the pressure drives oil back against the drag
} Stream;

// Of an owned land node.
typedef struct {
  Point place;
  int row; // its line of constant v
  double area, gap, filling;
  double drag;          // its share of all the lands' shear
  double pressure_heat; // its share of that of its links
} LandNode;

typedef struct {
  Stream *streams; // [link]
  LandNode *lands; // [node]
  double drag;     // the lands' shear, over that of a full film at the mean viscosity
} FilmEnergyTerms;

// [node]: each owned one's part of the lands, up to their edges. To be freed.
double *film_land_areas(const FilmGrid *grid);
// Collective, after a solve.
FilmEnergyTerms film_energy_terms(const Film *film);
void film_energy_terms_free(FilmEnergyTerms *terms);
