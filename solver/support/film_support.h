// What the files of the film support share.
#pragma once
#include "solver/feed/network.h"
#include "solver/film/shear.h"
#include "solver/support/film_grids.h"
#include "solver/support/support.h"

typedef struct {
  Setting setting;
  GapModes modes;
  GapShapes shapes;
  double *compliance; // [axis][axis] of the faces, for the reported coefficients; NULL if they are rigid
  double sliding;
  PocketFloor *floors;
  FilmGrids grids;
  bool needs_grid, is_final;
  Film *film;
  Network *network;

  // Of the last solve, once film_support_measure has been called.
  bool is_measured, has_coefficients;
  Measures measures;
  FilmTotals totals;
  Shear shear;
} FilmSupport;

void film_support_measure(Support *support);
// film_flex.c: sets the stiffness and damping, with the faces giving way. False if it cannot.
bool film_support_set_coefficients(Support *support);
void film_support_report(Support *support, json_t *results, Warnings *warnings);
void film_support_draw(const Support *support, Parts *parts);
